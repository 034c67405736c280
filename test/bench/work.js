// Work for the solver alone. Each function reads a model's text, and gives a function that solves it
// within so many seconds and returns `{ lower, upper, time }`. `compare` also bundles this file with the
// product of another checkout.
import { analyze } from '../../server/analysis/analyze';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn } from '../../server/analysis/questions';
import { candidatesAgainst, sealOptions, threatOf } from '../../server/analysis/solver-input';
import { buildModel } from '../../server/model/model';
import { leastBudget } from '../../server/solver/curve';
import { cheapestTie } from '../../server/solver/defense/cheapest';
import { bestPlan } from '../../server/solver/defense/plan';
import { bestEdge, findAttack, optimalAttack, rankEdges } from '../../server/solver/solver';
import { assertRealOn } from '../solver/instances.js';
import { clockFor, timed } from './measure.js';

const AUTO = { name: 'auto' };

export const problemIn = (text) => toProblem(buildModel(text).systems[0]);

function within(seconds, solve) {
  const { result, time } = timed(() => solve(clockFor(seconds)));
  return { ...result, time };
}

function checkedAttack(threat, solve) {
  return (seconds) => {
    const found = within(seconds, solve);
    assertRealOn(threat, found);
    return found;
  };
}

export function attack(text, attacker = 0) {
  const threat = threatOf(problemIn(text), attacker);
  return checkedAttack(threat, (clock) => findAttack(threat, clock));
}

export function attackByMethod(text, name) {
  const threat = threatOf(problemIn(text), 0);
  return checkedAttack(threat, (clock) => optimalAttack(threat, { name }, clock));
}

export function leastBudgetForAll(text) {
  const problem = problemIn(text);
  const threat = threatOf(problem, 0);
  return (seconds) => within(seconds, (clock) => leastBudget(threat, problem.totalPrize, clock));
}

function sealQuery(text, attacker) {
  const problem = problemIn(text);
  const threat = threatOf(problem, attacker);
  const candidates = candidatesAgainst(problem, threat);
  return { threat, attack: findAttack(threat, clockFor(Infinity)), candidates, method: AUTO };
}

export function edge(text, attacker) {
  const query = sealQuery(text, attacker);
  return (seconds) => within(seconds, (clock) => bestEdge(query, clock));
}

/** Its bounds are the sums of those of all edges. */
export function ranking(text) {
  const query = sealQuery(text, 0);
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  return (seconds) => {
    const { lower, upper, time } = within(seconds, (clock) => rankEdges(query, clock));
    return { lower: total(lower), upper: total(upper), time };
  };
}

/** The first `defend`. Once its loss is proven, `tie` is the search for a cheaper plan of that loss. */
export function plan(text) {
  const problem = problemIn(text);
  const [{ kind, limit }] = problem.defenses;
  return (seconds) => {
    const interdiction = {
      threats: [threatOf(problem, 0)],
      options: kind === 'edges' ? sealOptions(problem) : problem.controls,
    };
    const best = within(seconds, (clock) => bestPlan(interdiction, limit, clock));
    if (best.lower < best.upper) return best;
    const tie = within(seconds, (clock) =>
      cheapestTie(interdiction, best.chosen, best.upper, clock),
    );
    return { ...best, tie };
  };
}

/** What a worker thread is sent, for every question on a topic. */
export function jobOn(text, topic) {
  const problem = problemIn(text);
  const systems = [{ problem, questions: questionsOn(problem, [topic]) }];
  return { systems, method: AUTO, shares: [], milliseconds: Infinity };
}

/** It has no time limit, and gives the findings in place of bounds. */
export function findings(text, topic) {
  const job = jobOn(text, topic);
  return () => within(Infinity, () => analyze(job)[0]);
}
