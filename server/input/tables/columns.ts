// The columns of a table, and the titles that they go by.
import type { Role } from '../options';

/** A header with all of these is in our own terms, and its other columns are notes. */
export const OWN_COLUMNS = ['name', 'parent', 'cost', 'prize'] as const;
export const AMOUNT_COLUMNS = ['cost', 'prize'] as const;
export type AmountColumn = (typeof AMOUNT_COLUMNS)[number];
/** Only our own export has this column. It also tells that decimals are written with a point. */
export const SYSTEM_COLUMN = 'sectree system';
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
export type Column = Role | typeof SYSTEM_COLUMN | 'id' | 'kind';

/** A cell that a spreadsheet would run, or that an export has already guarded with apostrophes. */
export const FORMULA_START = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

const THING =
  '(?:asset|host|node|device|component|system|layer|application|service|server|resource|ci)';
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const end = (words: string): RegExp => whole(`(?:${words})(?: ?${THING})?(?: ?(?:id|name))?`);

export const USUAL_TITLES = {
  name: whole(`name|id|${THING}(?: ?(?:id|name))?`),
  parent: end('parent|(?:network |security |trust )?zone|(?:network )?segment|trust boundary'),
  cost: whole('(?:attack(?:er)? )?(?:cost|effort|difficulty)'),
  prize: whole('(?:asset |business |expected )?(?:prize|loss|impact|value|criticality)'),
  label: whole(`label|name|title|display ?name|${THING} ?name`),
  from: end('from|source|src|origin|start'),
  to: end('to|target|destination|dest|dst|end'),
  'both-ways': whole('both ways|two way|bi ?directional|(?:flow )?direction(?:ality)?'),
  action: whole(
    '(?:(?:rule|policy|firewall) ?)?(?:action|verdict)|(?:allow|permit)(?: or |/| )deny',
  ),
  enabled: whole('(?:is ?|rule ?)?(?:enabled?|disabled?|active|inactive)\\??'),
  exposed: whole(
    '(?:is ?)?(?:(?:internet|public(?:ly)?|external(?:ly)?) ?(?:facing|exposed|exposure|accessible|reachable)|exposed(?: to (?:the )?internet)?|public)\\??',
  ),
  id: whole(`(?:${THING} ?)?id`),
  kind: whole(
    `(?:(?:${THING}|link|edge|flow|connection) ?)?(?:kind|type|protocol)|relation(?:ship)?`,
  ),
} satisfies Partial<Record<Column, RegExp>>;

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

/** As `USUAL_TITLES` has it: "Asset_ID" is `asset id`. */
export function titleWords(title: string): string {
  return plainTitle(title)
    .replace(/[\s_.:-]+/g, ' ')
    .trim();
}
