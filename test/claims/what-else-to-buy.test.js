// What is found and said of a plan's alternatives, by both objectives, held to brute force.
import assert from 'node:assert/strict';
import { AnalysisContext } from '../../server/analysis/context';
import { answer } from '../../server/analysis/dispatch';
import { toProblem } from '../../server/analysis/problem';
import { minimisedBy } from '../../server/analysis/plan';
import { uncertaintiesOf } from '../../server/model/ranges';
import { indexesOf } from '../../server/model/selection';
import { Chapter } from '../../server/render/chapter';
import { LEADING_PLAN_TOPICS } from '../../server/render/formats';
import { estimatesOf } from '../../server/render/report/estimates';
import { notChosenOf } from '../../server/render/report/not-chosen';
import { forAll, seeds } from '../support/property.js';
import { Oracle, randomModelWithNeeds, randomRatedModel, toText } from '../support/rated-models.js';
import { solved, wordingOf } from '../support/solved.js';

const least = (values) => Math.min(...values);
const named = (items, name) => items.find((item) => item.name === name);
const priceOf = (plan) => plan.reduce((sum, { price }) => sum + price, 0);

/** One plan of a random model, and what brute force knows of its alternatives. */
class Case {
  constructor(model, wording, index) {
    Object.assign(this, { model, wording, index, system: wording.system });
    this.oracle = new Oracle(model);
    this.defense = model.defenses[index];
    this.bought = this.purchaseIn(model, this.plan);
    const { kind } = this.defense;
    this.terms =
      kind === 'given'
        ? { kind: 'spend', limit: priceOf(this.bought), with: [], without: [] }
        : this.defense;
    /** The steps in one unit of what the plan minimises. */
    this.scale = Number(this.system.units[kind === 'requirements' ? 'price' : 'prize'].scale);
  }

  get plan() {
    return this.wording.findings.plans[this.index];
  }

  get leftOut() {
    if (this.defense.kind === 'edges') return [];
    return this.model.controls.filter((own) => !own.bought && !this.bought.includes(own));
  }

  purchaseIn(model, plan) {
    const [ours, theirs] =
      plan.kind === 'seals'
        ? [this.system.edges, model.edges]
        : [this.system.controls, model.controls];
    return indexesOf(plan).map((index) => named(theirs, ours[index].name));
  }

  choices(oracle = this.oracle, terms = this.terms) {
    return oracle
      .plansFor(terms)
      .filter(({ spent }) => spent <= (terms.limit ?? Infinity))
      .map((own) => ({ ...own, value: terms.kind === 'requirements' ? own.spent : +own.loss }));
  }

  /** Infinity where no plan on the same terms includes it. */
  bestWith(control) {
    const including = this.choices().filter(({ plan }) => plan.includes(control));
    return least(including.map(({ value }) => value));
  }

  withNeeds(controls) {
    const all = new Set(controls);
    for (const control of all) for (const needed of control.needs) all.add(needed);
    return [...all].filter(({ bought }) => !bought);
  }

  /** The requirements that the plan fails, and meets once the control is added to it. */
  mendedBy(control) {
    const { oracle, bought, model } = this;
    const more = this.withNeeds([...bought, control]);
    const isSame = (plan) => plan.length === more.length && plan.every((own) => more.includes(own));
    if (!oracle.purchases().some(isSame)) return [];
    return [...model.requirements.keys()].filter((index) => {
      const requirement = [model.requirements[index]];
      return !oracle.meets(bought, requirement) && oracle.meets(more, requirement);
    });
  }

  regretAt({ of, owner, edges }) {
    const model = structuredClone(this.model);
    const settle = (ends, end) => ends.fill(ends[end]);
    if (of === 'cost') settle(named(model.edges, owner.name).cost, 1);
    if (of === 'prize') settle(named(model.layers, owner.name).prize, 0);
    if (of === 'budget') settle(named(model.attackers, owner.name).budget, 0);
    if (of === 'adds') {
      // Of two ranges that a control adds to one edge, it is not told which this is.
      const raises = named(model.controls, owner.name).raises.filter(
        ({ edge, adds }) => edge.name === this.system.edges[edges[0]].name && adds[0] < adds[1],
      );
      settle(raises[0].adds, 1);
    }
    const choices = this.choices(new Oracle(model), model.defenses[this.index]);
    const kept = this.purchaseIn(model, this.plan);
    const isKept = ({ plan }) =>
      plan.length === kept.length && plan.every((own) => kept.includes(own));
    return { kept: choices.find(isKept).value, best: least(choices.map(({ value }) => value)) };
  }

  assertWithin({ lower, upper }, value, mustBeExact) {
    const steps = value * this.scale;
    assert.ok(lower <= steps + 1e-6 && steps - 1e-6 <= upper, `${steps} in ${lower}..${upper}`);
    if (mustBeExact) assert.equal(lower, upper);
  }

  get chapter() {
    return new Chapter({ wording: this.wording, attacker: 0, plan: this.index }, true);
  }
}

function casesOf(seed, topics) {
  const model = (seed % 3 === 0 ? randomModelWithNeeds : randomRatedModel)(seed);
  const snapshot = solved(toText(model), { topics });
  const [system] = snapshot.model.systems;
  if (!system.valid) return [];
  const wording = snapshot.wording(system);
  return [...model.defenses.keys()]
    .filter((index) => wording.findings.plans[index].feasibility === 'feasible')
    .map((index) => new Case(model, wording, index));
}

function checkFindings(own, isFinished, seen) {
  const { plan, system, model } = own;
  const see = (what) => seen.add(`${what} ${model.hasRates ? 'yearly' : 'largest'}`);
  if (own.defense.kind === 'given') {
    const choices = own.choices();
    own.assertWithin(plan.bestForSameMoney, least(choices.map(({ value }) => value)), isFinished);
    assert.ok(priceOf(own.purchaseIn(model, plan.bestForSameMoney)) <= own.terms.limit);
    if (plan.bestForSameMoney.upper < plan.lower) see('beaten');
  }
  for (const control of own.leftOut) {
    const inclusion =
      plan.withControl[system.controls.indexOf(named(system.controls, control.name))];
    if (!inclusion && !isFinished) continue;
    const { best, mends } = inclusion;
    const truth = own.bestWith(control);
    if (best.feasibility === 'feasible') {
      own.assertWithin(minimisedBy(best), truth, isFinished);
      assert.ok(own.purchaseIn(model, best).includes(control));
    } else if (isFinished || best.feasibility === 'infeasible') assert.equal(truth, Infinity);
    const mended = own.mendedBy(control);
    assert.deepEqual(
      mends.toSorted(),
      isFinished ? mended : mended.filter((one) => mends.includes(one)),
    );
    if (mends.length > 0) see('mends');
  }
  if (own.defense.kind === 'given') return;
  for (const [index, range] of uncertaintiesOf(system).entries()) {
    const regret = plan.regrets[index];
    if (!regret && !isFinished) continue;
    const { kept, best } = own.regretAt(range);
    own.assertWithin(regret.kept, kept, isFinished);
    own.assertWithin(regret.best, best, isFinished);
    if (best < kept) see('changed');
  }
}

const textOf = (html) =>
  html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const rowsOf = (html) =>
  Array.from(html.matchAll(/<tr[^]*?<\/tr>/g), ([row]) =>
    Array.from(row.matchAll(/<td[^]*?<\/td>/g), ([cell]) => textOf(cell)),
  ).slice(1);
const htmlOf = (markup) => markup?.text ?? '';
const number = (text) => (text === 'nothing' ? 0 : Number(text.replace(/,|about /g, '')));
const assertShown = (text, value) =>
  assert.ok(Math.abs(number(text) - value) <= 0.005 * Math.max(1, value), `${text} for ${value}`);
const controlsIn = ({ model }, text) =>
  text.match(/c\d/g).map((name) => named(model.controls, name));

/** Each gets the case, the control of its row, and what the pattern caught. */
const REASONS = [
  [
    /With it the plan would need (\d+)\./,
    (own, control, sum) => {
      const choices = own.choices(own.oracle, { ...own.terms, limit: Infinity });
      const prices = choices.filter(({ plan }) => plan.includes(control)).map(({ spent }) => spent);
      return least(prices) === number(sum) && number(sum) > own.terms.limit;
    },
  ],
  [
    /No plan with it meets every requirement\./,
    (own, control) =>
      own
        .choices(own.oracle, { ...own.terms, limit: Infinity })
        .every(({ plan }) => !plan.includes(control)),
  ],
  [
    /It excludes ([^.]*)\./,
    (own, control, list) =>
      controlsIn(own, list).every(
        (rival) => control.excludes.includes(rival) || rival.excludes.includes(control),
      ),
  ],
  [
    /The plan must do without (c\d)\./,
    (own, control, name) => {
      const [banned] = controlsIn(own, name);
      return own.defense.without.includes(banned) && own.withNeeds([control]).includes(banned);
    },
  ],
  [
    /Added to the plan, it meets (“.*?”)\./,
    (own, control, list) => {
      const mended = own.mendedBy(control).map((index) => own.chapter.plain.requirement(index));
      return [...list.matchAll(/“(.*?)”/g)].every(([, words]) => mended.includes(words));
    },
  ],
];

describe('what else could be bought', () => {
  const everything = ['verdict', 'control', 'sensitivity', 'frontier', ...LEADING_PLAN_TOPICS];

  it('is found exactly', () => {
    const seen = new Set();
    forAll(
      seeds,
      (seed) => casesOf(seed, everything).forEach((own) => checkFindings(own, true, seen)),
      70,
    );
    assert.equal(seen.size, 6, [...seen].join());
  });

  it('has true bounds wherever the searches are stopped', () => {
    const check = (own, seed) => {
      const options = { method: { name: 'auto' }, shares: [] };
      const context = new AnalysisContext(
        toProblem(own.system),
        own.wording.findings,
        options,
        () => {},
      );
      for (const allowance of [seed % 7, seed % 61]) {
        for (const topic of LEADING_PLAN_TOPICS) {
          let looks = 0;
          answer(context, { topic, index: own.index }, { expired: () => ++looks > allowance });
        }
        checkFindings(own, false, new Set());
      }
    };
    forAll(seeds, (seed) => casesOf(seed, ['cheapest']).forEach((own) => check(own, seed)), 40);
  });

  it('is told truly for each control that is left out', () => {
    const unseen = new Set(REASONS);
    const check = (own) => {
      const html = htmlOf(notChosenOf(own.chapter));
      const rows = rowsOf(html);
      assert.equal(rows.length, own.leftOut.length);
      for (const [name, , figure, why] of rows) {
        const [control] = controlsIn(own, name);
        const best = own.bestWith(control);
        if (best === Infinity) {
          assert.equal(figure, 'no such plan');
          assert.match(why, /Costs more|would need|No plan with it|do without|cannot be had/);
        } else assertShown(figure, best);
        if (own.mendedBy(control).length > 0) assert.match(why, /it meets “/);
        for (const reason of REASONS) {
          const [pattern, holds] = reason;
          const found = pattern.exec(why);
          if (!found) continue;
          assert.ok(holds(own, control, ...found.slice(1)), found[0]);
          unseen.delete(reason);
        }
      }
      const itself = /The plan itself \w+ (?:about )?([\d,.]*\d)/.exec(html);
      if (itself) assertShown(itself[1], least(own.choices().map(({ value }) => value)));
    };
    forAll(seeds, (seed) => casesOf(seed, everything).forEach(check), 150);
    assert.deepEqual([...unseen], []);
  });

  it('leads the estimates with those that would change the plan', () => {
    let changes = 0;
    const check = (own) => {
      if (own.defense.kind === 'given') return;
      const { chapter } = own;
      const html = htmlOf(estimatesOf(chapter));
      const truths = uncertaintiesOf(own.system).map((range) => {
        const { kept, best } = own.regretAt(range);
        return { title: chapter.plain.range(range), cost: kept - best };
      });
      const costs = truths.map(({ cost }) => cost).sort((a, b) => b - a);
      const rows = rowsOf(html);
      for (const [place, [title, , , cost]] of rows.entries()) {
        assertShown(cost, costs[place]);
        assertShown(
          cost,
          named(
            truths.map((one) => ({ ...one, name: one.title })),
            title,
          ).cost,
        );
      }
      const unlisted = number(/Not listed: (\d+)/.exec(html)?.[1] ?? '0');
      const idle = number(
        /(\d+) ranges? would not lower .* or change the plan/.exec(html)?.[1] ?? '0',
      );
      assert.equal(rows.length + unlisted + idle, truths.length);
      assert.ok(idle <= costs.filter((cost) => cost === 0).length);
      if (costs[0] > 0) changes += rows.length;
    };
    forAll(seeds, (seed) => casesOf(seed, everything).forEach(check), 40);
    assert.ok(changes > 0);
  });

  it('lets a measured estimate count in what a control would add', () => {
    const { findings } = wordingOf(`system s { budget 10 estimate hard 2..6
      layer a cost hard prize 50 { control lock adds hard price 1 }
      layer b cost 10 prize 40 { control bar adds 1 price 1 }
      defend spend 2 }`);
    assert.deepEqual(findings.plans[0].regrets, [
      { kept: { lower: 50, upper: 50 }, best: { lower: 0, upper: 0 } },
    ]);
  });
});
