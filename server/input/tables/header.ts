// Which row of a table is its header, and which of its columns plays which role.
import { quote } from '../../../grammar/mistake';
import { AmbiguousInput, InputError } from '../errors';
import { folded } from '../estimates';
import { someOf } from '../notices';
import { ROLES, type Role, type TableOptions } from '../options';
import {
  AMOUNT_COLUMNS,
  BOUND_WORDS,
  EXACT_COLUMNS,
  OWN_COLUMNS,
  plainTitle,
  ROUTE_COLUMNS,
  titleWords,
  USUAL_TITLES,
  type AmountColumn,
  type Column,
} from './columns';
import { isFilled, letterOf, type Row } from './grid';

export type NamedColumns = NonNullable<TableOptions['columns']>;
export type Subject = 'layers' | 'links';

export const ROWS_ABOVE_HEADER = 50;

const spaced = (title: string): string => folded(title).replace(/\s+/g, ' ').trim();

/** The columns that the user means by this header, with or without its unit. */
export function positionsTitled(titles: readonly string[], header: string): number[] {
  if (!isFilled(header)) return [];
  const exact = where(titles, (title) => spaced(title) === spaced(header));
  return exact.length > 0 ? exact : where(titles, (title) => plainTitle(title) === spaced(header));
}

function where(titles: readonly string[], fits: (title: string) => boolean): number[] {
  return titles.flatMap((title, position) => (fits(title) ? position : []));
}

function isInOwnTerms(titles: readonly string[]): boolean {
  const plain = titles.map(plainTitle);
  return OWN_COLUMNS.every((column) => plain.includes(column));
}

/** The first of the rows that look most like a header. */
export function likeliestHeader<Candidate extends Row>(
  rows: Candidate[],
  named: NamedColumns,
): Candidate | undefined {
  const own = rows.find(({ cells }) => isInOwnTerms(cells));
  if (own) return own;
  const ranked = rows.map((row) => {
    const words = row.cells.map(titleWords);
    const usual = new Set(
      words.filter((word) => Object.values(USUAL_TITLES).some((title) => title.test(word))),
    ).size;
    const given = named.filter(
      ({ header }) => positionsTitled(row.cells, header).length > 0,
    ).length;
    // One usual word may well be a cell of data.
    return {
      row,
      signs: 2 * given + (usual > 1 ? usual : 0),
      width: row.cells.filter(isFilled).length,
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
  const isUsual = (role: 'name' | 'from' | 'to'): boolean =>
    titles.some((title) => USUAL_TITLES[role].test(titleWords(title)));
  if (isInOwnTerms(titles)) return 'layers';
  if (ROUTE_COLUMNS.some(isNamed)) return 'links';
  const ends = ROUTE_COLUMNS.filter(
    (role) => isUsual(role) && !named.some((own) => own.role === role && own.header === ''),
  );
  if (ends.length === 2 && !isNamed('parent') && !titles.map(plainTitle).includes('parent'))
    return 'links';
  if (isNamed('name') || isUsual('name')) return 'layers';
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
    private readonly named: NamedColumns,
    private readonly isAlone: boolean,
  ) {
    this.titles = row.cells;
    this.subject = subjectOf(this.titles, named) ?? 'layers';
    this.isInOwnTerms = isInOwnTerms(this.titles);
    this.takeNamed();
    for (const column of EXACT_COLUMNS) if (this.canHave(column)) this.takeExact(column);
    if (this.subject === 'links') this.takeUsualOfLinks();
    else this.takeUsualOfLayers();
  }

  /** The titles of the columns that play no role. */
  get unused(): string[] {
    return this.free(isFilled).map((position) => this.titles[position].trim());
  }

  /** Throws AmbiguousInput if an unused column might hold amounts that the table otherwise lacks. */
  askForAmounts(): void {
    for (const amount of AMOUNT_COLUMNS) {
      const isSettled =
        this.positions.has(amount) || this.hasBounds(amount) || this.isDeclined(amount);
      if (!isSettled && this.canHave(amount) && this.unused.length > 0) this.askForMissing(amount);
    }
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

  private takeExact(column: (typeof EXACT_COLUMNS)[number]): void {
    const isAmount = column === 'cost' || column === 'prize';
    const found = this.free((title) => plainTitle(title) === column);
    if (isAmount && found.length > 1) this.takeBounds(column);
    if (!isAmount || !this.hasBounds(column)) this.take(column, found);
  }

  private takeUsualOfLinks(): void {
    for (const end of ROUTE_COLUMNS) {
      this.take(
        end,
        this.free((title) => plainTitle(title) === end),
      );
      this.takeUsual(end);
    }
    for (const end of ROUTE_COLUMNS) if (!this.positions.has(end)) this.askForMissing(end);
    this.takeUsual('both-ways');
    this.takeUsual('action');
    this.takeUsual('enabled');
    this.takeAmount('cost');
    if (!this.hasBounds('cost')) this.take('cost', this.usual('kind'));
    this.takeIfSole('kind', this.usual('kind'));
  }

  private takeUsualOfLayers(): void {
    for (const end of ROUTE_COLUMNS)
      this.takeIfSole(
        end,
        this.free((title) => spaced(title) === end),
      );
    if (!this.isInOwnTerms) {
      this.takeUsual('name');
      if (!this.positions.has('name')) this.askForMissing('name');
      this.takeUsual('parent');
      this.takeUsual('exposed');
      for (const amount of AMOUNT_COLUMNS) this.takeAmount(amount);
      this.takeIfSole('label', this.usual('label'));
      this.takeIfSole('kind', this.usual('kind'));
    }
    this.takeIfSole('id', this.usual('id'));
    // With no links either, the parents are all the structure there is.
    if (
      this.isAlone &&
      !this.positions.has('parent') &&
      !this.isDeclined('parent') &&
      this.unused.length > 0
    )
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
        return bound.test(words) && USUAL_TITLES[amount].test(titleWords(words.replace(bound, '')));
      }),
    );
    if (!this.hasBounds(amount) && (lows.length === 0 || highs.length === 0)) return;
    this.take(`${amount}-low`, lows);
    this.take(`${amount}-high`, highs);
  }

  private takeUsual(role: Role & keyof typeof USUAL_TITLES): void {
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
      const place = `row ${this.row.number}, column ${letterOf(found[1])}`;
      throw new AmbiguousInput(
        { option: 'column', role, choices },
        `${place}: ${found.length} columns could be ${quote(role)}: ${someOf(choices)}.`,
      );
    }
    this.positions.set(column, found[0]);
  }

  private askForMissing(role: Role): never {
    const all = this.titles.filter(isFilled).map((title) => title.trim());
    const cause = `row ${this.row.number}: The header has no column ${quote(role)}. It has ${someOf(all)}.`;
    if (this.isDeclined(role))
      throw new InputError(`${cause} A table of ${this.subject} needs one.`);
    throw new AmbiguousInput(
      { option: 'column', role, choices: this.unused.length > 0 ? this.unused : all },
      cause,
    );
  }

  private isDeclined(column: Column): boolean {
    return this.named.some(({ role, header }) => role === column && header === '');
  }

  private usual(column: keyof typeof USUAL_TITLES): number[] {
    return this.free((title) => USUAL_TITLES[column].test(titleWords(title)));
  }

  private free(fits: (title: string) => boolean): number[] {
    const taken = new Set(this.positions.values());
    return where(this.titles, fits).filter((position) => !taken.has(position));
  }
}
