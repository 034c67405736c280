// What the ends of links stand for: a layer, the outside, `any`, a subnet, or several of these.
import { isOutside } from '../../../../grammar/keywords';
import { foldCase } from '../../names';
import { ASSET, type Layers } from '../layers';
import type { TableRecord } from '../records';
import { AddressBook, addressRangeOf } from './addresses';
import { isNarrowed, isNegated } from './conditions';
import { Group, type End } from './rule';

export type Side = 'from' | 'to';
export type Notation = 'any' | 'internet' | 'subnet' | 'several';

export interface Cell {
  group: Group;
  /** Why some name in it stands for nothing. */
  fault?: 'unknown' | 'ambiguous';
  /** The group may hold more than the cell means. */
  isDoubtful: boolean;
}

const ANY = /^(?:any[46]?|any[ -]?ipv[46]|anywhere|\*|0\.0\.0\.0(?:\/0|[ /]0\.0\.0\.0)|::\/0)$/i;
const ANY_IN_RULES = /^(?:all|any[ -]?(?:address|host|ip)|0\.0\.0\.0)$/i;
const IPV6_ONLY = /6$|^::/;
const NEGATED = /^(?:!|not )/i;
const INTERNET = /^(?:the |public )?internet$/i;
/** A comma in brackets belongs to the name. */
const LISTED_NAME = /(?:\([^()]*\)|[^,;])+/g;

const tidy = (name: string): string => name.normalize('NFC').replace(/\s+/g, ' ').trim();
export const isRule = ({ sheet }: TableRecord): boolean => sheet.has('action');

export class Ends {
  /** Those that the links were seen to use. */
  readonly notations = new Set<Notation>();
  private readonly cells = new Map<string, Cell>();
  private readonly addresses: AddressBook;
  private readonly impliesLayers: boolean;

  /** With no table of layers, the ends become the layers. `declared` names, in lower case, are never notation. */
  constructor(
    links: readonly TableRecord[],
    private readonly layers: Layers,
    private readonly declared: ReadonlySet<string>,
  ) {
    this.impliesLayers = layers.all.length === 0;
    if (this.impliesLayers)
      for (const link of links)
        for (const name of [...this.namesIn(link, 'from'), ...this.namesIn(link, 'to')])
          this.imply(name, link);
    this.addresses = new AddressBook(layers.all);
  }

  /** Only as a source does `any` take in the outside. */
  read(link: TableRecord, side: Side, isSource: boolean): Cell {
    const listed = this.namesIn(link, side);
    const names = isRule(link) && isNegated(link, side) ? listed.map((name) => `!${name}`) : listed;
    const isAny = names.some((name) => this.isAny(name, link));
    const isOwnOutside = link.sheet.isExport && side === 'from' && link.from === 'outside';
    const key = [isAny && isSource, isAny, isOwnOutside, link.allows && !isAny, ...names].join(
      '\n',
    );
    const cell =
      this.cells.get(key) ??
      (isAny ? this.everything(names, isSource) : this.cellOf(names, isOwnOutside, link.allows));
    this.cells.set(key, cell);
    return isAny && link.allows && isNarrowed(link, side) ? { ...cell, isDoubtful: true } : cell;
  }

  private namesIn(link: TableRecord, side: Side): string[] {
    const whole = link[side];
    // The commas of `CN=Ann,OU=Staff` list nothing.
    if (this.declared.has(foldCase(whole)) || whole.includes('=')) return [whole];
    const words = whole.split(' ');
    if (words.length > 1 && !addressRangeOf(whole) && words.every(addressRangeOf)) return words;
    if (!this.impliesLayers && this.layers.layerIndex.find(whole).length > 0) return [whole];
    // Elsewhere, a line break may only wrap a long name.
    const list = isRule(link) ? link.sheet.cell(link.row, side).replace(/[\r\n]/g, ',') : whole;
    const names = (list.match(LISTED_NAME) ?? []).map(tidy).filter((name) => name !== '');
    return names.length > 0 ? names : [whole];
  }

  /** "All but these" is read as all, and so is a rule's empty end. */
  private isAny(name: string, link: TableRecord): boolean {
    if (name === '') return isRule(link);
    const fits =
      ANY.test(name) || (isRule(link) && (ANY_IN_RULES.test(name) || NEGATED.test(name)));
    return fits && (this.impliesLayers || !this.declared.has(foldCase(name)));
  }

  private isInternet(name: string): boolean {
    return INTERNET.test(name) && !this.declared.has(foldCase(name));
  }

  private imply(name: string, link: TableRecord): void {
    const { all, layerIndex } = this.layers;
    if (isOutside(name) || this.isInternet(name) || this.isAny(name, link)) return;
    if (layerIndex.find(name).length > 0) return;
    const layer = { title: name, prize: ASSET };
    all.push(layer);
    layerIndex.add(layer);
  }

  private everything(names: string[], isSource: boolean): Cell {
    this.notations.add('any');
    const members = new Set<End>(isSource ? ['outside', ...this.layers.all] : this.layers.all);
    const isPlain = (name: string): boolean =>
      (ANY.test(name) || ANY_IN_RULES.test(name)) && !IPV6_ONLY.test(name);
    return { group: new Group('any', members, true), isDoubtful: !names.some(isPlain) };
  }

  private cellOf(names: string[], isOwnOutside: boolean, allows: boolean): Cell {
    if (names.length > 1) this.notations.add('several');
    const members = new Set<End>();
    let fault: Cell['fault'];
    for (const name of names) {
      const found = isOwnOutside ? (['outside'] as const) : this.named(name);
      if (typeof found === 'string') fault = found;
      else for (const end of found) members.add(end);
    }
    const spans = names.flatMap((name) => addressRangeOf(name) ?? []);
    // A layer that is only partly meant gains the way that is allowed, and loses none that is denied.
    const partly = (allows ? spans : [])
      .flatMap((span) => this.addresses.across(span))
      .filter((layer) => !members.has(layer));
    for (const layer of partly) members.add(layer);
    const isOpenEnded = spans.some(({ first, last }) => first < last);
    return {
      group: new Group(names.join(', '), members, isOpenEnded),
      fault,
      isDoubtful: partly.length > 0,
    };
  }

  private named(name: string): readonly End[] | NonNullable<Cell['fault']> {
    if (this.isInternet(name)) {
      this.notations.add('internet');
      return ['outside'];
    }
    const found = this.layers.layerIndex.find(name);
    if (found.length > 1) return 'ambiguous';
    const span = addressRangeOf(name) ?? addressRangeOf(found.at(0)?.title ?? '');
    const covered = span ? this.addresses.within(span).filter((own) => own !== found[0]) : [];
    if (covered.length > 0) this.notations.add('subnet');
    if (found.length + covered.length > 0) return [...found, ...covered];
    return isOutside(name) ? ['outside'] : 'unknown';
  }
}
