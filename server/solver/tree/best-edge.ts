// The best infinity edge, and all edges, by solving only where the bounds leave a doubt.
import type { Clock, Ranking, Seal, Candidates } from '../answer';
import { leastAmong, leastLeft, leavesAtMost, settleEach } from '../seal-search';
import type { TreeAttack } from './attack';
import { bestOf, compareTied, SealBounds } from './seal-bounds';
import { topmost, type Tree } from './tree';

/** With more edges than this in doubt, tightening all their bounds at once pays off. */
const WORTH_TIGHTENING = 12;

/** `attack` is the best that is known on the tree as it stands. */
export function searchBestEdge(
  tree: Tree,
  budget: number,
  candidates: Candidates,
  attack: TreeAttack,
  clock: Clock,
): Seal | undefined {
  const bounds = new SealBounds(tree, budget, attack);
  const { lower, upper } = bounds;

  // Sealing an edge never leaves more than sealing one under it, so the least is found at the top.
  const tops = topmost(tree, candidates.sealable);
  if (tops.length === 0) return undefined;
  const known = leastAmong(upper, tops);
  const doubtful = tops
    .filter((layer) => lower[layer] < known)
    .sort((a, b) => upper[a] - upper[b] || lower[a] - lower[b]);
  if (doubtful.length > WORTH_TIGHTENING) bounds.tighten(clock);
  const least = leastLeft(bounds, doubtful, known, clock);
  const proven = leastAmong(lower, tops);

  // An edge further down may leave just as little and cut off less.
  if (proven === least) {
    const tied: number[] = [];
    for (let layer = 0; layer < tree.size; layer++) {
      if (candidates.sealable[layer] && lower[layer] <= least) tied.push(layer);
    }
    tied.sort((a, b) => compareTied(tree, candidates, a, b));
    for (const layer of tied) if (leavesAtMost(bounds, layer, least, clock)) break;
  }
  const best = bestOf(tree, candidates, bounds);
  return best && { ...best, lower: proven };
}

/** The edges that seem to help most are settled first, in case time runs out. */
export function searchRanking(
  tree: Tree,
  budget: number,
  { sealable }: Candidates,
  attack: TreeAttack,
  clock: Clock,
): Ranking {
  const bounds = new SealBounds(tree, budget, attack);
  const { lower, upper } = bounds;
  const doubtful = attack.layers
    .filter((layer) => sealable[layer])
    .sort((a, b) => upper[a] - upper[b] || a - b);
  if (doubtful.length > WORTH_TIGHTENING) bounds.tighten(clock);
  settleEach(bounds, doubtful, clock);
  return { lower, upper };
}
