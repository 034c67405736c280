import type { Findings } from './findings';
import { keyOf } from './questions';
import { TOPIC_DEFINITIONS, TOPICS, type AnswerField, type Question } from './topics';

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
    const { filedIn } = TOPIC_DEFINITIONS[topic];
    copyAnswer(source, merged, filedIn, index);
    // The answers of all topics that share the field were replaced with it.
    const replacedTopics = TOPICS.filter((other) => TOPIC_DEFINITIONS[other].filedIn === filedIn);
    for (const replaced of replacedTopics) {
      const key = keyOf({ topic: replaced, index });
      if (source.settled.has(key)) merged.settled.add(key);
      else merged.settled.delete(key);
    }
  }
  return merged;
}

function copyAnswer(source: Findings, target: Findings, field: AnswerField, index: number): void {
  switch (field) {
    case 'frontier':
      target.frontier = source.frontier;
      break;
    case 'plans':
    case 'verdicts':
    case 'margins':
    case 'lossWithControl':
    case 'lossWithRange':
      target[field][index] = source[field][index];
      break;
    default:
      // This compiles only while every field that is left is one of an attacker's.
      Object.assign(target.attackers[index], { [field]: source.attackers[index][field] });
  }
}
