// The layers of one system, from their rows: each under its parent, with a word for each missing amount.
import { quote } from '../../../grammar/phrasing';
import { closestSpelling } from '../../../grammar/spelling';
import { groupBy } from '../../model/group-by';
import type { DraftLayer, DraftRoute, Value, Word } from '../draft';
import { ENTRY } from '../entries';
import { counted } from '../notices';
import { NEEDS_COLUMN, plainTitle, type Column } from './columns';
import { LayerIndex } from './layer-index';
import { exposureOf } from './exposure';
import type { Problems } from './problems';
import { placeOfAmount, type TableRecord } from './records';

export const ASSET: Word = { word: 'asset', label: 'What one asset holds' };
const INSIDE_ZONE: Word = { word: 'inside-zone', label: 'Reaching a layer from the one around it' };
const ENTER_ZONE: Word = { word: 'enter-zone', label: 'Getting into a zone from the outside' };
const UNRATED: Word = { word: 'unrated', label: 'Where the cell is empty' };

const BARE_INVENTORY =
  "This inventory says what there is, but not what reaches what, so its model cannot give advice yet. Import it with a table of links, such as firewall rules or flows, that has the columns 'from' and 'to'.";

const FROM_OUTSIDE = /^(?:|-|outside)$/i;
const NO_PARENT = /^(?:[–—]|none|null|n\/a)$/i;
/** Each costs a look at every name. */
const MOST_SPELLINGS_CHECKED = 200;

export class Layers {
  readonly all: DraftLayer[] = [];
  readonly layerIndex = new LayerIndex();
  readonly notices: string[] = [];
  /** From the outside, to the exposed layers that lie in others. */
  readonly entries: DraftRoute[] = [];
  private readonly records = new Map<DraftLayer, TableRecord>();
  private readonly byTitle: Map<string, DraftLayer[]>;
  private readonly implied: DraftLayer[] = [];

  /** Where there are links, they may be a layer's only way in. */
  constructor(
    records: TableRecord[],
    private readonly hasLinks: boolean,
    private readonly problems: Problems,
  ) {
    for (const record of this.withoutRepeats(records)) this.add(record);
    this.byTitle = groupBy(this.all, ({ title }) => title);
    for (const [layer, record] of this.records) layer.parent = this.parentOf(record);
    this.checkTwins();
    this.checkCycles();
    const rated = new Set(
      records.filter(({ prize }) => typeof prize === 'object').map(({ sheet }) => sheet),
    );
    for (const [layer, record] of this.records) {
      layer.cost = record.cost ?? this.missingCost(layer, record);
      layer.prize = record.prize ?? (rated.has(record.sheet) ? UNRATED : missingPrize(record));
      layer.needs = this.neededBy(record, layer);
      if (layer.needs.length > 0 && layer.cost === undefined)
        this.report(
          record,
          NEEDS_COLUMN,
          'A layer without a cost has no edge of its own. Put its needs on the routes into it.',
        );
    }
    this.enterOnlyExposed();
    if (this.isBareInventory()) this.notices.push(BARE_INVENTORY);
    this.notices.push(
      ...counted(
        this.implied.map(({ title }) => title),
        'parent has no row, and became a layer',
        'parents have no row, and became layers',
      ),
    );
  }

  /** The layers that a row names as needed for its edge into `entered`. */
  neededBy(record: TableRecord, entered: DraftLayer): DraftLayer[] {
    const needed = record.needs.flatMap((name) => {
      const found = this.layerIndex.find(name);
      if (found.length === 1 && found[0] !== entered) return found;
      this.report(record, NEEDS_COLUMN, `${quote(name)} ${whyNotNeeded(found)}.`);
      return [];
    });
    return [...new Set(needed)];
  }

  private report({ sheet, row }: TableRecord, column: Column, message: string): void {
    this.problems.report(sheet.fullPlace(row, column), message);
  }

  /** Rows that differ in any cell, even a note, may be two things of one name. */
  private withoutRepeats(records: TableRecord[]): TableRecord[] {
    const equalRows = [
      ...groupBy(records, ({ sheet, row }) =>
        JSON.stringify([sheet.grid.source, ...row.cells.map((cell) => cell.trim())]),
      ).values(),
    ];
    this.notices.push(
      ...counted(
        equalRows.filter(({ length }) => length > 1).map(([{ title }]) => title),
        'layer has equal rows, which were merged',
        'layers have equal rows, which were merged',
      ),
    );
    return equalRows.map(([first]) => first);
  }

  private add(record: TableRecord): void {
    const { title, label, via, fixed, accept, id } = record;
    if (title === '') this.report(record, 'name', 'The name is empty.');
    const layer: DraftLayer = {
      title,
      key: id,
      label,
      via,
      fixed,
      accept,
      placeOf: (amount) => placeOfAmount(record, amount),
    };
    this.all.push(layer);
    this.records.set(layer, record);
    this.layerIndex.add(layer, id);
  }

  private parentOf(record: TableRecord): DraftLayer | undefined {
    const { parent } = record;
    const titled = parent === '' ? undefined : this.byTitle.get(parent);
    if (!titled && (FROM_OUTSIDE.test(parent) || NO_PARENT.test(parent))) return undefined;
    const found = titled ?? this.layerIndex.find(parent);
    if (found.length > 1)
      this.report(
        record,
        'parent',
        `${quote(parent)} could be any of ${found.length} rows. Give them different names.`,
      );
    return found.at(0) ?? this.imply(record);
  }

  private imply(record: TableRecord): DraftLayer {
    const { parent: title, sheet } = record;
    const others = function* (titles: Iterable<string>): Iterable<string> {
      for (const other of titles) if (other !== record.title) yield other;
    };
    const meant =
      this.implied.length < MOST_SPELLINGS_CHECKED &&
      closestSpelling(title, others(this.byTitle.keys()));
    const doubt = meant && `No row is named ${quote(title)}. Did you mean ${quote(meant)}?`;
    // A column of zones is expected to name what has no row.
    if (doubt && plainTitle(sheet.title('parent')) === 'parent')
      this.report(record, 'parent', `${doubt} If not, give it a row.`);
    else if (doubt) this.notices.push(`${sheet.place(record.row, 'parent')}: ${doubt}`);
    const isOpen = !this.hasLinks && !sheet.has('exposed');
    const layer: DraftLayer = { title, cost: isOpen ? ENTER_ZONE : undefined };
    this.all.push(layer);
    this.implied.push(layer);
    this.layerIndex.add(layer);
    return layer;
  }

  /** A row's own cost is what it takes to enter it. In doubt, the way in is kept. */
  private enterOnlyExposed(): void {
    const unclear: string[] = [];
    const costsLeftOut: string[] = [];
    for (const [layer, record] of this.records) {
      const exposure = exposureOf(record);
      if (exposure === undefined) continue;
      if (exposure === 'unclear') unclear.push(record.sheet.cell(record.row, 'exposed'));
      const cost = exposure === 'shielded' ? undefined : (record.cost ?? ENTRY);
      if (!layer.parent) {
        layer.cost = cost;
        if (!cost && record.cost) costsLeftOut.push(layer.title);
      } else if (cost) this.entries.push({ to: layer, cost, placeOf: layer.placeOf });
    }
    this.notices.push(
      ...counted(
        [...new Set(unclear)],
        'word does not tell whether a layer faces the outside, and was read as yes',
        'words do not tell whether a layer faces the outside, and were read as yes',
      ),
      ...counted(
        costsLeftOut,
        'layer does not face the outside, so its cost of entry was left out',
        'layers do not face the outside, so their costs of entry were left out',
      ),
    );
  }

  /** Links, costs, or rows that lie in other rows would each say how an attacker gets on. */
  private isBareInventory(): boolean {
    return (
      !this.hasLinks &&
      [...this.records].every(
        ([{ parent }, { sheet }]) =>
          sheet.columnsOf('cost').length === 0 && !(parent && this.records.has(parent)),
      )
    );
  }

  private checkTwins(): void {
    for (const [title, namesakes] of this.byTitle) {
      if (title === '' || namesakes.length === 1) continue;
      for (const siblings of groupBy(namesakes, ({ parent }) => parent).values()) {
        const records = siblings.flatMap((layer) => this.records.get(layer) ?? []);
        for (const [first, ...twins] of groupBy(records, ({ id }) => id).values())
          for (const twin of twins)
            this.report(
              twin,
              'name',
              `${quote(title)} is also in row ${first.row.number}${first.sheet === twin.sheet ? '' : ` of ${first.sheet.grid.source}`}. A layer has one row.`,
            );
      }
    }
  }

  private checkCycles(): void {
    const reachedFrom = new Map<DraftLayer, DraftLayer>();
    for (const start of this.all) {
      let at: DraftLayer | undefined = start;
      for (; at && !reachedFrom.has(at); at = at.parent) reachedFrom.set(at, start);
      const record = at && reachedFrom.get(at) === start && this.records.get(at);
      if (record)
        this.report(
          record,
          'parent',
          `${quote(record.title)} lies inside itself: its parents form a cycle.`,
        );
    }
  }

  private missingCost({ parent }: DraftLayer, record: TableRecord): Value | undefined {
    const { sheet } = record;
    if (!parent && this.hasLinks) return undefined;
    if (sheet.columnsOf('cost').length === 0) return parent ? INSIDE_ZONE : ENTRY;
    if (sheet.header.isInOwnTerms)
      this.report(record, 'cost', 'The cost is empty. Every layer needs one; 0 is allowed.');
    return UNRATED;
  }
}

/** In a column of numbers, an empty cell holds nothing. */
function missingPrize({ sheet, kind }: TableRecord): Value {
  if (sheet.columnsOf('prize').length > 0) return '0';
  return kind ? { word: kind, label: `What one ${kind} holds` } : ASSET;
}

function whyNotNeeded({ length }: readonly DraftLayer[]): string {
  if (length === 0) return 'names no layer';
  return length > 1 ? `could be any of ${length} rows` : 'cannot be needed to enter itself';
}
