// A system as one attacker meets it.
import type { Attack } from '../solver/answer';
import type { Option, Threat } from '../solver/defense/contest';
import type { Candidates } from '../solver/tree/seal-bounds';
import { OUTSIDE, routeTo } from '../solver/tree/tree';
import type { Amounts, Problem } from './problem';

export interface View extends Threat {
  candidates: Candidates;
}

/** The layers that an insider holds cost nothing, and cannot be sealed against them. */
export function viewOf(
  problem: Problem,
  attacker: Problem['attackers'][number],
  amounts: Amounts = problem.worstCase,
): View {
  const { parent, end } = problem;
  const isInsider = attacker.inside !== OUTSIDE;
  const cost = isInsider ? amounts.cost.slice() : amounts.cost;
  const sealable = isInsider ? problem.sealable.slice() : problem.sealable;
  for (const layer of routeTo(problem, attacker.inside)) cost[layer] = sealable[layer] = 0;
  return {
    tree: { size: parent.length, parent, end, cost, prize: amounts.prize },
    budget: attacker.budget,
    inside: attacker.inside,
    candidates: { sealable, order: problem.fileOrder },
  };
}

/** The solver may leave out layers that add little or nothing, but an insider holds theirs regardless. */
export function withHeldLayers(view: View, attack: Attack): Attack {
  if (view.inside === OUTSIDE) return attack;
  const layers = Int32Array.from(new Set([...attack.layers, ...heldLayers(view)])).sort();
  return {
    ...attack,
    layers,
    lower: layers.reduce((sum, layer) => sum + view.tree.prize[layer], 0),
  };
}

export function heldLayers({ tree, inside }: View): number[] {
  return routeTo(tree, inside);
}

/** Every edge that may be sealed, as something to buy for 1. */
export function sealOptions({ sealable }: Problem): Option[] {
  return [...sealable.keys()]
    .filter((layer) => sealable[layer])
    .map((layer) => ({ layer, adds: Infinity, price: 1 }));
}
