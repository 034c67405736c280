import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { applyEdits } from '../../grammar/text';
import { toSource } from '../../server/model/quantity';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { planFix, purchaseFix, sealFix } from '../../server/model/editing/edits';
import { PRICE_PLACEHOLDER } from '../../server/model/editing/new-control';
import { holds, isSealable, REASON_PLACEHOLDER } from '../../server/model/system';
import { rankedRanges } from '../../server/wording/ranges';
import {
  affordableTo,
  afterBuying,
  allPlans,
  attacksOf,
  bestOfPlans,
  cheapestOfPlans,
  frontierOfPlans,
  lossUnder,
  priceOf,
  sealOf,
} from '../support/brute-force.js';
import { generate, toText, unprovable } from '../support/families.js';
import { models, trees } from '../support/models.js';
import { read } from '../support/paths.js';
import { forAll } from '../support/property.js';
import { solved, wordingOf } from '../support/solved.js';
import { largestSingleLoss } from '../../server/analysis/losses/objective';
import { minimisesPrice } from '../../server/analysis/plan';
import { indexesOf } from '../../server/model/selection';

const exactly = (value) => ({ lower: value, upper: value });
const boundsOf = ({ lower, upper }) => ({ lower, upper });

/** For brute force, straight from the model. */
function threatOf({ layers, edges }, attacker, isBestCase = false) {
  const network = {
    from: edges.map(({ from }) => from),
    to: edges.map(({ to }) => to),
    cost: edges.map((edge) => (isBestCase ? edge.bestCaseCost : edge.cost)),
    prize: layers.map((layer) => (isBestCase ? layer.bestCasePrize : layer.prize)),
  };
  const held = layers.filter((layer) => holds(attacker, layer)).map(({ index }) => index);
  return { network, budget: attacker.budget, held };
}

const threatsOf = (system, indexes) =>
  [...indexes].map((index) => threatOf(system, system.attackers[index]));
const sealsOf = ({ edges }) => edges.filter(isSealable).map(({ index }) => sealOf(index));
const remarksIn = (text, code, options) => {
  const { model, findings } = solved(text, options);
  return diagnosticsOn(model, findings).filter((remark) => remark.code === code);
};

describe('analysis of random models, with routes, fractions, ranges and insiders', () => {
  for (const name of ['auto', 'cost-table', 'prize-table']) {
    it(`gives the attacks and best edges of brute force, by ${name}`, () => {
      forAll(
        name === 'auto' ? models : trees,
        (text) => {
          const { system, findings } = wordingOf(text, {
            method: { name },
            topics: ['bestEdge', 'bestCase'],
          });
          system.attackers.forEach((attacker, index) => {
            const { attack, bestCase, bestEdge } = findings.attackers[index];
            const threat = threatOf(system, attacker);
            assert.deepEqual(boundsOf(attack), exactly(lossUnder([threat])));
            assert.equal(
              bestCase?.lower,
              system.hasRanges ? lossUnder([threatOf(system, attacker, true)]) : undefined,
            );
            assert.ok(
              system.layers.every(
                (layer) => !holds(attacker, layer) || attack.layers.includes(layer.index),
              ),
            );
            const seals = sealsOf(system).filter(
              ({ raises: [{ edge }] }) => !holds(attacker, system.layers[system.edges[edge].to]),
            );
            assert.equal(
              bestEdge?.upper ?? Infinity,
              Math.min(...seals.map((seal) => lossUnder([threat], [seal]))),
            );
          });
        },
        150,
      );
    });
  }

  it('gives attacks that add up by fptas too, where what an insider holds may round to nothing', () => {
    const text =
      'system s { attacker t budget 10 inside desk layer desk cost 5 prize 1 layer a cost 1 prize 200 layer b cost 10 prize 1000 }';
    const { attack } = wordingOf(text, { method: { name: 'fptas', epsilon: 0.05 } }).findings
      .attackers[0];
    assert.deepEqual([[...attack.layers], attack.lower], [[0, 2], 1001]);
  });

  const forSale = ({ controls }) => controls.filter(({ bought }) => !bought);
  const meets = (system, bought) => (requirement) =>
    threatsOf(system, requirement.attackers).every((threat) =>
      affordableTo(afterBuying(threat, bought)).every(({ prize, mask }) =>
        requirement.kind === 'safe'
          ? !(mask & (1 << requirement.layer))
          : prize <= requirement.limit,
      ),
    );

  it('gives the plans of enumeration, the cheapest of each, and what each leaves', () => {
    forAll(
      models,
      (text) => {
        const { system, findings } = wordingOf(text, { topics: ['cheapest'] });
        const everyone = threatsOf(system, system.attackers.keys());
        system.defenses.forEach(({ kind, limit, attackers }, index) => {
          const plan = findings.plans[index];
          const plans = allPlans(
            threatsOf(system, attackers),
            kind === 'edges' ? sealsOf(system) : forSale(system),
            limit,
          );
          const best =
            kind === 'requirements'
              ? cheapestOfPlans(
                  plans.filter(({ bought }) => system.requirements.every(meets(system, bought))),
                )
              : bestOfPlans(plans);
          const bought = indexesOf(plan).map((own) =>
            kind === 'edges' ? sealOf(own) : system.controls[own],
          );
          const { loss, spent } = best ?? plans[0];
          assert.deepEqual(
            [boundsOf(plan), priceOf(bought), plan.isCheapest],
            [exactly(loss), spent, true],
          );
          assert.equal(
            minimisesPrice(plan)
              ? { feasible: true, infeasible: false }[plan.feasibility]
              : undefined,
            kind === 'requirements' ? best !== undefined : undefined,
          );
          assert.deepEqual(
            plan.outcome.attacks.map(boundsOf),
            everyone.map((threat) => exactly(lossUnder([threat], bought))),
          );
          const isMet = meets(system, best ? bought : forSale(system));
          assert.deepEqual(
            plan.outcome.unmet,
            [...system.requirements.keys()].filter((own) => !isMet(system.requirements[own])),
          );
          const strained = threatsOf(system, attackers).map((threat) => ({
            ...threat,
            budget: Math.floor((11 * threat.budget) / 10),
          }));
          if (bought.length > 0)
            assert.equal(
              plan.outcome.higherBudgetLoss?.prize.lower ?? loss,
              lossUnder(strained, bought),
            );
        });
      },
      120,
    );
  });

  it("gives the savings, the frontier, each plan's next step and its next jump, of enumeration", () => {
    forAll(
      models,
      (text) => {
        const { system, findings } = wordingOf(text, {
          topics: ['control', 'frontier', 'nextStep', 'planJump'],
        });
        const everyone = threatsOf(system, system.attackers.keys());
        system.controls.forEach((control, index) =>
          assert.deepEqual(
            findings.lossWithControl[index].largest,
            exactly(lossUnder(everyone, control.bought ? [] : [control])),
          ),
        );
        assert.deepEqual(
          findings.frontier.steps.map(({ spent, loss }) => [spent, loss]),
          frontierOfPlans(allPlans(everyone, forSale(system))),
        );

        const index = system.defenses.findIndex(({ kind }) => kind === 'spend');
        const { controls: chosen, upper, nextStep, nextJump } = findings.plans[index];
        const threats = threatsOf(system, system.defenses[index].attackers);
        const controlsOf = (indexes) => indexes.map((own) => system.controls[own]);
        assert.deepEqual(
          nextStep && [priceOf(controlsOf(nextStep.chosen)), nextStep.loss],
          frontierOfPlans(allPlans(threats, forSale(system))).find(([, loss]) => loss < upper) ??
            null,
        );
        const rises = threats.map((threat) => {
          const richer = attacksOf(afterBuying(threat, controlsOf(chosen))).filter(
            ({ prize }) => prize > upper,
          );
          const budget = Math.min(...richer.map(({ cost }) => cost));
          return {
            budget,
            rise: budget / threat.budget,
            prize: lossUnder([{ ...threat, budget }], controlsOf(chosen)),
          };
        });
        const [least] = rises
          .filter(({ budget }) => budget < Infinity)
          .sort((a, b) => a.rise - b.rise || 0);
        assert.deepEqual(
          nextJump && [nextJump.budget.upper, nextJump.prize.lower],
          least ? [least.budget, least.prize] : null,
        );
      },
      120,
    );
  });

  it('gives for each range the loss of the file with that range at its best end', () => {
    let ranges = 0;
    forAll(
      models,
      (text) => {
        const wording = wordingOf(text, { topics: ['sensitivity'] });
        const inUnits = ({ system }, prize) => toSource(prize, system.units.prize);
        for (const { of, owner, loss } of rankedRanges(wording)) {
          const { value, high } = owner.syntax.clauses.find(({ keyword }) => keyword === of);
          const best = (owner.dimension ?? of) === 'cost' ? high : value;
          const measured = wordingOf(
            applyEdits(text, [{ start: value.start, end: high.end, text: best.text }]),
            { topics: [] },
          );
          const everyone = threatsOf(measured.system, measured.system.attackers.keys());
          assert.equal(inUnits(wording, loss.upper), inUnits(measured, lossUnder(everyone)));
          assert.equal(loss.lower, loss.upper);
          ranges++;
        }
      },
      120,
    );
    assert.ok(ranges > 100);
  });

  it('decides requirements, their mending and their margin as enumeration does', () => {
    forAll(
      models,
      (text) => {
        const { system, findings } = wordingOf(text, { topics: ['verdict', 'margin'] });
        system.requirements.forEach((requirement, index) => {
          const breaks = ({ prize, mask }) =>
            requirement.kind === 'safe'
              ? mask & (1 << requirement.layer)
              : prize > requirement.limit;
          const threats = threatsOf(system, requirement.attackers);
          const breaches = threats.flatMap((threat) => attacksOf(threat).filter(breaks));
          const holdsUnder = (bought) =>
            threats.every((threat) => !affordableTo(afterBuying(threat, bought)).some(breaks));
          const verdict = findings.verdicts[index];
          assert.equal(verdict.status, holdsUnder([]) ? 'holds' : 'failed');
          assert.deepEqual(
            findings.margins[index].leastBudget,
            exactly(Math.min(...breaches.map(({ cost }) => cost))),
          );
          if (verdict.status === 'holds') return;
          if (Array.isArray(verdict.purchase))
            assert.ok(holdsUnder(verdict.purchase.map((own) => system.controls[own])));
          else assert.ok(!holdsUnder(forSale(system)) && verdict.purchase !== 'unknown');
          const mends = sealsOf(system)
            .filter((seal) => holdsUnder([seal]))
            .map(({ raises }) => raises[0].edge);
          assert.ok(
            mends.length > 0 ? mends.includes(verdict.mend) : verdict.mend === 'none',
            `${verdict.mend} is not among ${mends}`,
          );
        });
      },
      200,
    );
  });

  it('warns of just the trivial routes, and its cost clears each', () => {
    forAll(
      models,
      (text) => {
        const [system] = solved(text, { topics: [] }).model.systems;
        const isTrivial = (layer) => (attacker) => {
          const reaching = attacksOf(threatOf(system, attacker)).filter(
            ({ mask }) => mask & (1 << layer.index),
          );
          const route = Math.min(...reaching.map(({ cost }) => cost));
          return (
            route < Infinity &&
            !holds(attacker, layer) &&
            system.trivialShare.mul(attacker.budget).gte(route)
          );
        };
        const expected = system.layers.filter(
          (layer) => layer.acceptance === undefined && system.attackers.some(isTrivial(layer)),
        );
        const warnings = remarksIn(text, 'trivially-breachable', { topics: [] });
        assert.deepEqual(
          new Set(warnings.map(({ start }) => start)),
          new Set(expected.map(({ syntax }) => syntax.name.start)),
        );
        for (const { start, fixes } of warnings) {
          for (const { edits } of fixes) {
            const fixed = applyEdits(text, edits)
              .replace(REASON_PLACEHOLDER, 'Known')
              .replace(PRICE_PLACEHOLDER, '1 bought');
            assert.deepEqual(solved(fixed, { topics: [] }).model.mistakes, []);
            assert.ok(
              remarksIn(fixed, 'trivially-breachable', { topics: [] }).every(
                (remark) => remark.start !== start,
              ),
            );
          }
        }
      },
      100,
    );
  });

  it('warns of a full breach just where a budget pays for all that is in reach', () => {
    forAll(models, (text) => {
      const { system } = wordingOf(text, { topics: [] });
      const expected = system.attackers.filter((attacker) => {
        const threat = threatOf(system, attacker);
        const { prize } = attacksOf(threat).at(-1);
        return prize > 0 && lossUnder([threat]) === prize;
      });
      assert.deepEqual(
        remarksIn(text, 'fully-breachable', { topics: ['attack'] }).map(({ start }) => start),
        expected.map(({ syntax }) => syntax.name.start),
      );
    });
  });

  it('solves to what a plan, a control or a seal promised once it is applied, and keeps every comment', () => {
    forAll(
      models,
      (text) => {
        const { system, findings } = wordingOf(text);
        const everyone = [...system.attackers.keys()];
        const promises = [
          ...system.defenses.map((defense, index) => [
            planFix(text, system, defense, findings.plans[index]),
            defense.attackers,
            findings.plans[index].upper,
          ]),
          ...system.controls.map((control, index) => [
            purchaseFix(text, system, control),
            everyone,
            findings.lossWithControl[index].upper,
          ]),
          ...system.edges
            .filter(isSealable)
            .map((edge) => [
              sealFix(text, system, edge),
              [0],
              findings.attackers[0].ranking.upper[edge.index],
            ]),
        ];
        for (const [{ edits }, attackers, promised] of promises) {
          const applied = applyEdits(text, edits);
          assert.equal(
            largestSingleLoss(wordingOf(applied, { topics: ['attack'] }).findings, attackers).upper,
            promised,
          );
          assert.deepEqual(applied.match(/\bc\d+/g), text.match(/\bc\d+/g));
        }
      },
      100,
    );
  });
});

describe('analysis', () => {
  it('says when the best edge differs between the worst case and the best', () => {
    const text = (high) =>
      `system s { budget 2 layer a cost 1 prize 1..${high} layer b cost 1 prize 5 }`;
    assert.match(
      wordingOf(text(9)).bestEdge(0),
      /^Sealing outside → a .* In the best case another edge is best, outside → b/,
    );
    assert.doesNotMatch(wordingOf(text(4)).bestEdge(0), /best case/);
  });

  it("quotes a requirement's limit as it was written", () => {
    const wording = wordingOf(
      'system s { budget 1 layer a cost 1 prize 11 require prize <= 10.5 require prize <= 50% }',
    );
    assert.deepEqual(
      [wording.requirement(0), wording.requirement(1)],
      ['require prize <= 10.5', 'require prize <= 50%'],
    );
  });

  it('says so when a plan may hold more than it needs', () => {
    const text =
      'system s { budget 10 layer a cost 5 prize 5 { control b adds 9 price 1 control c adds 9 price 1 } defend spend 2 }';
    assert.match(
      wordingOf(text, { milliseconds: 0 }).plan(0),
      /^Buy b and c .* before each part of it was shown to be needed/,
    );
    assert.match(wordingOf(text).plan(0), /^Buy [bc] for 1: the loss falls from 5 to 0\.$/);
  });

  it('warns of the 100 trivial routes with most at stake, and counts the rest', () => {
    const layers = Array.from({ length: 130 }, (_, n) => `layer n${n} cost 1 prize ${n}`);
    const warnings = remarksIn(`system s { budget 4 ${layers.join(' ')} }`, 'trivially-breachable');
    assert.equal(warnings.length, 100);
    assert.match(warnings[0].message, /reaches 'n30'/);
    assert.match(warnings.at(-1).message, /30 more layers\.$/);
  });

  it('points to auto where a method of the paper meets routes', () => {
    const text = 'system s { budget 1 layer a prize 1 route r from outside to a cost 1 }';
    for (const name of ['cost-table', 'prize-table', 'fptas']) {
      const [refusal] = remarksIn(text, 'method-needs-tree', { method: { name, epsilon: 0.1 } });
      assert.match(refusal.message, /'s' has routes\. Use the method 'auto'/);
    }
  });

  it('warns of a full breach that only a shared stretch makes affordable', () => {
    const text = (budget) =>
      `system s { budget ${budget} layer a cost 3 prize 1 layer b cost 3 prize 1 route r from a to b cost 1 }`;
    assert.deepEqual(
      [3, 4].map((budget) => remarksIn(text(budget), 'fully-breachable').length),
      [0, 1],
    );
  });

  it('doubts a lower-case m on what may be a time, and keeps its meaning', () => {
    const text = (unit) =>
      `system s { units cost "${unit}" budget 2m layer a cost 1m..3m prize 5m { control c adds 4m price 6m } layer b cost 7M }`;
    const doubted = (unit) =>
      remarksIn(text(unit), 'doubtful-amount').map(({ start, end }) =>
        text(unit).slice(start, end),
      );
    assert.deepEqual([doubted('minutes'), doubted('USD')], [['2m', '1m', '3m', '4m'], []]);
    assert.equal(wordingOf(text('minutes')).system.attackers[0].budget, 2e6);
  });

  it('counts only what leads to an open prize towards a full breach', () => {
    const text = (budget) =>
      `system s { budget ${budget} layer a cost 2 { layer b cost 3 prize 1 layer c cost 9 } layer d cost infinity prize 5 }`;
    assert.deepEqual(
      [4, 5].map((budget) => remarksIn(text(budget), 'fully-breachable').length),
      [0, 1],
    );
  });

  it('never passes a requirement whose limit lies between the bounds', () => {
    const instance = generate('correlated', 300, 1);
    const best = wordingOf(toText(instance), { topics: ['attack'] }).findings.attackers[0].attack
      .lower;
    const text = toText(instance, `require prize <= ${best}`);
    assert.equal(
      remarksIn(text, 'requirement-undecided', { topics: ['verdict'], milliseconds: 0 }).length,
      1,
    );
    assert.equal(wordingOf(text, { topics: ['verdict'] }).findings.verdicts[0].status, 'holds');
  });

  it('never passes a requirement in a system with no attacker', () => {
    const text = 'system s { layer a cost 1 prize 1 require safe a require prize <= 5 }';
    assert.deepEqual(
      remarksIn(text, 'requirement-undecided').map(({ message }) => message),
      Array(2).fill("Undecided: the system has no attacker. Add one, as in 'budget 10'."),
    );
  });

  it('never has a requirement that holds break at the budget that there is', () => {
    const instance = generate('correlated', 300, 1);
    const { verdicts, margins } = wordingOf(toText(instance, 'require prize <= 60%'), {
      milliseconds: 0,
    }).findings;
    assert.equal(verdicts[0].status, 'holds');
    assert.ok(margins[0].budget.lower > instance.budget);
  });

  it('keeps time for a small system behind a hard one', () => {
    const text =
      unprovable({ statements: ['defend edges 1', 'defend edges 2', 'defend edges 3'] }) +
      read('examples/office.sectree');
    // Time passes only as the clock is read, so the machine's speed plays no part.
    let now = 0;
    const clock = mock.method(performance, 'now', () => (now += 0.5));
    try {
      const snapshot = solved(text, { milliseconds: 400 });
      const [{ curve, bestEdge }] = snapshot.findings.get(snapshot.model.systems[1]).attackers;
      assert.deepEqual([curve.error, bestEdge.lower, bestEdge.upper], [0, 43, 43]);
    } finally {
      clock.mock.restore();
    }
  });

  it('answers every question with bounds when it has no time at all', () => {
    const wording = wordingOf(toText(generate('correlated', 300, 1), 'defend edges 2'), {
      milliseconds: 0,
    });
    assert.match(
      wording.attack(0),
      /takes at least .* Not proven optimal: no attack takes more than/,
    );
    assert.match(wording.bestEdge(0), /Not proven best: no edge leaves less than/);
    assert.match(wording.plan(0), /^Seal .* Not proven best/);
    assert.match(wording.curve(0), /thinned: at any budget the optimum is at most/);
  });
});
