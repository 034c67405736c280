// How far a document's numbers can be trusted, in one word.
import { isExact, type Findings } from '../analysis/findings';
import type { System } from '../model/system';
import type { Snapshot } from './snapshot';

export type DocumentStatus = 'solving' | 'exact' | 'bounded' | 'mistakes' | 'idle' | 'failed';

export function documentStatusOf({
  model,
  shownFindings: findings,
  progress,
}: Snapshot): DocumentStatus {
  if (progress !== 'done') return progress;
  if (model.mistakes.length > 0) return 'mistakes';
  const all = [...findings.values()];
  if (all.some(({ refusal }) => refusal !== undefined)) return 'failed';
  if (all.every(({ attackers }) => attackers.length === 0)) return 'idle';
  return [...findings].every(([system, own]) => isProven(system, own)) ? 'exact' : 'bounded';
}

/** The headline numbers: attacks, best edges, plans and requirements. One not yet asked for is not proven. */
function isProven(system: System, { attackers, plans, verdicts }: Findings): boolean {
  const answers = [
    ...attackers.flatMap(({ attack, bestCase, bestEdge }) => [
      attack,
      bestEdge,
      system.hasRanges ? bestCase : null,
    ]),
    ...system.defenses.map((_, index) => plans[index]),
  ];
  return (
    answers.every((bounds) => bounds === null || (bounds && isExact(bounds))) &&
    system.requirements.every(
      (_, index) => (verdicts[index]?.status ?? 'undecided') !== 'undecided',
    )
  );
}
