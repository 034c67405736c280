// The sheets of an .xlsx file, as rows of text.
import { posix } from 'node:path';
import { InputError } from '../../files/input-error';
import { Archive, damaged, WORKBOOK_PART } from './archive';
import { isFilled, type Row } from './grid';
import { builtInFormat, shownNumber, type ShownCell } from './number-formats';
import { TotalFinder, type Formula } from './totals';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  hasHiddenRows: boolean;
  rows: Row[];
}

interface StoredCell {
  position: number;
  type?: string;
  format: string;
  value?: string;
  hasFormula?: boolean;
}

interface Relationship {
  id: string;
  type: string;
  path: string;
}

/** Counting the empty ones to the left of others, and those that a merge fills. */
const MOST_CELLS = 10_000_000;

const isTrue = (flag?: string): boolean => flag === '1' || flag === 'true';

/** Control characters are stored as `_x000D_`. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function addressOf(reference: string): { position: number; number: number } {
  const match = /^([A-Z]{1,3})(\d+)$/.exec(reference);
  if (!match) throw damaged();
  const column = Array.from(match[1]).reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
  return { position: column - 1, number: Number(match[2]) };
}

/** Gathers the text of a string from its runs, be it shared or inside a cell. */
class TextRuns {
  private readonly runs: string[] = [];

  close(element: string, text: string): void {
    if (element === 't') this.runs.push(text);
    // A guide to pronunciation is not part of the text.
    if (element === 'rPh') this.runs.pop();
  }

  take(): string {
    return this.runs.splice(0).join('');
  }
}

export function readWorkbook(bytes: Buffer): Worksheet[] {
  return new WorkbookReader(new Archive(bytes)).sheets();
}

class WorkbookReader {
  private readonly paths = new Map<string, string>();
  private readonly strings: string[] = [];
  /** By the number of a cell's style. */
  private readonly formats: string[] = [];
  private cellCount = 0;

  constructor(private readonly archive: Archive) {
    for (const { id, type, path } of this.relationshipsOf(WORKBOOK_PART)) {
      this.paths.set(id, path);
      if (type === 'sharedStrings') this.readStrings(path);
      if (type === 'styles') this.readFormats(path);
    }
  }

  sheets(): Worksheet[] {
    const sheets: Worksheet[] = [];
    this.archive.visit(WORKBOOK_PART, {
      open: (element, { name = '', state = 'visible', id = '' }) => {
        if (element !== 'sheet') return;
        sheets.push({
          name: unescaped(name),
          isHidden: state !== 'visible',
          ...this.readSheet(this.paths.get(id) ?? ''),
        });
      },
    });
    return sheets;
  }

  private relationshipsOf(part: string): Relationship[] {
    const { dir, base } = posix.parse(part);
    const relationships: Relationship[] = [];
    this.archive.visit(`${dir}/_rels/${base}.rels`, {
      open: (_, { Id = '', Target = '', Type = '' }) => {
        const path = Target.startsWith('/') ? Target.slice(1) : posix.join(dir, Target);
        relationships.push({ id: Id, type: posix.basename(Type), path });
      },
    });
    return relationships;
  }

  private readStrings(path: string): void {
    const runs = new TextRuns();
    this.archive.visit(path, {
      close: (element, text) => {
        runs.close(element, text);
        if (element === 'si') this.strings.push(unescaped(runs.take()));
      },
    });
  }

  private readFormats(path: string): void {
    const custom = new Map<string, string>();
    let isOfCells = false;
    this.archive.visit(path, {
      open: (element, { numFmtId = '0', formatCode = '' }) => {
        if (element === 'numFmt') custom.set(numFmtId, formatCode);
        if (element === 'cellXfs' || element === 'cellStyleXfs') isOfCells = element === 'cellXfs';
        if (element === 'xf' && isOfCells)
          this.formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
      },
    });
  }

  private readSheet(path: string): Pick<Worksheet, 'rows' | 'hasHiddenRows'> {
    const rows = new Map<number, Row>();
    let row: Row = { number: 0, cells: [] };
    let cell: StoredCell = { position: -1, format: '' };
    let hasHiddenRows = false;
    let isRowHidden = false;
    let formulas: Formula[] = [];
    let sharedId: string | undefined;
    const runs = new TextRuns();
    const totals = new TotalFinder();
    this.archive.visit(path, {
      open: (element, { r, t, s = '0', si, hidden, ref = '' }) => {
        if (element === 'row') {
          row = { number: r ? Number(r) : row.number + 1, cells: [] };
          cell = { position: -1, format: '' };
          isRowHidden = isTrue(hidden);
          formulas = [];
        } else if (element === 'c')
          cell = {
            position: r ? addressOf(r).position : cell.position + 1,
            type: t,
            format: this.formats[Number(s)] ?? '',
          };
        else if (element === 'f') sharedId = si;
        else if (element === 'mergeCell') this.fillMerged(rows, ref);
      },
      close: (element, text) => {
        runs.close(element, text);
        if (element === 'f') {
          cell.hasFormula = true;
          formulas.push({ position: cell.position, text, sharedId });
        } else if (element === 'v') cell.value ??= text;
        else if (element === 'is') cell.value = runs.take();
        else if (element === 'c') this.put(row, cell.position, this.shown(cell));
        else if (element === 'row' && row.cells.some(isFilled)) {
          rows.set(row.number, row);
          hasHiddenRows ||= isRowHidden;
          if (totals.isTotal(row, formulas)) row.total = { first: 0, last: row.cells.length - 1 };
        }
      },
    });
    for (const table of this.relationshipsOf(path))
      if (table.type === 'table') this.markTotalRow(rows, table.path);
    return { rows: [...rows.values()], hasHiddenRows };
  }

  /** A table that shows a total row has it as its last. */
  private markTotalRow(rows: Map<number, Row>, tablePath: string): void {
    this.archive.visit(tablePath, {
      open: (element, { ref = '', totalsRowCount = '0' }) => {
        if (element !== 'table' || Number(totalsRowCount) === 0) return;
        const [first, last = first] = ref.split(':').map(addressOf);
        const row = rows.get(last.number);
        if (!row) return;
        row.total = {
          first: Math.min(first.position, row.total?.first ?? Infinity),
          last: Math.max(last.position, row.total?.last ?? 0),
        };
      },
    });
  }

  private shown({ type = 'n', value, format, hasFormula }: StoredCell): ShownCell {
    if (hasFormula && (value === undefined || (value === '' && type !== 'str')))
      return { text: '=', kind: 'uncalculated' };
    if (!value) return { text: '' };
    switch (type) {
      case 'n':
        return shownNumber(Number(value), format);
      case 's': {
        const text = this.strings.at(Number(value));
        if (text === undefined) throw damaged();
        return { text };
      }
      case 'b':
        return { text: isTrue(value) ? 'TRUE' : 'FALSE' };
      case 'e':
        return { text: value, kind: 'error' };
      default:
        return { text: unescaped(value) };
    }
  }

  private put(row: Row, position: number, { text, kind, caption }: ShownCell): void {
    if (text === '') return;
    this.count(Math.max(0, position + 1 - row.cells.length));
    while (row.cells.length < position) row.cells.push('');
    row.cells[position] = text;
    if (kind) (row.kinds ??= [])[position] = kind;
    if (caption) (row.captions ??= [])[position] = caption;
  }

  /** A cell that is merged downwards, such as a zone, holds for each of its rows. */
  private fillMerged(rows: Map<number, Row>, range: string): void {
    const [first, last = first] = range.split(':').map(addressOf);
    const top = rows.get(first.number);
    const kind = top?.kinds?.[first.position];
    const content = {
      text: top?.cells[first.position] ?? '',
      kind: kind === 'number' ? 'merged' : kind,
      caption: top?.captions?.[first.position],
    } as const;
    this.count(Math.max(0, last.number - first.number));
    for (let number = first.number + 1; number <= last.number; number++) {
      const row = rows.get(number);
      if (!row) continue;
      this.put(row, first.position, content);
      row.continuesAbove ||= content.text !== '';
    }
  }

  private count(cells: number): void {
    this.cellCount += cells;
    if (this.cellCount > MOST_CELLS)
      throw new InputError(
        'The workbook has more than the limit of 10 million cells. Save the sheets that matter as CSV.',
      );
  }
}
