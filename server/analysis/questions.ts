import type { Problem } from './problem';

/** In the order in which they are answered: what the user is waiting for comes first. */
export const TOPICS = [
  'attack',
  'bestEdge',
  'verdict',
  'bestCase',
  'bestCaseEdge',
  'milestones',
  'plan',
  'margin',
  'cheapest',
  'control',
  'curve',
  'ranking',
  'sensitivity',
  'planJump',
  'nextStep',
  'frontier',
] as const;
export type Topic = (typeof TOPICS)[number];

/** These are about one `defend`, and their answers are filed with its plan. Each builds on the one named. */
export const PLAN_TOPICS: Partial<Record<Topic, Topic | null>> = {
  plan: null,
  cheapest: 'plan',
  planJump: 'cheapest',
  nextStep: 'cheapest',
};

export interface Question {
  topic: Topic;
  /** Of the attacker, requirement, defense, control or range that the topic is about. */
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
    if (topic in PLAN_TOPICS) return problem.defenses.keys();
    if (topic === 'sensitivity') return problem.ranges.keys();
    if (topic === 'frontier') return problem.attackers.length > 0 ? [0] : [];
    if (topic === 'verdict' || topic === 'margin') return problem.requirements.keys();
    if (topic === 'control') return problem.controls.keys();
    if ((topic === 'bestCase' || topic === 'bestCaseEdge') && !problem.bestCase) return [];
    return attacker === undefined ? problem.attackers.keys() : [attacker];
  };
  return topics.flatMap((topic) => Array.from(indexesFor(topic), (index) => ({ topic, index })));
}

/** The questions whose answers an answer to this one builds on. */
export function prerequisitesOf(problem: Problem, { topic, index }: Question): Question[] {
  const attacksOf = (attackers: Iterable<number>): Question[] =>
    Array.from(attackers, (attacker) => ({ topic: 'attack', index: attacker }));
  const earlier = PLAN_TOPICS[topic];
  if (earlier) return [{ topic: earlier, index }];
  switch (topic) {
    case 'plan':
      return attacksOf(problem.defenses[index].attackers);
    case 'verdict':
      return attacksOf(problem.requirements[index].attackers);
    case 'bestCaseEdge':
      return [
        { topic: 'bestEdge', index },
        { topic: 'bestCase', index },
      ];
    case 'control':
    case 'sensitivity':
      return attacksOf(problem.attackers.keys());
    case 'attack':
    case 'margin':
    case 'curve':
    case 'frontier':
      return [];
    default:
      return attacksOf([index]);
  }
}

/** These questions and all that they build on, each once. */
export function withPrerequisites(problem: Problem, questions: Question[]): Question[] {
  const all = new Map(questions.map((question) => [keyOf(question), question]));
  // A map's iterator also visits what is added meanwhile.
  for (const question of all.values())
    for (const earlier of prerequisitesOf(problem, question)) all.set(keyOf(earlier), earlier);
  return [...all.values()];
}

/**
 * If time runs out, attackers borrow bounds from outsiders of a like budget. So the attacks of
 * outsiders come first: that of the largest budget, and then ever more finely across the range.
 */
export function inOrderOfUse({ attackers }: Problem, questions: Question[]): Question[] {
  const urgency = new Float64Array(attackers.length);
  [...attackers.keys()]
    .filter((attacker) => attackers[attacker].held.length === 0)
    .sort((a, b) => attackers[b].budget - attackers[a].budget)
    .forEach((attacker, rank) => (urgency[attacker] = rank & -rank || attackers.length));
  const urgencyOf = ({ topic, index }: Question): number =>
    topic === 'attack' || topic === 'bestCase' ? urgency[index] : 0;
  return questions.toSorted((a, b) => urgencyOf(b) - urgencyOf(a));
}
