import type { AttackerFindings, Findings } from './findings';
import { keyOf, PLAN_TOPICS, type Question, type Topic } from './questions';

/** `findings`, with its answers to these questions replaced by those of `source`. */
export function withAnswersFrom(
  findings: Findings,
  source: Findings,
  questions: Question[],
): Findings {
  const merged: Findings = {
    attackers: findings.attackers.map((own) => ({ ...own })),
    plans: [...findings.plans],
    verdicts: [...findings.verdicts],
    margins: [...findings.margins],
    lossWithControl: [...findings.lossWithControl],
    lossWithRange: [...findings.lossWithRange],
    frontier: findings.frontier,
    refusal: findings.refusal ?? source.refusal,
    settled: new Set(findings.settled),
  };
  for (const { topic, index } of questions) {
    if (topic in PLAN_TOPICS) merged.plans[index] = source.plans[index];
    else if (topic === 'sensitivity') merged.lossWithRange[index] = source.lossWithRange[index];
    else if (topic === 'frontier') merged.frontier = source.frontier;
    else if (topic === 'verdict') merged.verdicts[index] = source.verdicts[index];
    else if (topic === 'margin') merged.margins[index] = source.margins[index];
    else if (topic === 'control') merged.lossWithControl[index] = source.lossWithControl[index];
    else
      Object.assign(merged.attackers[index], {
        [topic]: source.attackers[index][topic as keyof AttackerFindings],
      });
    for (const replaced of topic in PLAN_TOPICS ? (Object.keys(PLAN_TOPICS) as Topic[]) : [topic]) {
      const key = keyOf({ topic: replaced, index });
      if (source.settled.has(key)) merged.settled.add(key);
      else merged.settled.delete(key);
    }
  }
  return merged;
}
