// How far a document's numbers can be trusted, in one word.
import { isExact, type Findings } from '../analysis/findings';
import type { Snapshot } from './snapshot';

export type Status = 'solving' | 'exact' | 'bounded' | 'mistakes' | 'idle' | 'failed';

export function statusOf({ model, findings, progress }: Snapshot): Status {
  if (progress !== 'done') return progress;
  if (model.mistakes.length > 0) return 'mistakes';
  const all = [...findings.values()];
  if (all.some(({ refusedBytes }) => refusedBytes !== undefined)) return 'failed';
  if (all.every(({ attackers }) => attackers.length === 0)) return 'idle';
  return all.every(isProven) ? 'exact' : 'bounded';
}

/** The headline numbers: attacks, best edges, plans and requirements. */
function isProven({ attackers, plans, verdicts }: Findings): boolean {
  const answers = [
    ...attackers.flatMap(({ attack, bestCase, bestEdge }) => [attack, bestCase, bestEdge]),
    ...plans,
  ];
  return (
    answers.every((bounds) => !bounds || isExact(bounds)) &&
    verdicts.every((verdict) => verdict?.status !== 'undecided')
  );
}
