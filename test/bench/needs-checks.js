// Models with needs, put to HiGHS and CBC as well.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { buildModel } from '../../server/model/model';
import { MAKER, solvePlans } from './makers.js';
import { geometricMean, milliseconds, print, times } from './measure.js';
import { byCircleCuts, byOrder } from './needs-programs.js';
import { availablePeers, fastestPeer } from './peers.js';
import { instancesIn } from './published.js';
import { leastBudgetForAll, problemIn } from './work.js';

const CHECK_SECONDS = 60;
const RACE_SECONDS = 1;

/** A problem in the form of the families, where layers are numbered from 1. Every edge is a route. */
function instanceOf({ from, to, shape, worstCase }, { cost, prize } = worstCase) {
  const { firstNeed, needs } = shape;
  const needsOf = (edge) =>
    needs ? [...needs.subarray(firstNeed[edge], firstNeed[edge + 1])] : [];
  return {
    layers: Array.from(prize, (own, layer) => ({ id: layer + 1, prize: own })),
    routes: Array.from(cost, (own, edge) => ({
      from: from[edge] + 1,
      to: to[edge] + 1,
      cost: own,
      needs: needsOf(edge).map((layer) => layer + 1),
    })),
  };
}

/** What one attacker meets once these controls are bought. It shares no code with the solver. */
function instanceAgainst(problem, { held, wants, ignores }, controls) {
  const cost = [...problem.worstCase.cost];
  const prize = [...problem.worstCase.prize];
  for (const { raises, cuts } of controls) {
    for (const { edge, adds } of raises) cost[edge] += adds;
    for (const cut of cuts) prize[cut.layer] = Math.min(prize[cut.layer], cut.prize);
  }
  const counts = (layer) => (wants?.includes(layer) ?? true) && !ignores.includes(layer);
  const { layers, routes } = instanceOf(problem, {
    cost,
    prize: prize.map((own, layer) => (counts(layer) ? own : 0)),
  });
  const footholds = held.map((layer) => ({ from: 0, to: layer + 1, cost: 0 }));
  return { layers, routes: [...routes, ...footholds] };
}

/** The sum of a function that never falls, over the whole numbers from `low` to `high`. */
function sumOfRising(valueAt, low, high, first = valueAt(low), last = valueAt(high)) {
  if (first === last) return first * (high - low + 1);
  if (high === low + 1) return first + last;
  const middle = Math.floor((low + high) / 2);
  const value = valueAt(middle);
  return (
    sumOfRising(valueAt, low, middle, first, value) +
    sumOfRising(valueAt, middle, high, value, last) -
    value
  );
}

/** A budget lies anywhere in its range, and buys what the whole number under it does. */
function yearlyLossBy(peer, problem, controls) {
  const losses = problem.attackers.map((attacker) => {
    const { rate, bestCaseBudget: low, budget: high } = attacker;
    const instance = instanceAgainst(problem, attacker, controls);
    const prizeAt = (budget) => {
      const answer = byCircleCuts({ ...instance, budget }, (lp) => peer(lp, CHECK_SECONDS));
      assert.ok(answer.proven);
      return answer.prize;
    };
    const total = sumOfRising(prizeAt, low, high - 1);
    return (total * Number(rate.n)) / (Number(rate.d) * (high - low));
  });
  return losses.reduce((sum, loss) => sum + loss, 0);
}

/** The maker's yearly loss today and under each plan, worked out again budget by budget. */
export async function makerCheck() {
  const text = fs.readFileSync(MAKER, 'utf8');
  const problem = problemIn(text);
  const names = buildModel(text).systems[0].controls.map(({ name }) => name);
  const { system } = solvePlans(MAKER);
  const [[name, peer]] = Object.entries(await availablePeers());
  const figures = [{ yearly: system.yearly, chosen: [], label: 'Today' }, ...system.defenses];
  const rows = figures.map(({ yearly, chosen, label }, place) => {
    const controls = chosen.map((control) => problem.controls[names.indexOf(control)]);
    const loss = (yearlyLossBy(peer, problem, controls) * system.totalPrize) / problem.totalPrize;
    const title = label ?? `Plan ${place}`;
    assert.ok(Math.abs(loss - yearly.loss) < 0.001, `${title}: ${loss} is not ${yearly.loss}`);
    return [title, ...[yearly.loss, loss].map((figure) => figure.toLocaleString('en-US'))];
  });
  print(['Yearly loss of examples/maker.sectree', 'Sectree', name], rows);
}

/** The peers are asked for the cheapest attack on the one prize, and tell what it saves of all costs. */
function raceOn(peers, { name, text, optimum }) {
  const instance = instanceOf(problemIn(text));
  const budget = instance.routes.reduce((sum, { cost }) => sum + cost, 0);
  const goal = instance.layers.find(({ prize }) => prize > 0).id;
  return fastestPeer(peers, [byOrder, byCircleCuts], {
    instance: { ...instance, budget, goal },
    optimum: budget - optimum,
    where: name,
    seconds: RACE_SECONDS,
  });
}

export async function needsBesidePeers(data) {
  const tasks = instancesIn(data, 'needs');
  const own = tasks.map(({ name, text, optimum }) => {
    const { lower, upper, time } = leastBudgetForAll(text)(10);
    assert.ok(lower <= optimum && optimum <= upper, name);
    return { time, isProven: lower === upper && time <= 1000 * RACE_SECONDS };
  });
  const peers = await availablePeers();
  const theirs = tasks.map((task) => raceOn(peers, task));
  const meanTime = (runs) => geometricMean(runs.map(({ time }) => time));
  const row = (title, runs) => [
    title,
    `${runs.filter(({ isProven }) => isProven).length} of ${runs.length}`,
    milliseconds(meanTime(runs)),
    times(meanTime(runs) / meanTime(own)),
  ];
  console.log(
    `Solving alone, each task once in one process. A peer with no proof counts as ${RACE_SECONDS} s.\n`,
  );
  print(
    ['Least budget', `Proven in ${RACE_SECONDS} s`, 'Geometric mean', 'Ratio'],
    [row('Sectree', own), row(`Faster of ${Object.keys(peers).join(' and ')}`, theirs)],
  );
}
