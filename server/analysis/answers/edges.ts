// What sealing one edge leaves.
import type { Attack, Clock, Seal } from '../../solver/answer';
import type { SealQuery } from '../../solver/engine';
import { bestEdge, findAttack, rankEdges } from '../../solver/solver';
import { withSealed, type Threat } from '../../solver/threat';
import { safer, type AnalysisContext } from '../context';
import { candidatesAgainst } from '../solver-input';

function sealProblemOf(
  { problem, solverOptions }: AnalysisContext,
  threat: Threat,
  attack: Attack,
): SealQuery {
  return {
    threat,
    attack,
    candidates: candidatesAgainst(problem, threat),
    method: solverOptions.method,
  };
}

export function answerBestEdge(context: AnalysisContext, attacker: number, clock: Clock): void {
  const own = context.findings.attackers[attacker];
  if (!own.attack) return;
  const seal = bestEdge(sealProblemOf(context, context.threat(attacker), own.attack), clock);
  own.bestEdge = seal ? safer(own.bestEdge, seal) : null;
}

export function answerBestCaseEdge(context: AnalysisContext, attacker: number, clock: Clock): void {
  const own = context.findings.attackers[attacker];
  if (!own.bestCase) return;
  const threat = context.bestCaseThreat(attacker);
  const seal = bestEdge(sealProblemOf(context, threat, own.bestCase), clock);
  own.bestCaseEdge = seal ? preferUsualEdge(own.bestEdge, seal, threat, clock) : null;
}

/** The worst case's edge is the one to name, unless it is proven to do worse here. */
function preferUsualEdge(
  usual: Seal | null | undefined,
  found: Seal,
  threat: Threat,
  clock: Clock,
): Seal {
  if (!usual || usual.edge === found.edge) return found;
  const left = findAttack(withSealed(threat, usual.edge), clock, { enough: found.upper + 1 });
  if (left.lower > found.upper) return found;
  return { ...found, edge: usual.edge, upper: Math.max(found.upper, left.upper) };
}

export function answerRanking(context: AnalysisContext, attacker: number, clock: Clock): void {
  const own = context.findings.attackers[attacker];
  if (!own.attack) return;
  const found = rankEdges(sealProblemOf(context, context.threat(attacker), own.attack), clock);
  const { lower, upper } = own.ranking ?? found;
  own.ranking = {
    ...found,
    lower: found.lower.map((prize, edge) => Math.max(prize, lower[edge])),
    upper: found.upper.map((prize, edge) => Math.min(prize, upper[edge])),
  };
}
