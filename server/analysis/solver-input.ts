// A system as one attacker meets it.
import type { Candidates } from '../solver/answer';
import { sealOption, type Demand, type Option } from '../solver/defense/option';
import { withAmounts, type Network, type Threat } from '../solver/threat';
import type { Amounts, AttackerProfile, Problem } from './problem';

export function networkOf(
  { shape, from, to, worstCase }: Problem,
  { cost, prize }: Amounts = worstCase,
): Network {
  return { ...shape, from, to, cost, prize };
}

export function threatOf(
  problem: Problem,
  attacker: number,
  { cost, prize } = problem.worstCase,
): Threat {
  const profile = problem.attackers[attacker];
  const network = networkOf(problem, { cost, prize: prizesFor(profile, prize) });
  return { network, budget: profile.budget, held: profile.held };
}

/** A prize that an attacker does not want is 0 to that attacker. */
function prizesFor({ wants, ignores }: AttackerProfile, prize: Float64Array): Float64Array {
  if (!wants && ignores.length === 0) return prize;
  const counted = wants ? new Float64Array(prize.length) : prize.slice();
  for (const layer of wants ?? []) counted[layer] = prize[layer];
  for (const layer of ignores) counted[layer] = 0;
  return counted;
}

/** The edges into what an insider holds cannot be sealed against them. */
export function candidatesAgainst(
  { to, sealable, fileOrder: order }: Problem,
  { network, held }: Threat,
): Candidates {
  if (held.length === 0) return { sealable, order };
  const isHeld = new Uint8Array(network.prize.length);
  for (const layer of held) isHeld[layer] = 1;
  const open = sealable.slice();
  for (let edge = 0; edge < to.length; edge++) if (isHeld[to[edge]]) open[edge] = 0;
  return { sealable: open, order };
}

/** Every edge that may be sealed, as something to buy for 1. */
export function sealOptions({ sealable }: Problem): Option[] {
  return [...sealable.keys()].filter((edge) => sealable[edge]).map(sealOption);
}

/** What a requirement asks of a plan, for each attacker whom it speaks of. */
export function demandsOf(
  problem: Problem,
  requirement: Problem['requirements'][number],
): Demand[] {
  return requirement.attackers.map((attacker) => {
    const threat = threatOf(problem, attacker);
    if (requirement.kind === 'prize') return { threat, limit: requirement.limit };
    return { threat: aimedAt(threat, requirement.layer), limit: 0, ignoresCuts: true };
  });
}

/** The same attacker, to whom one layer is worth 1 and all others nothing. */
export function aimedAt(threat: Threat, layer: number): Threat {
  const prize = new Float64Array(threat.network.prize.length);
  prize[layer] = 1;
  return withAmounts(threat, { prize });
}
