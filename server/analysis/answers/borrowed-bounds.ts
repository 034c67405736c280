// With many attackers, even quick bounds for each would overrun the time limit. These cost far less.
import { borrowedAttack, borrowedSeal } from '../../solver/borrowed-bounds';
import type { Threat } from '../../solver/threat';
import type { AnalysisContext } from '../context';
import type { AttackerProfile } from '../problem';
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
    const precedents = problem.attackers.flatMap((lender, other) => {
      const attack = findings.attackers[other][topic];
      if (!attack || lender.held.length > 0) return [];
      const budget = topic === 'attack' ? lender.budget : lender.bestCaseBudget;
      return { budget, attack, wantsAsMuch: wantsAsMuch(lender, problem.attackers[index]) };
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

/** True only if the lender wants every prize that the borrower does. It knows the cases that are quick to tell. */
function wantsAsMuch(lender: AttackerProfile, borrower: AttackerProfile): boolean {
  const startsWith = (list: number[], start: number[]): boolean =>
    start.every((layer, place) => list[place] === layer);
  return (
    startsWith(borrower.ignores, lender.ignores) &&
    (!lender.wants || (borrower.wants !== undefined && startsWith(lender.wants, borrower.wants)))
  );
}
