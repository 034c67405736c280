// The paper's two approximation schemes (Theorem 4.4 and Corollary 5.2).
//
// Prizes are rounded to a unit of ε·guess/n, where the guess is a lower bound on the answer, so
// that the rounding of all n layers together is within ε of it. The table over prizes stops at twice
// the guess; if the answer is beyond that, the guess doubles. The first guess is the richest single
// route, within a factor n of the answer. So there are O(log n) tables, of O(n²/ε) each.
import { type Clock, type Ranking, EXPIRED, type Candidates } from '../answer';
import { attackOn, type TreeAttack } from './attack';
import { divideDown, divideUp } from '../numbers';
import { bestOf, SealBounds } from './seal-bounds';
import { searchAttack } from './search';
import { prizeAxis, Table, tableOrder } from './table';
import { routeCosts, withCosts, type Tree } from './tree';

/** The greedy attack and the relaxation's bound. O(n). */
export function quickAttack(tree: Tree, budget: number): TreeAttack {
  return searchAttack(tree, budget, EXPIRED);
}

/** An attack that takes at least (1 − ε) of the optimum, unless time runs out. */
export function approximateAttack(
  tree: Tree,
  budget: number,
  epsilon: number,
  clock: Clock,
): TreeAttack {
  let best = quickAttack(tree, budget);
  const ordered = tableOrder(tree, budget);
  let guess = Math.max(best.lower, richestRouteAvoiding(tree, budget).overall);
  while (best.lower < (1 - epsilon) * best.upper) {
    const unit = unitFor(guess, epsilon, ordered.size);
    const most = divideUp(Math.min(2 * guess, best.upper + 1), unit);
    const steps = ordered.prize.map((prize) => divideDown(prize, unit));
    const table = new Table(prizeAxis(ordered, budget, steps, most), clock);
    const layers = table.fill() ? table.attack() : undefined;
    if (!layers) break;

    const isCutShort = table.optimum === most;
    const upper = isCutShort
      ? best.upper
      : Math.min(best.upper, unit * table.optimum + (unit - 1) * ordered.size);
    const found = attackOn(tree, layers, upper);
    best = found.lower >= best.lower ? found : { ...best, upper };
    if (!isCutShort) break;
    guess = best.lower;
  }
  return best;
}

/**
 * Bounds for every edge. The edge with the least upper bound leaves at most (1 + ε) of what the best
 * edge leaves, unless time runs out. With `everyEdge`, that holds for each edge's own bound.
 */
export function approximateRanking(
  tree: Tree,
  budget: number,
  candidates: Candidates,
  attack: TreeAttack,
  epsilon: number,
  clock: Clock,
  everyEdge: boolean,
): Ranking {
  const { lower, upper } = new SealBounds(tree, budget, attack);
  const ranking = { lower, upper };
  const ordered = tableOrder(tree, budget);
  // The scale must come from what is left after sealing, which can be far less than before.
  richestRouteAvoiding(tree, budget).avoiding.forEach((prize, layer) => {
    lower[layer] = Math.max(lower[layer], prize);
    if (prize === 0) upper[layer] = 0;
  });
  const isLoose = (bounds: { lower: number; upper: number }): boolean =>
    bounds.upper > (1 + epsilon) * bounds.lower;
  const leastLoose = (): number => {
    const best = bestOf(tree, candidates, ranking);
    if (!everyEdge) return best && isLoose(best) ? best.lower : Infinity;
    return lower.reduce(
      (least, own, layer) =>
        candidates.sealable[layer] && isLoose({ lower: own, upper: upper[layer] })
          ? Math.min(least, own)
          : least,
      Infinity,
    );
  };

  // Each table settles the edges that leave less than twice the guess.
  for (let guess = leastLoose(); guess <= attack.upper; guess = Math.max(2 * guess, leastLoose())) {
    const unit = unitFor(guess, epsilon, ordered.size);
    const most = divideUp(Math.min(2 * guess, attack.upper + 1), unit) + ordered.size;
    const steps = ordered.prize.map((prize) => divideUp(prize, unit));
    const table = new Table(prizeAxis(ordered, budget, steps, most), clock);
    const optima = table.fill() ? table.optimaWithout(tree.size) : undefined;
    if (!optima) break;
    optima.forEach((optimum, layer) => {
      lower[layer] = Math.max(
        lower[layer],
        unit * Math.min(optimum, most) - (unit - 1) * ordered.size,
      );
      if (optimum < most) upper[layer] = Math.min(upper[layer], unit * optimum);
    });
  }
  return ranking;
}

function unitFor(guess: number, epsilon: number, size: number): number {
  return Math.max(1, Math.floor((epsilon * guess) / size));
}

/** The most prize on one affordable route, overall and where each layer is avoided. O(n). */
function richestRouteAvoiding(
  tree: Tree,
  budget: number,
): { overall: number; avoiding: Float64Array } {
  const { size, end } = tree;
  const costs = routeCosts(tree);
  const prizes = routeCosts(withCosts(tree, tree.prize)).map((prize, layer) =>
    costs[layer] <= budget ? prize : 0,
  );
  // A route avoids a layer if it ends before it in preorder, or after its subtree.
  const fromHereOn = new Float64Array(size + 1);
  for (let layer = size - 1; layer >= 0; layer--)
    fromHereOn[layer] = Math.max(prizes[layer], fromHereOn[layer + 1]);
  const avoiding = new Float64Array(size);
  for (let layer = 0, before = 0; layer < size; layer++) {
    avoiding[layer] = Math.max(before, fromHereOn[end[layer]]);
    before = Math.max(before, prizes[layer]);
  }
  return { overall: fromHereOn[0], avoiding };
}
