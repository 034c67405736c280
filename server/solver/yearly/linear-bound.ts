// A bound on one attacker's yearly loss that is linear in the purchases (a Benders cut).
//
// Take a good attack for each budget under some plan. Under any other plan, each of them can do without
// the edges that a further option raises, and all that lies behind those. It then still fits its budget.
import type { TabledAttack } from '../decision-diagram/table';
import type { Option } from '../defense/option';
import { hypergraphOf } from '../hypergraph/hypergraph';
import type { Network } from '../threat';
import type { Opponent } from './opponents';

/** Every plan leaves at least `loss`, less the damage of each of its options. Both use relative weights. */
export interface LinearBound {
  loss: number;
  damage: Float64Array;
}

/** The attacks ascend, and are priced for `network`, in which `chosen` is bought. */
export function linearBoundOf(
  { firstBudget, threat, relativeWeight }: Opponent,
  options: readonly Option[],
  { network, chosen }: { network: Network; chosen: readonly number[] },
  attacks: readonly TabledAttack[],
): LinearBound {
  const stakes = new Stakes(network);
  let loss = 0;
  let totalWeight = 0;
  for (const [step, attack] of attacks.entries()) {
    const nextCost = attacks.at(step + 1)?.cost ?? threat.budget + 1;
    const weight = relativeWeight * (nextCost - Math.max(firstBudget, attack.cost));
    loss += weight * attack.prize;
    totalWeight += weight;
    stakes.add(attack, weight);
  }
  for (const layer of threat.held) stakes.takenWeight[layer] = totalWeight;

  const damage = Float64Array.from(options, ({ raises, cuts }) => {
    let total = 0;
    for (const { edge, adds } of raises) if (adds > 0) total += stakes.behindEdge[edge];
    for (const { layer, prize } of cuts)
      total += stakes.takenWeight[layer] * Math.max(0, network.prize[layer] - prize);
    return Math.min(total, loss);
  });
  for (const option of chosen) damage[option] = 0;
  return { loss, damage };
}

/** Weighted sums over attacks: of the prize that relies on each edge, and of taking each layer. */
class Stakes {
  readonly behindEdge: Float64Array;
  readonly takenWeight: Float64Array;
  /** For the attack in hand: the edge into each layer, its uses as a tail, and the prize beyond it. */
  private readonly entry: Int32Array;
  private readonly uses: Int32Array;
  private readonly beyond: Float64Array;

  constructor(private readonly network: Network) {
    const layerCount = network.prize.length;
    this.behindEdge = new Float64Array(network.to.length);
    this.takenWeight = new Float64Array(layerCount);
    this.entry = new Int32Array(layerCount).fill(NO_EDGE);
    this.uses = new Int32Array(layerCount);
    this.beyond = new Float64Array(layerCount);
  }

  /** A prize that relies on an edge in two ways counts twice, which only weakens the bound. */
  add(attack: TabledAttack, weight: number): void {
    const { entry, uses, beyond } = this;
    const { to, prize } = this.network;
    const { first, items: tails } = hypergraphOf(this.network).tails;
    for (const edge of attack.edges) {
      entry[to[edge]] = edge;
      beyond[to[edge]] = 0;
      for (let at = first[edge]; at < first[edge + 1]; at++) uses[tails[at]]++;
    }
    const ends = attack.edges.filter((edge) => uses[to[edge]] === 0);
    for (let edge = ends.pop(); edge !== undefined; edge = ends.pop()) {
      const layer = to[edge];
      const behind = Math.min(attack.prize, prize[layer] + beyond[layer]);
      this.behindEdge[edge] += weight * behind;
      this.takenWeight[layer] += weight;
      for (let at = first[edge]; at < first[edge + 1]; at++) {
        const tail = tails[at];
        beyond[tail] += behind;
        // A layer that is held has no entry.
        if (--uses[tail] === 0 && entry[tail] !== NO_EDGE) ends.push(entry[tail]);
      }
    }
  }
}

const NO_EDGE = -1;
