// Lists the questions to ask of a problem, and puts them in order.
import { hasRates } from '../model/rates';
import type { Problem } from './problem';
import { TOPIC_DEFINITIONS, TOPICS, type Question, type Subject, type Topic } from './topics';

export { TOPICS, type Question, type Topic };

export function keyOf({ topic, index }: Question): string {
  return `${topic} ${index}`;
}

/** Every question on these topics. Those about attackers can be kept to one of them. */
export function questionsOn(
  problem: Problem,
  topics: readonly Topic[],
  attacker?: number,
): Question[] {
  return topics.flatMap((topic) => {
    const indexes = indexesOf(TOPIC_DEFINITIONS[topic].subject, problem, attacker);
    return Array.from(indexes, (index) => ({ topic, index }));
  });
}

function indexesOf(subject: Subject, problem: Problem, attacker?: number): Iterable<number> {
  switch (subject) {
    case 'attacker':
      return attacker === undefined ? problem.attackers.keys() : [attacker];
    case 'bestCaseAttacker':
      return problem.bestCase ? indexesOf('attacker', problem, attacker) : [];
    case 'ratedAttacker':
      return hasRates(problem) ? indexesOf('attacker', problem, attacker) : [];
    case 'requirement':
      return problem.requirements.keys();
    case 'defense':
      return problem.defenses.keys();
    case 'control':
      return problem.controls.keys();
    case 'range':
      return problem.ranges.keys();
    case 'system':
      return problem.attackers.length > 0 ? [0] : [];
  }
}

/** The questions whose answers an answer to this one builds on. */
export function prerequisitesOf(problem: Problem, { topic, index }: Question): Question[] {
  return TOPIC_DEFINITIONS[topic].prerequisites(index, problem);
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
export function withLendersFirst({ attackers }: Problem, questions: Question[]): Question[] {
  const outsidersByBudget = [...attackers.keys()]
    .filter((attacker) => attackers[attacker].held.length === 0)
    .sort((a, b) => attackers[b].budget - attackers[a].budget);
  const priorities = new Float64Array(attackers.length);
  for (const [rank, attacker] of outsidersByBudget.entries()) {
    // Of eight outsiders, this puts the ranks in the order 0, 4, 2, 6, 1, 3, 5, 7.
    priorities[attacker] = rank === 0 ? attackers.length : largestPowerOfTwoDividing(rank);
  }
  const priorityOf = ({ topic, index }: Question): number =>
    TOPIC_DEFINITIONS[topic].lendsBounds ? priorities[index] : 0;
  return questions.toSorted((a, b) => priorityOf(b) - priorityOf(a));
}

function largestPowerOfTwoDividing(positive: number): number {
  let power = 1;
  while (positive % (2 * power) === 0) power *= 2;
  return power;
}
