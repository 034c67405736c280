// With many attackers, even quick bounds for each would overrun the time limit. These cost far less.
import { borrowedAttack, borrowedSeal } from '../../solver/borrowed-bounds';
import type { Threat } from '../../solver/threat';
import type { AnalysisContext } from '../context';
import type { Question } from '../questions';
import { candidatesAgainst } from '../solver-input';

/** Files true but loose bounds where there are none yet. False if the question has no such answer. */
export function borrowBounds(context: AnalysisContext, { topic, index }: Question): boolean {
  const { problem, findings } = context;
  if (findings.refusal) return false;
  const own = findings.attackers[index];
  const threatFor = (field: 'attack' | 'bestCase'): Threat =>
    field === 'attack' ? context.threat(index) : context.bestCaseThreat(index);

  if (topic === 'attack' || topic === 'bestCase') {
    // The first of a system is worth a real try.
    if (!findings.attackers.some((other) => other[topic])) return false;
    const precedents = problem.attackers.flatMap(({ budget, held }, other) => {
      const attack = findings.attackers[other][topic];
      return attack && held.length === 0 ? { budget, attack } : [];
    });
    own[topic] ??= borrowedAttack(threatFor(topic), precedents, problem.totalPrize);
    return true;
  }
  if (topic === 'bestEdge' || topic === 'bestCaseEdge') {
    const field = topic === 'bestEdge' ? 'attack' : 'bestCase';
    const attack = own[field];
    const threat = threatFor(field);
    if (attack)
      own[topic] ??= borrowedSeal(threat, candidatesAgainst(problem, threat), attack) ?? null;
    return true;
  }
  return false;
}
