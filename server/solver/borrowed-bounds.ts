// Bounds with no search at all, borrowed from attacks that are already known.
import { HELD, type Attack, type Candidates, type Seal } from './answer';
import { checkedAttack, checkedSeal } from './answer-checks';
import { footholdCost, prizeLostToSeals } from './solver';
import type { Threat } from './threat';

/** An attack on the same network by someone who holds nothing. */
export interface KnownAttack {
  budget: number;
  attack: Attack;
  /** Whether its attacker wants every prize that the borrower does. Only then does its bound carry over. */
  wantsAsMuch: boolean;
}

const NOTHING: Attack = {
  layers: new Int32Array(0),
  edges: new Int32Array(0),
  cost: 0,
  lower: 0,
  upper: Infinity,
};

/** The richest known attack that the budget pays for, under the bound of one whose budget is no less. */
export function borrowedAttack(
  threat: Threat,
  knownAttacks: KnownAttack[],
  totalPrize: number,
): Attack {
  const { budget, held } = threat;
  // An outsider can do what an insider does by first paying for the foothold.
  const foothold = footholdCost(threat);
  let richest = NOTHING;
  let upper = totalPrize;
  for (const { budget: own, attack, wantsAsMuch } of knownAttacks) {
    if (attack.cost <= budget && attack.lower > richest.lower) richest = attack;
    if (wantsAsMuch && own >= budget + foothold) upper = Math.min(upper, attack.upper);
  }
  const fitsAsItIs = held.length === 0 && prizeOf(threat, richest.layers) === richest.lower;
  const borrowed = fitsAsItIs ? richest : adaptedTo(threat, richest);
  return checkedAttack(threat, { ...borrowed, upper });
}

function prizeOf({ network }: Threat, layers: Int32Array): number {
  return layers.reduce((sum, layer) => sum + network.prize[layer], 0);
}

/** The attack from this attacker's foothold, without the steps that lead to nothing they want. */
function adaptedTo(threat: Threat, attack: Attack): Attack {
  const { network, held } = threat;
  const isHeld = new Uint8Array(network.prize.length);
  for (const layer of held) isHeld[layer] = 1;
  const entries = attack.edges.map((edge, step) => (isHeld[attack.layers[step]] ? HELD : edge));
  const behind = prizeLostToSeals(network, { ...attack, edges: entries });
  const paid = entries.filter((edge) => edge !== HELD && behind[edge] > 0);
  const layers = new Int32Array(held.length + paid.length);
  const edges = new Int32Array(layers.length).fill(HELD);
  layers.set(held);
  layers.set(
    paid.map((edge) => network.to[edge]),
    held.length,
  );
  edges.set(paid, held.length);
  // The attacks on a tree list their layers in preorder.
  if (network.kind === 'tree') {
    layers.sort();
    edges.set(layers.map((layer) => (isHeld[layer] ? HELD : layer)));
  }
  return {
    ...attack,
    layers,
    edges,
    cost: paid.reduce((sum, edge) => sum + network.cost[edge], 0),
    lower: prizeOf(threat, layers),
  };
}

/** The edge that the attack leans on most. The rest of the attack survives any seal. */
export function borrowedSeal(
  { network }: Threat,
  { sealable }: Candidates,
  attack: Attack,
): Seal | undefined {
  let edge = sealable.indexOf(1);
  if (edge < 0) return undefined;
  const behind = prizeLostToSeals(network, attack);
  for (const own of attack.edges)
    if (own !== HELD && sealable[own] && behind[own] > behind[edge]) edge = own;
  return checkedSeal({ edge, lower: attack.lower - behind[edge], upper: attack.upper });
}
