// Which keyword may stand where. The parser, its recovery and completion all read these tables.

export const STATEMENT_KEYWORDS = [
  'system',
  'layer',
  'route',
  'budget',
  'attacker',
  'control',
  'on',
  'estimate',
  'defend',
  'require',
  'units',
  'trivial',
  'part',
  'include',
] as const;
export type StatementKeyword = (typeof STATEMENT_KEYWORDS)[number];

export const CLAUSES_OF = {
  system: [],
  layer: ['cost', 'prize', 'via', 'in', 'needs', 'and', 'fixed', 'accept'],
  route: ['from', 'to', 'cost', 'via', 'needs', 'and', 'fixed'],
  budget: ['budget'],
  attacker: ['budget', 'rate', 'inside', 'wants', 'ignores', 'and'],
  control: ['adds', 'cuts', 'price', 'bought', 'needs', 'excludes', 'and'],
  on: ['on', 'adds', 'cuts'],
  estimate: ['estimate'],
  defend: ['edges', 'spend', 'requirements', 'with', 'without', 'and', 'meeting', 'for'],
  require: ['prize', 'safe', 'for'],
  units: ['cost', 'prize', 'price'],
  trivial: ['trivial'],
  part: [],
  include: ['include'],
} as const satisfies Record<StatementKeyword, readonly string[]>;
export type ClauseKeyword = (typeof CLAUSES_OF)[StatementKeyword][number];

/** These statements ask exactly one of their questions. A `defend` may name its plan by `with` instead. */
export const QUESTIONS_OF: Partial<Record<string, ClauseKeyword[]>> = {
  defend: ['edges', 'spend', 'requirements'],
  require: ['prize', 'safe'],
};

export type Keyword = StatementKeyword | ClauseKeyword | 'infinity';

export const KEYWORDS: readonly Keyword[] = [
  ...new Set<Keyword>([...STATEMENT_KEYWORDS, ...Object.values(CLAUSES_OF).flat(), 'infinity']),
];

export type Place = 'file' | 'system' | 'layer' | 'route' | 'control';

export const STATEMENTS_IN: Record<Place, readonly StatementKeyword[]> = {
  file: ['system', 'part'],
  system: [
    'layer',
    'route',
    'budget',
    'attacker',
    'control',
    'estimate',
    'defend',
    'require',
    'units',
    'trivial',
    'include',
  ],
  layer: ['layer', 'route', 'control'],
  route: ['control'],
  control: ['on'],
};

/** Each of these starts a list of names, which `and` continues. */
const LIST_KEYWORDS: readonly Keyword[] = [
  'inside',
  'wants',
  'ignores',
  'needs',
  'excludes',
  'with',
  'without',
];

/** The keywords that a name follows. That name may itself be spelled like a keyword. */
export const BEFORE_NAME: ReadonlySet<string> = new Set<Keyword>([
  'system',
  'part',
  'layer',
  'route',
  'attacker',
  'control',
  'on',
  'estimate',
  'in',
  'from',
  'to',
  ...LIST_KEYWORDS,
  'and',
  'for',
  'safe',
]);

/** The name of an estimate may stand for the amount after these. */
export const BEFORE_ESTIMATE: readonly Keyword[] = ['cost', 'prize', 'adds'];

/**
 * Files older than these keywords may have estimates of the same names, so wherever a name can stand
 * they are read as one. Every keyword that is added belongs here.
 */
export const UNRESERVED: readonly Keyword[] = [
  'rate',
  'wants',
  'ignores',
  'needs',
  'excludes',
  'meeting',
  'with',
  'without',
  'part',
  'include',
];

/** These are everyday words too. In a statement that does not take them, they are read as such. */
export const PROSE_WORDS: ReadonlySet<string> = new Set<Keyword>([
  'from',
  'to',
  'and',
  'with',
  'without',
]);

/** After `from`, this is the outside and no layer. */
export function isOutside(name: string): boolean {
  return name.length === 7 && name.toLowerCase() === 'outside';
}

/** Whether a clause with this keyword starts or continues a list of names. */
export function isInList(word: Keyword | undefined): boolean {
  return word !== undefined && (word === 'and' || LIST_KEYWORDS.includes(word));
}

/** A part holds whatever a system does. */
export function isSystemOrPart(word: string | undefined): boolean {
  return word === 'system' || word === 'part';
}

export function isStatementKeyword(word: string): word is StatementKeyword {
  return (STATEMENT_KEYWORDS as readonly string[]).includes(word);
}

/** These keywords take no value. */
export const FLAGS: ReadonlySet<string> = new Set<Keyword>(['fixed', 'bought', 'requirements']);

const RESERVED: ReadonlySet<string> = new Set(
  KEYWORDS.filter((word) => !UNRESERVED.includes(word)),
);

/** Whether this is a keyword that an estimate cannot be named. */
export function isReserved(word: string): boolean {
  return RESERVED.has(word.toLowerCase());
}

export function takesClause(statement: StatementKeyword, word: string): boolean {
  return (CLAUSES_OF[statement] as readonly string[]).includes(word);
}
