// What sealing each edge of a network leaves. Only an edge of the optimal attack can lower it, and
// any attack, less what it takes by way of an edge, avoids that edge. So few need a solve.
import { HELD, type Attack, type Clock, type Goal, type Ranking, type Seal } from '../answer';
import type { EngineCore, SealQuery } from '../engine';
import { leastAmong, leastLeft, leavesAtMost, settleEach } from '../seal-search';
import { needsOf, withSealed, type Threat } from '../threat';

export function bestSeal(
  core: EngineCore,
  { threat, candidates, attack }: SealQuery,
  clock: Clock,
): Seal | undefined {
  const sealable = [...candidates.sealable.keys()].filter((edge) => candidates.sealable[edge]);
  if (sealable.length === 0) return undefined;
  const seals = new NetworkSealBounds(core, threat, attack);
  const { lower, upper } = seals;
  const doubtful = sealable
    .filter((edge) => lower[edge] < attack.upper)
    .sort((a, b) => lower[a] - lower[b]);
  const least = leastLeft(seals, doubtful, attack.upper, clock);
  const proven = leastAmong(lower, sealable);

  const cutOff = core.layersCutOff(threat.network);
  const tied = sealable
    .filter((edge) => lower[edge] <= least)
    .sort((a, b) => cutOff[a] - cutOff[b] || candidates.order[a] - candidates.order[b]);
  // Ties are worth a solve only once the least is proven.
  const leavesLeast = (edge: number): boolean =>
    proven === least ? leavesAtMost(seals, edge, least, clock) : upper[edge] <= least;
  // With nothing proven yet, the edge that the attack leans on most is the best guess.
  const isGuess = least === attack.upper && proven < attack.lower;
  const edge = isGuess
    ? tied.reduce((a, b) => (lower[b] < lower[a] ? b : a))
    : (tied.find(leavesLeast) ?? tied[0]);
  return { edge, lower: proven, upper: least };
}

/** The edges that seem to help most are settled first, in case time runs out. */
export function rankSeals(
  core: EngineCore,
  { threat, candidates, attack }: SealQuery,
  clock: Clock,
): Ranking {
  const seals = new NetworkSealBounds(core, threat, attack);
  const { lower, upper } = seals;
  const detours = new Map<number, number>();
  const doubtful = attack.edges
    .filter((edge) => candidates.sealable[edge] === 1)
    .sort((a, b) => lower[a] - lower[b]);
  settleEach(seals, doubtful, clock, (edge) => {
    const detour = seals.detourRound(edge);
    if (detour !== undefined) detours.set(edge, detour);
  });
  return { lower, upper, detours };
}

class NetworkSealBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For each edge of the attack, the richest attack that does without it altogether. */
  private readonly witnesses = new Map<number, Attack>();

  constructor(
    private readonly core: EngineCore,
    private readonly threat: Threat,
    private readonly attack: Attack,
  ) {
    this.lower = new Float64Array(threat.network.to.length);
    this.upper = new Float64Array(threat.network.to.length).fill(attack.upper);
    this.learn(attack);
  }

  solve(edge: number, clock: Clock, goal: Goal): void {
    const found = this.core.findAttack(withSealed(this.threat, edge), clock, goal);
    this.upper[edge] = Math.min(this.upper[edge], found.upper);
    this.learn(found);
    this.witnesses.set(edge, found);
  }

  /** The edge by which the attacker, once this one is sealed, gets most of what lay behind it. */
  detourRound(sealed: number): number | undefined {
    const { network } = this.threat;
    const witness = this.witnesses.get(sealed);
    if (!witness) return undefined;
    const behind = new Set([network.to[sealed]]);
    const dependsOnSeal = (edge: number): boolean =>
      behind.has(network.from[edge]) || needsOf(network, edge).some((need) => behind.has(need));
    for (const edge of this.attack.edges) {
      if (edge !== HELD && dependsOnSeal(edge)) behind.add(network.to[edge]);
    }
    const prizes = this.core.prizeLostToSeals(network, witness);
    return witness.edges
      .filter((edge) => edge !== HELD && behind.has(network.to[edge]) && !dependsOnSeal(edge))
      .sort((a, b) => prizes[b] - prizes[a])
      .at(0);
  }

  private learn(found: Attack): void {
    const { lower } = this;
    const behind = this.core.prizeLostToSeals(this.threat.network, found);
    for (const edge of this.attack.edges) {
      if (edge !== HELD && behind[edge] === 0 && found.lower > lower[edge])
        this.witnesses.set(edge, found);
    }
    for (let edge = 0; edge < lower.length; edge++)
      lower[edge] = Math.max(lower[edge], found.lower - behind[edge]);
  }
}
