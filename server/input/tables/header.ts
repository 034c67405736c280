// Which row of a table is its header, and which of its columns plays which role.
import { quote } from '../../../grammar/phrasing';
import { closestSpelling } from '../../../grammar/spelling';
import { InputError } from '../../files/input-error';
import { AmbiguousInput } from '../errors';
import { foldCase } from '../names';
import { quotedList } from '../notices';
import { ROLES, type Role, type TableOptions } from '../options';
import {
  AMOUNT_COLUMNS,
  arePairedEnds,
  bestTitled,
  BOUND_WORDS,
  EXACT_COLUMNS,
  isTitled,
  looksLikeTitle,
  NEEDS_COLUMN,
  OWN_COLUMNS,
  plainTitle,
  ROUTE_COLUMNS,
  SYSTEM_COLUMN,
  titleWords,
  TOLD_BY_CELLS,
  type AmountColumn,
  type Column,
  type UsualColumn,
} from './columns';
import { isFilled, columnLetter, type Row } from './grid';

export type NamedColumns = NonNullable<TableOptions['columns']>;
export type Subject = 'layers' | 'links';

export const ROWS_ABOVE_HEADER = 50;

const spaced = (title: string): string => foldCase(title).replace(/\s+/g, ' ').trim();

/** The columns that the user means by this header, with or without its unit. */
export function positionsTitled(titles: readonly string[], header: string): number[] {
  if (!isFilled(header)) return [];
  const exact = where(titles, (title) => spaced(title) === spaced(header));
  return exact.length > 0 ? exact : where(titles, (title) => plainTitle(title) === spaced(header));
}

function where(titles: readonly string[], fits: (title: string) => boolean): number[] {
  return titles.flatMap((title, position) => (fits(title) ? position : []));
}

/** Those that fit, or all if none does. */
function preferring(positions: number[], fits: (position: number) => boolean): number[] {
  return positions.some(fits) ? positions.filter(fits) : positions;
}

function isInOwnTerms(titles: readonly string[]): boolean {
  const plain = titles.map(plainTitle);
  return OWN_COLUMNS.every((column) => plain.includes(column));
}

/** The rules of one host's firewall have names and no ends, but are no layers. */
function isOfOneHostsRules(titles: readonly string[]): boolean {
  const has = (column: UsualColumn): boolean => titles.some((title) => isTitled(title, column));
  const hasPorts = titles.some((title) => /(?:\b|local|remote)ports?$/.test(titleWords(title)));
  return has('action') && (has('both-ways') || hasPorts) && !has('parent') && !has('prize');
}

/** The first of the rows that look most like a header. */
export function likeliestHeader<Candidate extends Row>(
  rows: Candidate[],
  named: NamedColumns,
): Candidate | undefined {
  const own = rows.find(({ cells }) => isInOwnTerms(cells));
  if (own) return own;
  const ranked = rows.map((row) => {
    const usual = new Set(row.cells.filter(looksLikeTitle).map(titleWords)).size;
    const given = named.filter(
      ({ header }) => positionsTitled(row.cells, header).length > 0,
    ).length;
    const filled = row.cells.filter(isFilled).length;
    return {
      row,
      // One usual word may well be a cell of data.
      signs: 2 * given + (usual > 1 ? usual : 0),
      // A first column that numbers the rows often has no title.
      width: filled > 1 && !isFilled(row.cells[0]) ? filled + 1 : filled,
    };
  });
  return ranked
    .filter(({ width }) => width > 0)
    .sort((a, b) => b.signs - a.signs || b.width - a.width)
    .at(0)?.row;
}

/** What a table with this header lists, if its titles tell. */
export function subjectOf(titles: readonly string[], named: NamedColumns): Subject | undefined {
  const isNamed = (role: Role): boolean =>
    named.some((own) => own.role === role && positionsTitled(titles, own.header).length > 0);
  const isUsual = (column: UsualColumn): boolean => titles.some((title) => isTitled(title, column));
  if (isInOwnTerms(titles)) return 'layers';
  if (ROUTE_COLUMNS.some(isNamed)) return 'links';
  const ends = ROUTE_COLUMNS.filter(
    (role) => isUsual(role) && !named.some((own) => own.role === role && own.header === ''),
  );
  if (ends.length === 2 && !isNamed('parent') && !titles.map(plainTitle).includes('parent'))
    return 'links';
  if (isNamed('name')) return 'layers';
  if (isOfOneHostsRules(titles)) return 'links';
  if (isUsual('name')) return 'layers';
  return ends.length > 0 ? 'links' : undefined;
}

/** Throws AmbiguousInput. */
export class Header {
  readonly positions = new Map<Column, number>();
  readonly titles: string[];
  readonly subject: Subject;
  readonly isInOwnTerms: boolean;

  /** Beside other tables, "no column" answers only a question, since it may be meant for one of them. */
  constructor(
    readonly row: Row,
    private readonly body: readonly Row[],
    private readonly named: NamedColumns,
    private readonly isAlone: boolean,
  ) {
    this.titles = row.cells;
    this.subject = subjectOf(this.titles, named) ?? 'layers';
    this.isInOwnTerms = isInOwnTerms(this.titles);
    this.takeNamed();
    for (const column of EXACT_COLUMNS) if (this.canHave(column)) this.takeExact(column);
    if (this.positions.has(SYSTEM_COLUMN)) this.takeExact(NEEDS_COLUMN);
    if (this.subject === 'links') this.takeUsualOfLinks();
    else this.takeUsualOfLayers();
  }

  /** The titles of the columns that play no role. */
  get unused(): string[] {
    return this.free(isFilled).map((position) => this.titles[position].trim());
  }

  /** Whether the table could have this column, has none, and the user has not said that there is none. */
  lacks(role: 'parent' | AmountColumn): boolean {
    const isSettled =
      this.positions.has(role) ||
      this.isDeclined(role) ||
      (role === 'parent' ? !this.isAlone : this.hasBounds(role));
    return !isSettled && this.canHave(role);
  }

  /** Throws AmbiguousInput if an unused column might hold parents or amounts that the table lacks. */
  askForAmounts(): void {
    for (const role of ['parent', ...AMOUNT_COLUMNS] as const)
      if (this.lacks(role) && this.unused.length > 0) this.askForMissing(role);
  }

  private canHave(column: Column): boolean {
    return this.subject === 'layers'
      ? column !== 'both-ways' && column !== 'action'
      : !/^(?:parent|prize|accept|exposed)/.test(column);
  }

  private takeNamed(): void {
    for (const { role, header } of this.named) {
      const position = positionsTitled(this.titles, header).at(0);
      if (position !== undefined && this.canHave(role)) this.positions.set(role, position);
    }
  }

  private takeExact(column: Column): void {
    const isAmount = column === 'cost' || column === 'prize';
    const found = this.free((title) => plainTitle(title) === column);
    if (isAmount && found.length > 1) this.takeBounds(column);
    if (!isAmount || !this.hasBounds(column)) this.take(column, found);
  }

  private takeUsualOfLinks(): void {
    for (const end of ROUTE_COLUMNS)
      this.take(
        end,
        this.free((title) => plainTitle(title) === end),
      );
    this.takeEnd('from', 'to');
    this.takeEnd('to', 'from');
    for (const end of ROUTE_COLUMNS) if (!this.positions.has(end)) this.askForMissing(end);
    this.takeUsual('both-ways');
    this.takeUsual('action');
    this.takeUsual('enabled');
    this.takeAmount('cost');
    this.take('action', this.toldByCells('action'));
    this.take('enabled', this.toldByCells('enabled'));
    if (!this.hasBounds('cost')) {
      this.take('cost', this.toldByCells('cost'));
      this.take('cost', this.usual('kind'));
    }
    this.takeIfSole('kind', this.usual('kind'));
  }

  /** Of several columns for one end, the one that matches the other end is meant. */
  private takeEnd(end: 'from' | 'to', opposite: 'from' | 'to'): void {
    const found = this.usual(end);
    const other = this.titles[this.positions.get(opposite) ?? -1] ?? '';
    const isPaired = (position: number): boolean => arePairedEnds(this.titles[position], other);
    this.take(end, preferring(found, isPaired));
  }

  /** Of several columns, a name is one that tells the rows apart. An ID is, and the other is the label. */
  private takeName(): void {
    if (this.positions.has('name')) return;
    const found = this.usual('name');
    const variety = new Map(found.map((at) => [at, new Set(this.cellsAt(at)).size]));
    const most = Math.max(...variety.values());
    const telling = found.filter((position) => variety.get(position) === most);
    const titled = (column: UsualColumn) => (at: number) => isTitled(this.titles[at], column);
    this.take('name', preferring(preferring(telling, titled('id')), titled('label')));
    const name = this.positions.get('name') ?? this.askForMissing('name');
    const others = found.filter((position) => position !== name);
    if (titled('id')(name)) this.takeIfSole('label', preferring(others, titled('label')));
  }

  private takeUsualOfLayers(): void {
    for (const end of ROUTE_COLUMNS)
      this.takeIfSole(
        end,
        this.free((title) => spaced(title) === end),
      );
    if (!this.isInOwnTerms) {
      this.takeName();
      this.takeUsual('parent');
      this.takeUsual('exposed');
      for (const amount of AMOUNT_COLUMNS) this.takeAmount(amount);
      this.takeIfSole('label', this.usual('label'));
      this.takeIfSole('kind', this.usual('kind'));
    }
    this.takeIfSole('id', this.usual('id'));
    if (this.lacks('parent') && closestSpelling('parent', this.unused.map(plainTitle)))
      this.askForMissing('parent');
  }

  private takeAmount(amount: AmountColumn): void {
    this.takeBounds(amount);
    if (!this.hasBounds(amount)) this.takeUsual(amount);
  }

  private hasBounds(amount: AmountColumn): boolean {
    return this.positions.has(`${amount}-low`) || this.positions.has(`${amount}-high`);
  }

  /** Only as a pair: on its own, `min` may be minutes. */
  private takeBounds(amount: AmountColumn): void {
    if (this.positions.has(amount)) return;
    const [lows, highs] = [BOUND_WORDS.low, BOUND_WORDS.high].map((bound) =>
      this.free((title) => {
        const words = title.replaceAll('_', ' ');
        return bound.test(words) && isTitled(words.replace(bound, ''), amount);
      }),
    );
    if (!this.hasBounds(amount) && (lows.length === 0 || highs.length === 0)) return;
    this.take(`${amount}-low`, lows);
    this.take(`${amount}-high`, highs);
  }

  private takeUsual(role: Role & UsualColumn): void {
    this.take(role, this.usual(role));
  }

  private takeIfSole(column: Column, found: number[]): void {
    if (found.length === 1) this.take(column, found);
  }

  private take(column: Column, found: number[]): void {
    if (this.positions.has(column) || found.length === 0) return;
    if (this.isDeclined(column) && (this.isAlone || found.length > 1)) return;
    const role = ROLES.find((own) => own === column);
    if (found.length > 1 && role) {
      const choices = found.map((position) => this.titles[position].trim());
      const place = `row ${this.row.number}, column ${columnLetter(found[1])}`;
      throw new AmbiguousInput(
        { option: 'column', role, choices },
        `${place}: ${found.length} columns could be ${quote(role)}: ${quotedList(choices)}.`,
      );
    }
    this.positions.set(column, found[0]);
  }

  private askForMissing(role: Role): never {
    const all = this.titles.filter(isFilled).map((title) => title.trim());
    const mayListLinks = subjectOf(this.titles, this.named) === undefined;
    const cause = [
      `row ${this.row.number}: The header has no column ${quote(role)}. It has ${quotedList(all)}.`,
      ...(mayListLinks ? ['If these are data, put a row of titles above them.'] : []),
      ...(this.subject === 'links' && isOfOneHostsRules(this.titles)
        ? ['These look like firewall rules, and each needs a source and a destination.']
        : []),
    ].join(' ');
    if (this.isDeclined(role))
      throw new InputError(`${cause} A table of ${this.subject} needs one.`);
    const choices = this.unused.length > 0 ? this.unused : all;
    throw new AmbiguousInput(
      { option: 'column', role, choices, ...(mayListLinks && { mayListLinks }) },
      cause,
    );
  }

  private isDeclined(column: Column): boolean {
    return this.named.some(({ role, header }) => role === column && header === '');
  }

  private usual(column: UsualColumn): number[] {
    return bestTitled(this.titles, this.free(isFilled), column);
  }

  private toldByCells(role: keyof typeof TOLD_BY_CELLS): number[] {
    const { title, cell } = TOLD_BY_CELLS[role];
    return this.free((own) => title.test(titleWords(own))).filter((position) => {
      const cells = this.cellsAt(position);
      return cells.length > 0 && cells.every((own) => cell.test(own));
    });
  }

  /** Those that are filled, and do not repeat the title. */
  private cellsAt(position: number): string[] {
    const title = this.titles[position].trim();
    return this.body
      .map(({ cells }) => cells.at(position)?.trim() ?? '')
      .filter((cell) => cell !== '' && cell !== title);
  }

  private free(fits: (title: string) => boolean): number[] {
    const taken = new Set(this.positions.values());
    return where(this.titles, fits).filter((position) => !taken.has(position));
  }
}
