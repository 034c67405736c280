// The solver alone, from its arrays to its answer, with its code already compiled.
import assert from 'node:assert/strict';
import { NO_LIMIT } from '../../server/solver/answer';
import { optimalAttack, rankEdges } from '../../server/solver/tree/methods';
import { assertRealAttack } from '../solver/instances.js';
import { sectree } from '../support/command.js';
import { generate, toInstance, toText } from '../support/families.js';
import { optimumByCosts, optimumByPrizes, optimumWithSeal } from '../support/paper.js';
import {
  clockFor,
  geometricMean,
  milliseconds,
  print,
  SEEDS,
  timed,
  times,
  typical,
} from './measure.js';
import { availablePeers, fastestPeer } from './peers.js';
import { byPrecedence } from './programs.js';

const AUTO = { name: 'auto' };
const PEER_SECONDS = 60;

function warmUp() {
  for (let seed = 100; seed < 110; seed++) {
    for (const family of ['estate', 'money', 'correlated', 'deep'])
      optimalAttack(toInstance(generate(family, 1000, seed)), AUTO, NO_LIMIT);
  }
}

export async function attack() {
  warmUp();
  const groups = [
    ...['estate', 'money', 'correlated'].flatMap((family) => [
      [family, 1000],
      [family, 10_000],
    ]),
    ['deep', 1000],
  ];
  const own = groups.map(([family, size]) =>
    SEEDS.map((seed) => {
      const generated = generate(family, size, seed);
      const instance = toInstance(generated);
      const { result, time } = typical(() => optimalAttack(instance, AUTO, NO_LIMIT));
      assert.equal(result.lower, result.upper);
      assertRealAttack(instance, result);
      const where = `${family} ${size}, seed ${seed}`;
      return { instance: generated, optimum: result.lower, where, time };
    }),
  );
  const peers = await availablePeers();
  const ratios = [];
  const rows = groups.map(([family, size], group) => {
    const runs = own[group].map(({ time, ...task }) => {
      const { time: peerTime } = fastestPeer(peers, [byPrecedence], {
        ...task,
        seconds: PEER_SECONDS,
      });
      ratios.push(peerTime / time);
      return { time, peerTime, ratio: peerTime / time };
    });
    const mean = (field) => geometricMean(runs.map((run) => run[field]));
    return [
      family,
      size,
      milliseconds(mean('time')),
      milliseconds(mean('peerTime')),
      times(mean('ratio')),
      times(Math.min(...runs.map(({ ratio }) => ratio))),
    ];
  });
  rows.push(['all', '', '', '', times(geometricMean(ratios)), times(Math.min(...ratios))]);
  print(
    [
      'Family',
      'Layers',
      'Sectree',
      `Faster of ${Object.keys(peers).join(', ')}`,
      'Ratio',
      'Least ratio',
    ],
    rows,
  );
}

/** Our process, from its start to its end. The peers' time is still only that of reading and solving. */
export async function shell() {
  const peers = await availablePeers();
  const rows = [1000, 10_000].map((size) => {
    const runs = SEEDS.map((seed) => {
      const instance = generate('estate', size, seed);
      const input = toText(instance);
      const { result, time } = typical(() =>
        sectree(['solve', '-', '--only', 'attack', '--json'], { input }),
      );
      const optimum = result.json().systems[0].attackers[0].attack.prize;
      const where = `estate ${size}, seed ${seed}`;
      return {
        time,
        peerTime: fastestPeer(peers, [byPrecedence], {
          instance,
          optimum,
          where,
          seconds: PEER_SECONDS,
        }).time,
      };
    });
    const [time, peerTime] = ['time', 'peerTime'].map((field) =>
      geometricMean(runs.map((run) => run[field])),
    );
    return [size, milliseconds(time), milliseconds(peerTime), times(peerTime / time)];
  });
  print(['Estate', 'Whole command', 'Faster peer', 'Ratio'], rows);
}

export function hard() {
  const rows = ['deep', 'strong'].map((family) => {
    const runs = SEEDS.map((seed) => toInstance(generate(family, 10_000, seed))).map((instance) =>
      timed(() => optimalAttack(instance, AUTO, clockFor(2))),
    );
    return [
      family,
      `${runs.filter(({ result }) => result.lower === result.upper).length} of ${runs.length}`,
      milliseconds(Math.max(...runs.map(({ time }) => time))),
    ];
  });
  print(['10,000 layers', 'Proven in 2 s', 'Slowest'], rows);
}

export function paper() {
  warmUp();
  const instance = toInstance(generate('small', 400, 1));
  const { tree, budget, candidates } = instance;
  const best = typical(() => optimalAttack(instance, AUTO, NO_LIMIT));
  const compared = (title, ours, theirs) => [
    title,
    milliseconds(ours),
    milliseconds(theirs),
    times(theirs / ours),
  ];
  const rows = [
    ['Theorem 4.1', optimumByCosts, 'cost-table'],
    ['Theorem 4.2', optimumByPrizes, 'prize-table'],
  ].flatMap(([theorem, literal, name]) => {
    const [theirs, ours] = [
      typical(() => literal(tree, budget)),
      typical(() => optimalAttack(instance, { name }, NO_LIMIT)),
    ];
    assert.deepEqual([theirs.result, ours.result.lower], [best.result.lower, best.result.lower]);
    return [
      compared(`Attack: ${name} and ${theorem}`, ours.time, theirs.time),
      compared(`Attack: auto and ${theorem}`, best.time, theirs.time),
    ];
  });

  const ranking = typical(() =>
    rankEdges(instance, candidates, optimalAttack(instance, AUTO, NO_LIMIT), AUTO, NO_LIMIT),
  );
  const sample = Array.from({ length: 20 }, (_, index) => 20 * index + 7);
  const lemma = timed(() => sample.map((layer) => optimumWithSeal(tree, budget, layer)));
  assert.deepEqual(
    lemma.result,
    sample.map((layer) => ranking.result.upper[layer]),
  );
  rows.push(
    compared(
      'Every edge: auto and Lemma 5.1 (20 edges timed, times 20)',
      ranking.time,
      (lemma.time * tree.size) / sample.length,
    ),
  );
  print(['400 layers, amounts up to 100', 'Sectree', 'The paper', 'Ratio'], rows);
}
