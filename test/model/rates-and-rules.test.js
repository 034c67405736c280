import assert from 'node:assert/strict';
import { format } from '../../grammar/format';
import { UNRESERVED } from '../../grammar/keywords';
import { applyEdits } from '../../grammar/text';
import { toProblem } from '../../server/analysis/problem';
import { buildModel } from '../../server/model/model';
import { meaningOf, randomModel, randomRatedModel } from '../support/models.js';

const modelOf = (statements, options) =>
  buildModel(`system s { layer a cost 1..2 prize 5 layer b cost 1\n${statements}\n}`, options);
const control = (head) => `control ${head} { on a adds 1 }`;

describe('rates, aims, rules and demands', () => {
  it("continue with 'and' whichever list precedes it", () => {
    const model = modelOf(`attacker x budget 2..4 rate 1/5 ignores b wants a and b
      control c price 1 ${control('d price 1 needs c')} ${control('e price 1 excludes c and d')}
      defend "Mine" with c and d defend spend 3 without e meeting requirements`);
    const [
      {
        attackers: [x],
        controls,
        defenses: [mine, best],
      },
    ] = model.systems;
    assert.deepEqual(model.mistakes, []);
    assert.deepEqual(
      [x.bestCaseBudget, x.budget, x.rate.valueOf(), x.wants, x.ignores],
      [2, 4, 0.2, [0, 1], [1]],
    );
    assert.deepEqual(
      controls.map(({ needs }) => needs),
      [[], [0], []],
    );
    assert.deepEqual(
      controls.map(({ excludes }) => excludes),
      [[2], [2], [0, 1]],
    );
    assert.deepEqual([mine.kind, mine.label, mine.included], ['given', 'Mine', [0, 1]]);
    assert.deepEqual([best.kind, best.meetsRequirements, best.excluded], ['spend', true, [2]]);
    assert.deepEqual(meaningOf(buildModel(format(model.text, model.statements))), meaningOf(model));
  });

  it('try each range at its best end alone', () => {
    const { ranges } = toProblem(
      modelOf('control c bought { on a adds 10..30 } budget 2..4').systems[0],
    );
    assert.deepEqual(
      ranges.map(({ costs, attackers }) => [costs.map(({ cost }) => cost), attackers]),
      [
        [[12], []],
        [[31], []],
        [[], [0]],
      ],
    );
  });

  it('take another budget for both ends', () => {
    const [x] = modelOf('budget 2..4', { override: { amount: '9' } }).systems[0].attackers;
    assert.deepEqual([x.bestCaseBudget, x.budget], [9, 9]);
  });

  for (const [statements, code, mended] of [
    ['attacker x budget 1 rate 0.2/year', 'invalid-amount', 'rate 0.2\n'],
    ['attacker x budget 1 rate 2 per month', 'invalid-amount', 'rate 24\n'],
    ['attacker x budget 1 rate 20%', 'invalid-amount', 'rate 0.2\n'],
    ['attacker x budget 1 rate 1 in 5 years', 'invalid-amount', 'rate 1/5\n'],
    ['attacker x budget 1 wants a, b', 'unexpected-text', 'wants a and b'],
    ['budget 4..2', 'reversed-range', '2..4'],
    ['budget 1 attacker x budget 1 rate 2', 'missing-rate', 'attacker budget 1 rate 1'],
    ['defend spend 1 meeting', 'missing-value', 'meeting requirements'],
    [`control c price 1 ${control('d price 1 requires c')}`, 'unknown-keyword', 'needs c'],
    [`control c price 1 ${control('d bought needs c')}`, 'unmet-need', 'c bought'],
    [control('c bought') + control('d bought excludes c'), 'conflicting-controls'],
    [control('c price 1 needs d') + control('d price 1 needs c'), 'needs-cycle'],
    [`${control('c price 1')} defend edges 1 with c`, 'misplaced-property'],
  ]) {
    it(`give ${code} for ${statements}`, () => {
      const { text, mistakes } = modelOf(statements);
      assert.deepEqual(
        mistakes.map((found) => found.code),
        [code],
      );
      if (!mended) return;
      const fixed = applyEdits(text, mistakes[0].fixes[0].edits);
      assert.ok(fixed.includes(mended), fixed);
      assert.deepEqual(buildModel(fixed).mistakes, []);
    });
  }

  it('take any keyword as a name in their lists', () => {
    for (let seed = 1; seed <= 500; seed++)
      assert.deepEqual(buildModel(randomRatedModel(seed)).mistakes, [], randomRatedModel(seed));
  });

  it('leave their keywords free as names, for estimates too', () => {
    const ESTIMATE = /\b(?:cost|prize)-0\b/;
    for (let seed = 1; seed <= 200; seed++) {
      const text = randomModel(seed);
      const word = UNRESERVED[seed % UNRESERVED.length];
      const [old = 'costume'] = ESTIMATE.exec(text) ?? [];
      if (old === 'costume' && text.includes(word)) continue;
      const name = seed % 3 ? word : word.toUpperCase();
      const renamed = buildModel(text.replaceAll(old, name));
      assert.deepEqual(renamed.mistakes, [], `seed ${seed}`);
      assert.equal(
        JSON.stringify(meaningOf(renamed)),
        JSON.stringify(meaningOf(buildModel(text))).replaceAll(`"${old}"`, `"${name}"`),
      );
    }
  });
});
