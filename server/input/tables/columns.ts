// The columns of a table, and the titles that they go by.
import type { Role } from '../options';

/** A header with all of these is in our own terms, and its other columns are notes. */
export const OWN_COLUMNS = ['name', 'parent', 'cost', 'prize'] as const;
export const AMOUNT_COLUMNS = ['cost', 'prize'] as const;
export type AmountColumn = (typeof AMOUNT_COLUMNS)[number];
/** Only our own export has this column. It also tells that decimals are written with a point. */
export const SYSTEM_COLUMN = 'sectree system';
/** The layers that an edge needs, between commas. In any table but our own export, it is a note. */
export const NEEDS_COLUMN = 'needs';
/** The ends of a route. */
export const ROUTE_COLUMNS = ['from', 'to'] as const;
export const EXACT_COLUMNS = [
  ...OWN_COLUMNS,
  'label',
  'via',
  'fixed',
  'accept',
  SYSTEM_COLUMN,
] as const;
/** Other rows may refer to a layer by its `id`. Its `kind` chooses an estimate where there is no amount. */
export type Column = Role | typeof SYSTEM_COLUMN | typeof NEEDS_COLUMN | 'id' | 'kind';

/** A cell that a spreadsheet would run, or that an export has already guarded with apostrophes. */
export const FORMULA_START = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

const THING =
  '(?:asset|host|node|device|component|system|layer|application|service|server|resource|ci)';
const MACHINE = '(?:computer|machine|vm|instance|endpoint|workload|app|equipment|item)';
const ADDRESS = '(?:ip(?:v[46])?|addr(?:ess(?:es)?)?|fqdn|dns)';
/** What may stand beside "source" or "destination". A port or a user is no end of a link. */
const PLACE = `(?:(?:${THING}|${MACHINE}|${ADDRESS}|cidr|subnet|net(?:work)?|prefix(?:es)?|range|zone|segment|vlan|tier|int(?:f|erface)|security|group|object|id|name)s?)`;
const SOURCE = 'from|source|src|origin';
const TARGET = 'to|target|destination|dest|dst';

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const thing = (words: string): RegExp => whole(`(?:${words})${THING}?(?:id|name)?`);
const place = (words: string): RegExp => whole(`${PLACE}{0,2}(?:${words})s?${PLACE}{0,3}`);

/** The words that make up each column's title, run together. A later pattern counts only where no title fits an earlier one. */
const USUAL_TITLES = {
  name: [
    whole(`name|id|${THING}(?:id|name)?`),
    whole(`(?:${THING}|${MACHINE}|information|it){1,2}(?:id|name|tag)?`),
    whole(`${THING}?${ADDRESS}{1,2}(?:name)?`),
  ],
  parent: [thing('parent|(?:network|security|trust)?zone|(?:network)?segment|trustboundary')],
  cost: [whole('(?:attack(?:er)?)?(?:cost|effort|difficulty)')],
  prize: [whole('(?:asset|business|expected)?(?:prize|loss|impact|value|criticality)')],
  label: [whole(`label|name|title|displayname|${THING}name`)],
  from: [thing(`${SOURCE}|start`), place(`${SOURCE}|caller|sender|initiator`)],
  to: [thing(`${TARGET}|end`), place(`${TARGET}|callee|receiver|responder`)],
  'both-ways': [whole('bothways|twoway|bidirectional|(?:flow)?direction(?:ality)?')],
  action: [whole('(?:rule|policy|firewall)?(?:action|verdict)|(?:allow|permit)(?:or)?deny')],
  enabled: [whole('(?:is|rule)?(?:enabled?|disabled?|active|inactive)')],
  exposed: [
    whole(
      '(?:is)?(?:(?:internet|public(?:ly)?|external(?:ly)?)(?:facing|exposed|exposure|accessible|reachable)|exposed(?:to(?:the)?internet)?|public)',
    ),
  ],
  id: [whole(`${THING}?id`)],
  kind: [whole(`(?:${THING}|link|edge|flow|connection)?(?:kind|type|protocol)|relation(?:ship)?`)],
} satisfies Partial<Record<Column, RegExp[]>>;
export type UsualColumn = keyof typeof USUAL_TITLES;

/** Columns of links whose titles may mean anything, so that every cell must bear them out. */
export const TOLD_BY_CELLS = {
  cost: { title: /^(?:edge |link )?weight$/, cell: /^\d[\d.,]*$/ },
  action: { title: /./, cell: /^(?:allow|permit|accept|pass|deny|drop|reject|block)$/i },
  enabled: { title: /^(?:rule )?(?:status|state)$/, cell: /^(?:(?:en|dis)abled?|(?:in)?active)$/i },
} satisfies Partial<Record<Role, { title: RegExp; cell: RegExp }>>;

/** A title with such a word is suggested for a role of a table of layers, but not given it. */
export const HINTING_WORDS = {
  parent: /\b(?:parent|zone|segment|vlan|subnet)\b/,
  cost: /\b(?:effort|difficulty)\b/,
  prize: /\b(?:loss|impact|value|criticality|sensitivity|classification)\b/,
} satisfies Partial<Record<Role, RegExp>>;

/** "Source IP", "source_ip" and "sourceIp" are one title. */
const runTogether = (title: string): string => plainTitle(title).replace(/[\s_.:/?-]+/g, '');

export function isTitled(title: string, column: UsualColumn): boolean {
  const words = runTogether(title);
  return USUAL_TITLES[column].some((pattern) => pattern.test(words));
}

/** The positions, among those given, of the titles that fit the column best. */
export function bestTitled(
  titles: readonly string[],
  positions: number[],
  column: UsualColumn,
): number[] {
  const fitting = USUAL_TITLES[column].map((pattern) =>
    positions.filter((position) => pattern.test(runTogether(titles[position]))),
  );
  return fitting.find(({ length }) => length > 0) ?? [];
}

/** "Active", "Public" and "VM" are as likely to be data. */
const TELLING_TITLES = Object.entries(USUAL_TITLES).flatMap(([column, patterns]) => {
  if (column === 'enabled' || column === 'exposed') return [];
  return column === 'name' ? patterns[0] : patterns;
});

/** Whether a cell suggests that its row is the header. */
export function looksLikeTitle(cell: string): boolean {
  const words = runTogether(cell);
  return TELLING_TITLES.some((pattern) => pattern.test(words));
}

/** "Source Zone" and "Destination Zone" are a pair. */
export function arePairedEnds(first: string, second: string): boolean {
  const [own, other] = [first, second].map((title) =>
    runTogether(title).replace(new RegExp(`${SOURCE}|${TARGET}`), ''),
  );
  return own === other;
}

export const BOUND_WORDS = {
  low: /\b(?:min(?:imum)?|low(?:er|est)?)\b/i,
  high: /\b(?:max(?:imum)?|high(?:er|est)?|upper)\b/i,
};

/** Without its unit: "Cost (days)" and " COST " are both `cost`. */
export function plainTitle(title: string): string {
  return title
    .normalize('NFKC')
    .replace(/[([].*/s, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

/** "Asset_ID" is `asset id`. */
export function titleWords(title: string): string {
  return plainTitle(title)
    .replace(/[\s_.:-]+/g, ' ')
    .trim();
}
