// The tree as the two players see it: a position for each effect of an option, and each layer above one.
// Whatever has no option at or under it offers the defender nothing to decide, so it is folded
// into a few moves of the attacker's at the position above it.
import { relax } from '../tree/relaxation';
import { sum } from '../numbers';
import { createTree, OUTSIDE, reorder, withinReach } from '../tree/tree';
import { withAmounts, type Threat } from '../threat';
import { treeOf } from '../tree/engine';
import type { PlanSearch } from './plan-search';
import type { Option } from './option';

export interface Move {
  cost: number;
  prize: number;
}

export interface GameTree {
  size: number;
  end: Int32Array;
  shares: (OptionShare | undefined)[];
  /** For each threat, its ways to take each position, and what buying the share does to them. */
  attackers: AttackerMoves[];
}

/**
 * One effect of an option, with a share of its price. A game lets the defender buy shares one by one,
 * and adds up cuts on one layer. Both only help the defender, so its bound stays true.
 */
export interface OptionShare {
  option: Option;
  price: number;
  layer: number;
  adds: number;
  /** The most prize that it leaves on the layer. It is Infinity for a raise. */
  leaves: number;
}

export interface AttackerMoves {
  budget: number;
  moves: Move[][];
  adds: number[];
  /** What each position's share takes off this attacker's prize. */
  cuts: number[];
}

/**
 * A layer has a position for each share on it, and the attacker takes the layer at the last of them.
 * One final position, for the outside, holds the subtrees that no option touches.
 */
interface Position {
  layer: number;
  share?: OptionShare;
  isLast: boolean;
}

export function buildGameTree(search: PlanSearch): GameTree {
  const { size, parent } = treeOf(search.threats[0]);
  const combined = wantingAllPrizes(search.threats);
  const sharesOn = new Map<number, OptionShare[]>();
  const isActive = new Uint8Array(size);
  for (const share of sharesOf(search, combined)) {
    const others = sharesOn.get(share.layer);
    if (others) others.push(share);
    else sharesOn.set(share.layer, [share]);
    for (let layer = share.layer; layer !== OUTSIDE && !isActive[layer]; layer = parent[layer])
      isActive[layer] = 1;
  }

  // Several shares on one layer become a chain of positions.
  const positions: Position[] = [];
  const parents: number[] = [];
  const lastPosition = new Int32Array(size);
  for (let layer = 0; layer < size; layer++) {
    if (!isActive[layer]) continue;
    const chain = sharesOn.get(layer) ?? [undefined];
    let above = parent[layer] === OUTSIDE ? OUTSIDE : lastPosition[parent[layer]];
    chain.forEach((share, link) => {
      parents.push(above);
      above = positions.length;
      lastPosition[layer] = above;
      positions.push({ layer, share, isLast: link === chain.length - 1 });
    });
  }

  const nothing = new Float64Array(positions.length);
  const worth = prizePerCost(search, combined);
  const shape = reorder(
    createTree(Int32Array.from(parents), nothing, nothing),
    Float64Array.from(positions, ({ layer }) => -worth[layer]),
  );
  const ordered = [
    ...Array.from(shape.origin, (entry) => positions[entry]),
    { layer: OUTSIDE, isLast: true },
  ];
  return {
    size: ordered.length,
    end: Int32Array.from([...shape.end, ordered.length]),
    shares: ordered.map((entry: Position) => entry.share),
    attackers: search.threats.map((threat) => movesOf(search, threat, ordered, isActive)),
  };
}

/** The first attacker, with every prize that any of them wants. It guides choices that no bound rests on. */
function wantingAllPrizes([first, ...others]: readonly Threat[]): Threat {
  const prize = first.network.prize.slice();
  for (const own of new Set(others.map(({ network }) => network.prize)))
    for (let layer = 0; layer < own.length; layer++)
      prize[layer] = Math.max(prize[layer], own[layer]);
  return withAmounts(first, { prize });
}

function cutBy(
  { layer, leaves }: Pick<OptionShare, 'layer' | 'leaves'>,
  prize: Float64Array,
): number {
  return Math.max(0, prize[layer] - leaves);
}

/** An option's price is shared out by the harm that each effect does, so that no share is a bargain. */
function sharesOf(search: PlanSearch, threat: Threat): OptionShare[] {
  const { size, parent, cost, prize } = treeOf(search.under(threat, []));
  const multiplier = multiplierOf(search, threat);
  const worth = new Float64Array(size);
  for (let layer = size - 1; layer >= 0; layer--) {
    worth[layer] = Math.max(0, worth[layer] + prize[layer] - multiplier * cost[layer]) || 0;
    if (parent[layer] !== OUTSIDE) worth[parent[layer]] += worth[layer];
  }
  const harmOf = (effect: Omit<OptionShare, 'option' | 'price'>): number =>
    1 + Math.min(worth[effect.layer], cutBy(effect, prize) + (multiplier * effect.adds || 0));
  return search.options.flatMap((option) => {
    const effects = [
      ...option.raises.map(({ edge, adds }) => ({ layer: edge, adds, leaves: Infinity })),
      ...option.cuts.map(({ layer, prize: leaves }) => ({ layer, adds: 0, leaves })),
    ];
    const harm = effects.reduce((total, effect) => total + harmOf(effect), 0);
    let unshared = option.price;
    return effects.map((effect) => {
      const price = Math.min(unshared, Math.floor(option.price * (harmOf(effect) / harm)));
      unshared -= price;
      return { ...effect, option, price };
    });
  });
}

/** The bound is tightest when the layers that the attacker wants most are played first. */
function prizePerCost(search: PlanSearch, threat: Threat): Float64Array {
  const tree = treeOf(threat);
  const { size, parent } = tree;
  const multiplier = multiplierOf(search, threat);
  const cost = tree.cost.slice();
  const prize = tree.prize.slice();
  for (let layer = size - 1; layer >= 0; layer--) {
    if (parent[layer] === OUTSIDE || !(prize[layer] > multiplier * cost[layer])) continue;
    cost[parent[layer]] += cost[layer];
    prize[parent[layer]] += prize[layer];
  }
  return prize.map((own, layer) => (own === 0 ? 0 : Math.min(Number.MAX_VALUE, own / cost[layer])));
}

/** What a unit of budget is worth to this attacker under the best plan so far. */
function multiplierOf(search: PlanSearch, threat: Threat): number {
  const tree = withinReach(treeOf(search.under(threat, search.best ?? [])), threat.budget);
  return relax(tree, threat.budget).multiplier || sum(tree.prize) / (8 * sum(tree.cost) + 1);
}

/** The attacker's moves are the relaxed attacks at these multiples of the multiplier. */
const SPREAD = [0, 0.25, 0.5, 0.7, 0.85, 1, 1.15, 1.4, 2, 4, 2 ** 54];

function movesOf(
  search: PlanSearch,
  threat: Threat,
  positions: Position[],
  isActive: Uint8Array,
): AttackerMoves {
  const { size, parent, cost, prize } = treeOf(search.under(threat, []));
  const moves = positions.map(({ isLast }): Move[] => (isLast ? [] : [{ cost: 0, prize: 0 }]));
  const multiplier = multiplierOf(search, threat);
  for (const factor of SPREAD) {
    // Shifted by one, so that the outside has a slot.
    const costUnder = new Float64Array(size + 1);
    const prizeUnder = new Float64Array(size + 1);
    for (let layer = size - 1; layer >= 0; layer--) {
      costUnder[layer + 1] += cost[layer];
      prizeUnder[layer + 1] += prize[layer];
      const subtreeCost = costUnder[layer + 1];
      const subtreePrize = prizeUnder[layer + 1];
      if (isActive[layer] || !(subtreePrize > factor * multiplier * subtreeCost)) continue;
      costUnder[parent[layer] + 1] += subtreeCost;
      prizeUnder[parent[layer] + 1] += subtreePrize;
    }
    positions.forEach(({ layer, isLast }, position) => {
      const move = { cost: costUnder[layer + 1], prize: prizeUnder[layer + 1] };
      if (isLast && move.cost <= threat.budget && move.cost !== moves[position].at(-1)?.cost)
        moves[position].push(move);
    });
  }
  const held = new Set(threat.held);
  const adds = positions.map(({ share }) => (share && !held.has(share.layer) ? share.adds : 0));
  const cuts = positions.map(({ share }) => (share ? cutBy(share, prize) : 0));
  return { budget: threat.budget, moves, adds, cuts };
}
