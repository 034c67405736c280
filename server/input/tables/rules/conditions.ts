// Whether a rule that denies matches the traffic of a later one that allows, apart from their ends.
import { foldCase } from '../../names';
import { isTitled, type Column } from '../columns';
import type { TableRecord } from '../records';
import type { Sheet } from '../sheet';
import { chainOf, isOneService } from './words';

/** How much of the allowed traffic is denied. `some` also stands for "cannot be told". */
export type Overlap = 'all' | 'some' | 'none';

interface Condition {
  position: number;
  compare: (denied: string, allowed: string) => Overlap;
}

const SERVICE_TITLE = /\b(?:[sd]?ports?|proto(?:col)?s?|services?|app(?:lication)?s?|dienst)\b/;
/** One end of a range of ports says nothing on its own. */
const BOUND_TITLE = /\b(?:from|to|start|end|min|max)\b/;
const RANK_TITLE =
  /\b(?:priority|prio|precedence|order|seq(?:uence)?|position|rule (?:no|number))\b/;
const NOTE_TITLE =
  /^(?:#|no|nr|num|number|line|index|(?:rule|policy|acl)? ?(?:name|id|#)?)$|\b(?:desc(?:ription)?|comments?|notes?|remarks?|reason|purpose|justification|owner|ticket|log(?:ging)?|track|hits?|count|created|modified|updated|reviewed|kommentar|beschreibung)\b/;
const NEGATING_WORD = /negated?|invert(?:ed)?/i;
const NO_CONDITIONS: readonly Column[] = [
  'from',
  'to',
  'action',
  'enabled',
  'fixed',
  'name',
  'label',
];

const EVERY = /^(?:|any|all(?: traffic)?|\*|ip|-1?|[01]-65535)$/;
const PORTS = /^(?:(tcp|udp)[ /:_-]?)?(?:(\d+)(?: ?[-–:] ?(\d+))?)?(?:\/(tcp|udp))?$/;
const LAST_PORT = 65535;

const wordsOf = (title: string): string =>
  foldCase(title.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
    .replace(/[\s_.:/()-]+/g, ' ')
    .trim();

/** The titles that speak of services or ports. */
export function serviceTitles({ header }: Sheet): string[] {
  return header.titles.filter((title) => SERVICE_TITLE.test(wordsOf(title)));
}

/** A row's cells under those titles. */
export function servicesOf({ sheet, row }: TableRecord): string[] {
  return sheet.header.titles.flatMap((title, position) =>
    SERVICE_TITLE.test(wordsOf(title)) ? foldCase(row.cells[position] ?? '').trim() || [] : [],
  );
}

/** Whether a column such as "Priority" puts the rules in another order than their rows do. */
export function isOutOfOrder({ header, rows }: Sheet): boolean {
  return header.titles.some(
    (title, position) =>
      RANK_TITLE.test(wordsOf(title)) &&
      rows.some(
        ({ cells }, index) =>
          index > 0 && Number(cells[position]) < Number(rows[index - 1].cells[position]),
      ),
  );
}

/** Whether a second column for an end, such as a zone beside an address, narrows what `any` means. */
export function isNarrowed({ sheet, row }: TableRecord, side: 'from' | 'to'): boolean {
  const { titles, positions } = sheet.header;
  return titles.some(
    (title, position) =>
      position !== positions.get(side) &&
      isTitled(title, side) &&
      !EVERY.test(foldCase(row.cells[position] ?? '').trim()),
  );
}

/** Whether a column such as "Negate Source" turns this end into all but what it names. */
export function isNegated({ sheet, row }: TableRecord, side: 'from' | 'to'): boolean {
  return sheet.header.titles.some(
    (title, position) =>
      NEGATING_WORD.test(title) &&
      isTitled(title.replace(NEGATING_WORD, ''), side) &&
      !/^(?:|no?|false|0|disabled?)$/i.test((row.cells[position] ?? '').trim()),
  );
}

export class Conditions {
  private readonly bySheet = new Map<Sheet, Condition[]>();

  overlap(deny: TableRecord, allow: TableRecord): Overlap {
    // Two tables may be two firewalls, and have no order.
    if (deny.sheet !== allow.sheet) return 'some';
    const conditions = this.bySheet.get(deny.sheet) ?? conditionsOf(deny.sheet);
    this.bySheet.set(deny.sheet, conditions);
    const overlaps = conditions.map(({ position, compare }) => {
      const [denied, allowed] = [deny, allow].map(({ row }) => foldCase(row.cells[position] ?? ''));
      return compare(denied.trim(), allowed.trim());
    });
    if (overlaps.includes('none')) return 'none';
    return overlaps.includes('some') ? 'some' : 'all';
  }
}

/** A column that we do not know may narrow a rule, as a user or a schedule does. */
function conditionsOf(sheet: Sheet): Condition[] {
  const { titles, positions } = sheet.header;
  const amounts = sheet.columnsOf('cost').filter((column) => !sheet.holdsKinds(column));
  const plays = (columns: readonly Column[], position: number): boolean =>
    columns.some((column) => positions.get(column) === position);
  return titles.flatMap((title, position): Condition | [] => {
    const words = wordsOf(title);
    if (plays(['from', 'to'], position)) return [];
    if (plays(['both-ways'], position)) return { position, compare: compareChains };
    if (RANK_TITLE.test(words)) return { position, compare: compareRanks };
    if (SERVICE_TITLE.test(words) && !BOUND_TITLE.test(words))
      return { position, compare: compareServices };
    if (NOTE_TITLE.test(words) || plays([...NO_CONDITIONS, ...amounts], position)) return [];
    return { position, compare: compareTexts };
  });
}

function compareTexts(denied: string, allowed: string): Overlap {
  return denied === allowed || EVERY.test(denied) ? 'all' : 'some';
}

function compareChains(denied: string, allowed: string): Overlap {
  return compareTexts(chainOf(denied), chainOf(allowed));
}

function compareRanks(denied: string, allowed: string): Overlap {
  return denied === allowed || Number(denied) < Number(allowed) ? 'all' : 'some';
}

function compareServices(denied: string, allowed: string): Overlap {
  const [denials, wanted] = [denied, allowed].map((cell) =>
    cell === ''
      ? ['']
      : cell.split(/[,;\r\n]+|(?<=\d) +(?=\w)/).flatMap((item) => item.trim() || []),
  );
  const overlaps = wanted.map((service) => denials.map((own) => compareService(own, service)));
  if (overlaps.flat().every((overlap) => overlap === 'none')) return 'none';
  return overlaps.every((own) => own.includes('all')) ? 'all' : 'some';
}

function compareService(denied: string, allowed: string): Overlap {
  if (compareTexts(denied, allowed) === 'all') return 'all';
  if (EVERY.test(allowed)) return 'some';
  const [deny, allow] = [denied, allowed].map(portsOf);
  // A name may stand for any ports, and an unknown name for a group that holds the allowed service.
  if (!deny || !allow) return !deny && !allow && isOneService(denied) ? 'none' : 'some';
  if (deny.protocol && allow.protocol && deny.protocol !== allow.protocol) return 'none';
  if (deny.last < allow.first || allow.last < deny.first) return 'none';
  const hasProtocol = !deny.protocol || deny.protocol === allow.protocol;
  return hasProtocol && deny.first <= allow.first && allow.last <= deny.last ? 'all' : 'some';
}

/** Reads `tcp`, `443`, `tcp/8000-8080` and `53/udp`. */
function portsOf(service: string): { protocol?: string; first: number; last: number } | undefined {
  const match = PORTS.exec(service);
  if (!match) return undefined;
  const [first, last = first] = [match.at(2), match.at(3)];
  return {
    protocol: match.at(1) ?? match.at(4),
    first: Number(first ?? 0),
    last: Number(last ?? LAST_PORT),
  };
}
