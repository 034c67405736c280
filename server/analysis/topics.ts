// All that must be decided about a kind of question. The server's main thread reads this table and
// must not load the solver, so the functions that answer are listed in `dispatch.ts`.
import { hasRates } from '../model/rates';
import type { AttackerFindings, Findings } from './findings';
import type { Problem } from './problem';

/** In the order in which they are answered: what the user is waiting for comes first. */
export const TOPICS = [
  'attack',
  'yearly',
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
  'sameMoney',
  'frontier',
  'regrets',
  'leftOut',
] as const;
export type Topic = (typeof TOPICS)[number];

export interface Question {
  topic: Topic;
  /** Which of the topic's subjects it is about. */
  index: number;
  /** For a question on the leading plan: it is dropped if one of these plans can lead instead. */
  yieldsTo?: number[];
}

/** `bestCaseAttacker` is an attacker, but only in a system that has a best case; likewise `ratedAttacker`. */
export type Subject =
  | 'attacker'
  | 'bestCaseAttacker'
  | 'ratedAttacker'
  | 'requirement'
  | 'defense'
  | 'control'
  | 'range'
  | 'system';

/** A field of the findings, or of an attacker's findings. Several topics may add to one. */
export type AnswerField =
  keyof AttackerFindings | Exclude<keyof Findings, 'attackers' | 'refusal' | 'settled'>;

export interface TopicDefinition {
  subject: Subject;
  /** The questions whose answers this one builds on. Their topics must come earlier. */
  prerequisites: (index: number, problem: Problem) => Question[];
  filedIn: AnswerField;
  /**
   * An `awaited` question gets a longer first turn. A `deferred` one takes long and is not read
   * while typing, so it waits for a pause.
   */
  urgency: 'awaited' | 'normal' | 'deferred';
  /** Whether the editor asks it after every edit, and not only when the answer is to be shown. */
  isAskedInBackground: boolean;
  /** Whether one attacker's answer bounds another's, so that the order of attackers matters. */
  lendsBounds: boolean;
}

type Prerequisites = TopicDefinition['prerequisites'];

const none: Prerequisites = () => [];
const everyLoss: Prerequisites = (_, problem) => lossesTo(problem, [...problem.attackers.keys()]);

function onSameSubject(...topics: Topic[]): Prerequisites {
  return (index) => topics.map((topic) => ({ topic, index }));
}

function attacksOf(attackers: Iterable<number>): Question[] {
  return Array.from(attackers, (index) => ({ topic: 'attack', index }));
}

/** What the objective's value today is made of. */
function lossesTo(problem: Problem, attackers: number[]): Question[] {
  const yearly = hasRates(problem)
    ? attackers.map((index): Question => ({ topic: 'yearly', index }))
    : [];
  return [...attacksOf(attackers), ...yearly];
}

export const TOPIC_DEFINITIONS: Record<Topic, TopicDefinition> = {
  attack: {
    subject: 'attacker',
    prerequisites: none,
    filedIn: 'attack',
    urgency: 'awaited',
    isAskedInBackground: true,
    lendsBounds: true,
  },
  yearly: {
    subject: 'ratedAttacker',
    prerequisites: onSameSubject('attack'),
    filedIn: 'yearly',
    urgency: 'awaited',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  bestEdge: {
    subject: 'attacker',
    prerequisites: onSameSubject('attack'),
    filedIn: 'bestEdge',
    urgency: 'awaited',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  verdict: {
    subject: 'requirement',
    prerequisites: (index, problem) => attacksOf(problem.requirements[index].attackers),
    filedIn: 'verdicts',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  bestCase: {
    subject: 'bestCaseAttacker',
    prerequisites: onSameSubject('attack'),
    filedIn: 'bestCase',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: true,
  },
  bestCaseEdge: {
    subject: 'bestCaseAttacker',
    prerequisites: onSameSubject('bestEdge', 'bestCase'),
    filedIn: 'bestCaseEdge',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  milestones: {
    subject: 'attacker',
    prerequisites: onSameSubject('attack'),
    filedIn: 'milestones',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  plan: {
    subject: 'defense',
    prerequisites: (index, problem) => lossesTo(problem, problem.defenses[index].attackers),
    filedIn: 'plans',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  margin: {
    subject: 'requirement',
    prerequisites: none,
    filedIn: 'margins',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  cheapest: {
    subject: 'defense',
    prerequisites: onSameSubject('plan'),
    filedIn: 'plans',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  control: {
    subject: 'control',
    prerequisites: everyLoss,
    filedIn: 'lossWithControl',
    urgency: 'normal',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  curve: {
    subject: 'attacker',
    prerequisites: none,
    filedIn: 'curve',
    urgency: 'normal',
    isAskedInBackground: false,
    lendsBounds: false,
  },
  ranking: {
    subject: 'attacker',
    prerequisites: onSameSubject('attack'),
    filedIn: 'ranking',
    urgency: 'deferred',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  sensitivity: {
    subject: 'range',
    prerequisites: everyLoss,
    filedIn: 'lossWithRange',
    urgency: 'deferred',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  planJump: {
    subject: 'defense',
    prerequisites: onSameSubject('cheapest'),
    filedIn: 'plans',
    urgency: 'deferred',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  nextStep: {
    subject: 'defense',
    prerequisites: onSameSubject('cheapest'),
    filedIn: 'plans',
    urgency: 'deferred',
    isAskedInBackground: true,
    lendsBounds: false,
  },
  sameMoney: {
    subject: 'defense',
    prerequisites: onSameSubject('cheapest'),
    filedIn: 'plans',
    urgency: 'deferred',
    isAskedInBackground: false,
    lendsBounds: false,
  },
  frontier: {
    subject: 'system',
    prerequisites: none,
    filedIn: 'frontier',
    urgency: 'deferred',
    isAskedInBackground: false,
    lendsBounds: false,
  },
  regrets: {
    subject: 'defense',
    prerequisites: onSameSubject('cheapest'),
    filedIn: 'plans',
    urgency: 'deferred',
    isAskedInBackground: false,
    lendsBounds: false,
  },
  leftOut: {
    subject: 'defense',
    prerequisites: onSameSubject('cheapest'),
    filedIn: 'plans',
    urgency: 'deferred',
    isAskedInBackground: false,
    lendsBounds: false,
  },
};
