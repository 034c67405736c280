// The solver alone, from its arrays to its answer, with its code already compiled.
import assert from 'node:assert/strict';
import { NO_LIMIT } from '../../server/solver/answer';
import { optimalAttack, rankEdges } from '../../server/solver/tree/methods';
import { generate, toInstance } from '../support/families.js';
import { optimumByCosts, optimumByPrizes, optimumWithSeal } from '../support/paper.js';
import { clockFor, milliseconds, print, SEEDS, timed, times, typical } from './measure.js';

const AUTO = { name: 'auto' };

function warmUp() {
  for (let seed = 100; seed < 110; seed++) {
    for (const family of ['estate', 'money', 'correlated', 'deep'])
      optimalAttack(toInstance(generate(family, 1000, seed)), AUTO, NO_LIMIT);
  }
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
