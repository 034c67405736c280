// What-ifs and Apply under rates and rules between controls, and what the report then says.
import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { currentLoss } from '../../server/analysis/losses/objective';
import { isFeasible } from '../../server/analysis/plan';
import { whatIfEdits } from '../../server/features/what-if/what-if';
import { planFix, raiseFix } from '../../server/model/editing/edits';
import { buildModel } from '../../server/model/model';
import { afterToggling } from '../../server/model/purchase-rules';
import { toNumber } from '../../server/model/quantity';
import { exportAs } from '../../server/render/export';
import { FORMATS } from '../../server/render/formats';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { solved, wordingOf } from '../support/solved.js';

function shop(seed) {
  const { between, pick } = seeded(seed);
  const control = (name, rule) =>
    `control ${name} price ${between(1, 6)} ${rule} { on ${pick(['a', 'b', 'c'])} adds ${between(1, 3)}..${between(4, 6)} }`;
  return `system shop {
    attacker crew budget ${between(2, 6)}..${between(7, 14)} rate 1/4 ignores b
    attacker fraud budget ${between(4, 9)} rate 2 wants b
    layer a cost 2 prize 10 { layer b cost ${between(1, 4)} prize 70 layer c cost 3 prize 205 }
    ${control('licence', '')}
    ${control('mfa', 'needs licence')}
    ${control('keys', `excludes ${pick(['mfa', 'licence'])}`)}
    ${control('vault', 'needs keys')}
    require safe c for crew
    defend spend ${between(0, 14)} ${pick(['', 'meeting requirements', 'with mfa', 'without keys'])}
    defend "Ours" with ${pick(['mfa', 'vault', 'mfa and vault'])}
    defend requirements
  }`;
}

function yearlyLossOf(text) {
  assert.deepEqual(buildModel(text).mistakes, []);
  const { system, findings } = wordingOf(text, { topics: ['yearly'] });
  return toNumber(currentLoss(system, findings).upper, system.units.prize);
}

const applied = (text, whatIf) =>
  applyEdits(text, whatIfEdits(text, buildModel(text).systems[0], 0, { seals: [], ...whatIf }));

describe('purchases under rates and rules', () => {
  it('leave a sound file with the promised loss, when a plan is applied', () =>
    forAll(
      seeds,
      (seed) => {
        const text = shop(seed);
        const { system, findings } = wordingOf(text, { topics: ['cheapest'] });
        for (const [index, plan] of findings.plans.entries()) {
          if (!isFeasible(plan)) continue;
          const { edits } = planFix(text, system, system.defenses[index], plan);
          assert.equal(yearlyLossOf(applyEdits(text, edits)), plan.upper);
        }
      },
      40,
    ));

  it('buy just what is ticked, and never break a rule, whatever is asked for', () =>
    forAll(
      seeds,
      (seed) => {
        const { pick } = seeded(seed);
        const text = shop(seed);
        const { controls } = buildModel(text).systems[0];
        const clicks = Array.from({ length: 5 }, () => pick(controls).name);
        const ticked = clicks.reduce((names, name) => afterToggling(controls, names, name), []);
        const first = applied(text, { controls: ticked, budget: '5' });
        const [system] = buildModel(first).systems;
        const bought = system.controls.filter((control) => control.bought).map(({ name }) => name);
        assert.deepEqual(bought.toSorted(), ticked.toSorted());
        assert.deepEqual([system.attackers[0].bestCaseBudget, system.attackers[0].budget], [5, 5]);
        assert.deepEqual(buildModel(applied(first, { controls: clicks })).mistakes, []);
      },
      100,
    ));

  it('keep the range that a control adds out of a raised cost', () => {
    const text =
      'system s { budget 9 layer a cost 2 prize 5 control c price 1 bought { on a adds 1..4 } }';
    const [system] = buildModel(text).systems;
    const { edits } = raiseFix(system, [{ edge: system.edges[0], cost: 6 }]);
    assert.equal(applyEdits(text, edits), text.replace('cost 2', 'cost 5'));
  });

  it('are exported in every format, and the report gives the yearly loss that Apply would', () =>
    forAll(
      seeds,
      (seed) => {
        const text = shop(seed);
        const { model, findings } = solved(text);
        const [system] = model.systems;
        for (const format of Object.keys(FORMATS))
          assert.doesNotMatch(exportAs(format, model, findings), /NaN|undefined/);
        for (const [index, plan] of findings.get(system).plans.entries()) {
          const html = exportAs('html', model, findings, { plan: index });
          const tiles = [...html.matchAll(/<span>Yearly loss [^<]*<\/span><strong>([^<]*)/g)];
          const { edits } = planFix(text, system, system.defenses[index], plan);
          const texts = isFeasible(plan) ? [text, applyEdits(text, edits)] : [text];
          assert.equal(tiles.length, texts.length);
          for (const [place, own] of texts.entries())
            assert.equal(
              tiles[place][1],
              yearlyLossOf(own).toLocaleString('en-US', { maximumSignificantDigits: 3 }),
            );
          assert.match(html, /upper limit given the rates/);
        }
      },
      15,
    ));
});
