// Makes a tree cheaper without losing a prize. A stretch that serves only to reach one node is
// exchanged for a cheaper path to that node, from anywhere in the tree that does not hang from it.
import type { Clock } from '../answer';
import { ints, intsFrom } from '../scratch';
import { NO_ARC, ROOT, type Graph } from './graph';
import { pathsFrom } from './paths';

const STEPS_BETWEEN_CLOCK_CHECKS = 1 << 18;

/** Changes the tree in place, and returns what that saved. */
export function exchangePaths(graph: Graph, tree: Int32Array, clock: Clock): number {
  const { size, tail, cost, prize, required, firstIn } = graph;
  const { distance, via } = pathsFrom(graph, cost, tree);
  const children = ints(size);
  for (let node = 1; node < size; node++) if (tree[node] !== NO_ARC) children[tail[tree[node]]]++;
  const isInTree = (node: number): boolean => node === ROOT || tree[node] !== NO_ARC;
  const isMereStep = (node: number): boolean =>
    node !== ROOT && children[node] === 1 && prize[node] === 0 && !required[node];
  const before = intsFrom(tree);
  let saved = 0;
  let steps = 0;

  /** What the path that ends in this arc costs, or Infinity if it starts at or under `top`. */
  const costOfPath = (last: number, top: number): number => {
    let total = cost[last];
    let at = tail[last];
    // A node that was dropped since the paths were found has none.
    for (; !isInTree(at); at = tail[via[at]], steps++)
      total += before[at] === NO_ARC ? cost[via[at]] : Infinity;
    for (; at !== ROOT && at !== top; at = tail[tree[at]]) steps++;
    return at === top ? Infinity : total;
  };

  for (let node = 1; node < size; node++) {
    if (!isInTree(node) || firstIn[node + 1] - firstIn[node] === 1) continue;
    if (steps > STEPS_BETWEEN_CLOCK_CHECKS) {
      if (clock.expired()) break;
      steps = 0;
    }
    let top = node;
    let present = cost[tree[node]];
    for (; isMereStep(tail[tree[top]]); present += cost[tree[top]], steps++) top = tail[tree[top]];
    let best = NO_ARC;
    let least = present;
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
      const estimate = cost[arc] + (isInTree(tail[arc]) ? 0 : distance[tail[arc]]);
      const own = estimate < least && arc !== tree[node] ? costOfPath(arc, top) : Infinity;
      if (own >= least) continue;
      best = arc;
      least = own;
    }
    if (best === NO_ARC) continue;

    saved += present - least;
    for (let at = node, isLast = false; !isLast;) {
      const above = tail[tree[at]];
      isLast = at === top;
      tree[at] = NO_ARC;
      children[above]--;
      at = above;
    }
    for (let at = node, arc = best; !isInTree(at); at = tail[arc], arc = via[at]) {
      tree[at] = arc;
      children[tail[arc]]++;
    }
  }
  return saved;
}
