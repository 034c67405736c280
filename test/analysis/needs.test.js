// From the text of a model with needs to every finding about it, against enumeration.
// Finished plans of every kind are held to the same oracle in `yearly.test.js`.
import assert from 'node:assert/strict';
import { AnalysisContext } from '../../server/analysis/context';
import { answer } from '../../server/analysis/dispatch';
import { HELD, noFindings } from '../../server/analysis/findings';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn, TOPICS } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { systemToJson } from '../../server/render/json';
import { verdictOf } from '../../server/wording/verdicts';
import { Wording } from '../../server/wording/wording';
import { forAll, seeds } from '../support/property.js';
import { Oracle, randomModelWithNeeds, toText } from '../support/rated-models.js';
import { wordingOf } from '../support/solved.js';

const SHARES = [30, 100];
const named = (items, wanted) => items.find(({ name }) => name === wanted);

/** Every question is stopped after this many looks at the clock. */
function analyzed(text, steps) {
  const { systems, mistakes } = buildModel(text);
  assert.deepEqual(mistakes, []);
  const problem = toProblem(systems[0]);
  const findings = noFindings(problem);
  const options = { method: { name: 'auto' }, shares: SHARES };
  const context = new AnalysisContext(problem, findings, options, () => undefined);
  let wasStopped = false;
  for (const question of questionsOn(problem, TOPICS)) {
    let left = steps;
    answer(context, question, { expired: () => left-- <= 0 });
    wasStopped ||= left < 0;
  }
  return { wording: new Wording(systems[0], findings), wasStopped };
}

function atBestCase(model) {
  const best = structuredClone(model);
  for (const { cost } of best.edges) cost[0] = cost[1];
  for (const { prize } of best.layers) prize[1] = prize[0];
  for (const { budget } of best.attackers) budget[1] = budget[0];
  for (const { adds } of best.controls.flatMap(({ raises }) => raises)) adds[0] = adds[1];
  return best;
}

/** Compares the findings of one run with enumeration. Unless it was stopped, they must be exact. */
class Audit {
  constructor(model, { wording, wasStopped }) {
    Object.assign(this, { model, wording, wasStopped, oracle: new Oracle(model) });
    this.system = wording.system;
    const { cost, prize } = this.system.units;
    // The oracle counts costs in halves.
    this.steps = { cost: Number(cost.scale) / 2, prize: Number(prize.scale) };
  }

  bounds({ lower, upper }, expected, dimension = 'prize') {
    const value = expected * this.steps[dimension];
    if (this.wasStopped)
      assert.ok(lower <= value && value <= upper, `${lower}, ${value}, ${upper}`);
    else assert.deepEqual([lower, upper], [value, value]);
  }

  edge(index, model = this.model) {
    return named(model.edges, this.system.edges[index].name);
  }

  /** It can be carried out in its order, for its cost, within the budget. */
  realAttack({ layers, edges, cost }, attacker) {
    const [start] = this.oracle.attacksUnder([], attacker);
    const held = new Set(start.taken);
    let spent = 0;
    for (const [step, index] of edges.entries()) {
      const layer = named(this.model.layers, this.system.layers[layers[step]].name);
      assert.equal(held.has(layer), index === HELD);
      if (index === HELD) continue;
      const { from, to, needs } = this.edge(index);
      assert.ok(to === layer && [from, ...needs].every((tail) => !tail || held.has(tail)));
      held.add(layer);
      spent += this.system.edges[index].cost;
    }
    assert.equal(cost, spent);
    assert.ok(cost <= attacker.budget[1] * this.steps.cost);
    const attacks = this.oracle.attacksUnder([], attacker);
    return attacks.find(
      ({ taken }) => taken.length === held.size && taken.every((own) => held.has(own)),
    );
  }

  attacker(index) {
    const { model, oracle, steps } = this;
    const attacker = model.attackers[index];
    const found = this.wording.findings.attackers[index];
    this.bounds(found.attack, oracle.largest([], [attacker]));
    assert.equal(found.attack.lower, this.realAttack(found.attack, attacker).prize * steps.prize);
    this.seal(found.bestEdge, oracle, index);
    if (found.bestCase) {
      const best = new Oracle(atBestCase(model));
      this.bounds(found.bestCase, best.largest([], [best.model.attackers[index]]));
      this.seal(found.bestCaseEdge, best, index);
    }
    for (const ranked of this.wording.rankedEdges(index))
      this.bounds(ranked, oracle.largest([this.edge(ranked.edge.index)], [attacker]));
    this.curve(found.curve, attacker);
    for (const { percent, budget } of found.milestones.shares) {
      const wanted = (percent * this.system.totalPrize) / steps.prize;
      this.bounds(
        budget,
        oracle.leastCost([], attacker, ({ prize }) => 100 * prize >= wanted),
        'cost',
      );
    }
  }

  seal(seal, oracle, index) {
    const attacker = oracle.model.attackers[index];
    const [start] = oracle.attacksUnder([], attacker);
    const open = oracle.model.edges.filter(
      ({ to, cost }) => cost[0] < Infinity && !start.taken.includes(to),
    );
    assert.equal(seal === null, open.length === 0);
    if (!seal) return;
    const leftBy = (edge) => oracle.largest([edge], [attacker]);
    this.bounds(seal, Math.min(...open.map(leftBy)));
    assert.ok(leftBy(this.edge(seal.edge, oracle.model)) * this.steps.prize <= seal.upper);
  }

  curve({ cost, prize, error }, attacker) {
    if (!this.wasStopped) assert.equal(error, 0);
    const optimumAt = (budget) =>
      this.oracle.prizeAt([], attacker, budget / this.steps.cost) * this.steps.prize;
    const corners = this.oracle.attacksUnder([], attacker).map((own) => own.cost * this.steps.cost);
    for (const budget of [...corners, ...cost]) {
      const drawn = prize[cost.findLastIndex((own) => own <= budget)];
      assert.ok(drawn <= optimumAt(budget) && optimumAt(budget) <= drawn + error);
    }
  }

  requirement(index) {
    const { model, oracle } = this;
    const requirement = model.requirements[index];
    const verdict = this.wording.findings.verdicts[index];
    const breaks = ({ taken, prize }) =>
      requirement.safe ? taken.includes(requirement.safe) : prize > requirement.limit;
    const costTo = (attacker) => oracle.leastCost([], attacker, breaks);
    const margin = this.wording.findings.margins[index];
    const opponents = requirement.for ? [requirement.for] : model.attackers;
    this.bounds(margin.leastBudget, Math.min(...opponents.map(costTo)), 'cost');
    this.bounds(margin.budget, costTo(model.attackers[margin.attacker]), 'cost');

    const attacker = model.attackers[verdict.attacker];
    if (verdict.status === 'undecided') {
      assert.ok(this.wasStopped);
      if (!requirement.safe) return this.bounds(verdict.prize, oracle.largest([], [attacker]));
      this.bounds(verdict.cost, costTo(attacker), 'cost');
      const { budget } = this.system.attackers[verdict.attacker];
      return assert.ok(verdict.cost.lower <= budget && budget < verdict.cost.upper);
    }
    const isMetUnder = (plan) => oracle.meets(plan, [requirement]);
    assert.equal(verdict.status, isMetUnder([]) ? 'holds' : 'failed');
    if (verdict.status === 'holds') return undefined;
    const { attack, mend, purchase } = verdict;
    assert.ok(breaks(this.realAttack(attack, attacker)));
    if (requirement.safe)
      this.bounds(
        { lower: this.wasStopped ? 0 : attack.cost, upper: attack.cost },
        costTo(attacker),
        'cost',
      );
    if (mend === 'unknown' || purchase === 'unknown') assert.ok(this.wasStopped);
    if (mend === 'none') assert.ok(!model.edges.some((edge) => isMetUnder([edge])));
    if (typeof mend === 'number') assert.ok(isMetUnder([this.edge(mend)]));
    if (purchase === 'none') assert.ok(!oracle.purchases().some(isMetUnder));
    if (Array.isArray(purchase)) assert.ok(isMetUnder(purchase.map((own) => model.controls[own])));
    return undefined;
  }

  /** A plan that is given does what is asked, and the least loss lies within its bounds. */
  plans() {
    const json = systemToJson(this.wording, [], {});
    for (const [index, defense] of this.model.defenses.entries()) {
      const { possible = true, chosen, bounds, yearly, spentBounds } = json.defenses[index];
      const allowed = this.oracle
        .plansFor(defense)
        .filter(({ spent }) => spent <= (defense.limit ?? Infinity));
      if (possible !== null) assert.equal(possible, allowed.length > 0);
      if (!possible) continue;
      const own = allowed.find(
        ({ plan }) =>
          plan.length === chosen.length && plan.every(({ name }) => chosen.includes(name)),
      );
      assert.ok(own);
      const [lower, upper] = yearly?.bounds ?? bounds;
      const rivals = defense.limit === undefined ? [own] : allowed;
      assert.ok(own.loss.valueOf() <= upper && rivals.every(({ loss }) => lower <= loss.valueOf()));
      if (spentBounds) assert.ok(allowed.every(({ spent }) => spentBounds[0] <= spent));
    }
  }

  everything() {
    for (const index of this.model.attackers.keys()) this.attacker(index);
    for (const index of this.model.requirements.keys()) this.requirement(index);
    this.plans();
  }
}

/** The way to `goal` by `a` and `b` costs 7, since they share `tool`. Layer by layer, other ways look cheaper. */
const SHARED_TOOL = `layer tool cost 5
  layer a cost 4 layer b cost 4
  route ta from tool to a cost 0 route tb from tool to b cost 0
  layer goal in a cost 2 prize 1 needs b`;

describe('the findings on a model with needs', () => {
  it('are those of enumeration', () => {
    const seen = new Set();
    forAll(seeds, (seed) => {
      const model = randomModelWithNeeds(seed);
      new Audit(model, analyzed(toText(model), Infinity)).everything();
      const needs = model.edges.flatMap((edge) => edge.needs);
      const waysInto = (layer) => model.edges.filter(({ to }) => to === layer);
      const ways = needs.flatMap(waysInto);
      if (new Set(needs).size < needs.length) seen.add('shared');
      if (ways.some(({ cost }) => cost[0] === 0)) seen.add('free');
      if (ways.some(({ cost }) => cost[0] === Infinity)) seen.add('sealed');
      if (model.attackers.some(({ inside }) => needs.includes(inside[0]))) seen.add('held');
      if (
        model.edges.some((edge) =>
          edge.needs.flatMap(waysInto).some((way) => way.needs.includes(edge.to)),
        )
      )
        seen.add('circle');
    });
    assert.deepEqual([...seen].sort(), ['circle', 'free', 'held', 'sealed', 'shared']);
  });

  it('have true bounds when stopped at any step', () => {
    let stops = 0;
    forAll(
      seeds,
      (seed) => {
        const model = randomModelWithNeeds(seed);
        const text = toText(model);
        for (let steps = 0; ; steps += 1 + Math.floor(steps / 4)) {
          const run = analyzed(text, steps);
          new Audit(model, run).everything();
          if (!run.wasStopped) break;
          stops++;
        }
      },
      60,
    );
    assert.ok(stops > 60);
  });

  it('pay for a shared need once in `require safe`, though each route alone would avoid it', () => {
    const verdictAt = (budget) =>
      verdictOf(
        wordingOf(`system s { ${SHARED_TOOL} attacker x budget ${budget} require safe goal }`),
        0,
      );
    assert.match(verdictAt(7), /^Fails: 'x' reaches 'goal' at a cost of 7, through tool/);
    assert.equal(verdictAt(6), "Holds. The least budget that breaks it is 7; 'x' has 6.");
  });

  it('say so where `require safe` is undecided', () => {
    const { wording } = analyzed(
      `system s { ${SHARED_TOOL} attacker x budget 6 require safe goal }`,
      0,
    );
    assert.match(
      verdictOf(wording, 0),
      /^Undecided: 'x' reaches 'goal' for \D*6\D+10, and its budget of 6 lies between/,
    );
    const [{ status, attacker }] = systemToJson(wording, [], {}).requirements;
    assert.deepEqual([status, attacker], ['undecided', 'x']);
  });

  it("name the needs where one of the paper's methods is refused", () => {
    const text = 'system s { layer key cost 1 layer data cost 1 prize 5 needs key budget 2 }';
    assert.equal(
      wordingOf(text, { method: { name: 'cost-table' } }).refusal(),
      "The chosen method needs a tree, and 's' has edges with 'needs'. Use the method 'auto'.",
    );
  });
});
