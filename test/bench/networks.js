// Systems with routes: the solver alone, with its code already compiled.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { toProblem } from '../../server/analysis/problem';
import { candidatesAgainst, threatOf } from '../../server/analysis/solver-input';
import { buildModel } from '../../server/model/model';
import { isExact, NO_LIMIT } from '../../server/solver/answer';
import { leastBudget } from '../../server/solver/curve';
import { bestEdge, findAttack } from '../../server/solver/solver';
import { assertRealOn } from '../solver/instances.js';
import { threatIn, toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { PLAN_COLUMNS, planRow } from './defense.js';
import {
  clockFor,
  gapOf,
  geometricMean,
  milliseconds,
  print,
  SEEDS,
  timed,
  times,
  typical,
} from './measure.js';
import { availablePeers, fastestPeer } from './peers.js';
import { byCuts, byFlow } from './programs.js';

const FAMILIES = Object.entries(NETWORKS);
const SECONDS = 10;
const PROOF_COLUMNS = [`Proven in ${SECONDS} s`, 'Slowest proof', 'Widest gap'];

function warmUp() {
  for (let seed = 100; seed < 105; seed++)
    for (const [, generate] of FAMILIES)
      findAttack(threatIn(toText(generate(1000, seed))), NO_LIMIT);
}

function attackOn(threat) {
  const run = timed(() => findAttack(threat, clockFor(SECONDS)));
  assertRealOn(threat, run.result);
  return run;
}

function proofRow(title, runs) {
  const proven = runs.filter(({ result }) => isExact(result));
  const widest = runs
    .map(({ result }) => result)
    .reduce((a, b) => (b.lower / b.upper < a.lower / a.upper ? b : a));
  return [
    title,
    `${proven.length} of ${runs.length}`,
    proven.length > 0 ? milliseconds(Math.max(...proven.map(({ time }) => time))) : '',
    gapOf(widest.lower, widest.upper),
  ];
}

export async function networks() {
  warmUp();
  const own = FAMILIES.map(([family, generate]) => [
    family,
    SEEDS.map((seed) => {
      const instance = generate(1000, seed);
      const threat = threatIn(toText(instance));
      const { result, time } = typical(() => findAttack(threat, NO_LIMIT));
      assert.ok(isExact(result));
      assertRealOn(threat, result);
      return { instance, optimum: result.lower, where: `${family}, seed ${seed}`, time };
    }),
  ]);
  const peers = await availablePeers();
  const groups = own.map(([family, runs]) => [
    family,
    runs.map(({ time, ...task }) => {
      const peer = fastestPeer(peers, [byCuts, byFlow], { ...task, seconds: SECONDS });
      return { time, peerTime: peer.time, isProven: peer.isProven, ratio: peer.time / time };
    }),
  ]);
  print(
    [
      '1,000 layers',
      'Sectree',
      'Faster peer',
      `Its proofs in ${SECONDS} s`,
      'Ratio',
      'Least ratio',
    ],
    [...groups, ['all', groups.flatMap(([, runs]) => runs)]].map(([family, runs]) => {
      const mean = (field) => geometricMean(runs.map((run) => run[field]));
      return [
        family,
        milliseconds(mean('time')),
        milliseconds(mean('peerTime')),
        `${runs.filter(({ isProven }) => isProven).length} of ${runs.length}`,
        times(mean('ratio')),
        times(Math.min(...runs.map(({ ratio }) => ratio))),
      ];
    }),
  );
}

export function largeNetworks() {
  warmUp();
  print(
    ['10,000 layers', ...PROOF_COLUMNS],
    FAMILIES.map(([family, generate]) =>
      proofRow(
        family,
        SEEDS.map((seed) => attackOn(threatIn(toText(generate(10_000, seed))))),
      ),
    ),
  );
}

export function networkPlans() {
  warmUp();
  print(
    ['defend edges 3, 1,000 layers', ...PLAN_COLUMNS],
    FAMILIES.map(([family, generate]) =>
      planRow(
        family,
        SEEDS.map((seed) => toText(generate(1000, seed), 'defend edges 3')),
      ),
    ),
  );
}

/** The first number in a file of steinlib or stprbh is its published value. */
export function steiner(data) {
  const instancesIn = (set) => {
    const folder = path.join(data, 'networks', set);
    return fs.readdirSync(folder).map((name) => {
      const text = fs.readFileSync(path.join(folder, name), 'utf8');
      return {
        name,
        problem: toProblem(buildModel(text).systems[0]),
        published: Number(/\d+/.exec(text)[0]),
      };
    });
  };
  warmUp();
  const budgeted = instancesIn('stprbh').map(({ name, problem, published }) => {
    const run = attackOn(threatOf(problem, 0));
    assert.ok(run.result.upper >= published, name);
    if (run.result.lower > published)
      console.log(`${name}: ${run.result.lower} with no hop limit, ${published} with one.\n`);
    return run;
  });
  const spanning = instancesIn('steinlib').map(({ name, problem, published }) => {
    const run = timed(() =>
      leastBudget(threatOf(problem, 0), problem.totalPrize, clockFor(SECONDS)),
    );
    assert.ok(run.result.lower <= published && published <= run.result.upper, name);
    return run;
  });
  const directories = instancesIn('directory').flatMap(({ problem }) =>
    problem.attackers.map((_, attacker) => {
      const threat = threatOf(problem, attacker);
      const attack = attackOn(threat);
      const inquiry = {
        threat,
        attack: attack.result,
        candidates: candidatesAgainst(problem, threat),
        method: { name: 'auto' },
      };
      return { attack, edge: timed(() => bestEdge(inquiry, clockFor(SECONDS))) };
    }),
  );
  print(
    ['Set', ...PROOF_COLUMNS],
    [
      proofRow('stprbh: attack', budgeted),
      proofRow('steinlib: least budget for every prize', spanning),
      proofRow(
        'directory: attack',
        directories.map(({ attack }) => attack),
      ),
      proofRow(
        'directory: best edge',
        directories.map(({ edge }) => edge),
      ),
    ],
  );
}
