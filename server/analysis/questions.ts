import type { Problem } from './problem';

/** In the order in which they are answered: what the user is waiting for comes first. */
export const TOPICS = [
  'attack',
  'bestEdge',
  'verdict',
  'bestCase',
  'bestCaseEdge',
  'plan',
  'margin',
  'control',
  'curve',
  'ranking',
  'milestones',
] as const;
export type Topic = (typeof TOPICS)[number];

export interface Question {
  topic: Topic;
  /** Of the attacker, requirement, defense or control that the topic is about. */
  index: number;
}

export function keyOf({ topic, index }: Question): string {
  return `${topic} ${index}`;
}

/** Every question on these topics. Those about attackers can be kept to one of them. */
export function questionsOn(
  problem: Problem,
  topics: readonly Topic[],
  attacker?: number,
): Question[] {
  const indexesFor = (topic: Topic): Iterable<number> => {
    if (topic === 'plan') return problem.defenses.keys();
    if (topic === 'verdict' || topic === 'margin') return problem.requirements.keys();
    if (topic === 'control') return problem.controls.keys();
    if ((topic === 'bestCase' || topic === 'bestCaseEdge') && !problem.bestCase) return [];
    return attacker === undefined ? problem.attackers.keys() : [attacker];
  };
  return topics.flatMap((topic) => Array.from(indexesFor(topic), (index) => ({ topic, index })));
}

/** The attackers whose optimal attack an answer to this question builds on. */
export function attackersBehind(problem: Problem, { topic, index }: Question): number[] {
  if (topic === 'plan') return problem.defenses[index].attackers;
  if (topic === 'verdict') return problem.requirements[index].attackers;
  if (topic === 'control') return [...problem.attackers.keys()];
  return topic === 'attack' || topic === 'margin' || topic === 'curve' ? [] : [index];
}

/** These questions and the attacks that they build on, each once. */
export function withPrerequisites(problem: Problem, questions: Question[]): Question[] {
  const attacks = questions.flatMap((question) =>
    attackersBehind(problem, question).map((index): Question => ({ topic: 'attack', index })),
  );
  return [
    ...new Map([...questions, ...attacks].map((question) => [keyOf(question), question])).values(),
  ];
}
