// The sheets of an .xlsx file, as rows of text.
import { InputError } from '../errors';
import { Archive, damaged, WORKBOOK_PART } from './archive';
import { isFilled, type Row } from './grid';
import { builtInFormat, shownNumber, type ShownCell } from './number-formats';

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
    archive.visit('xl/_rels/workbook.xml.rels', {
      open: (_, { Id = '', Target = '', Type = '' }) => {
        const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
        this.paths.set(Id, path);
        if (Type.endsWith('/sharedStrings')) this.readStrings(path);
        if (Type.endsWith('/styles')) this.readFormats(path);
      },
    });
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

  private readStrings(path: string): void {
    let runs: string[] = [];
    this.archive.visit(path, {
      close: (element, text) => {
        if (element === 't') runs.push(text);
        // A guide to pronunciation is not part of the text.
        if (element === 'rPh') runs.pop();
        if (element !== 'si') return;
        this.strings.push(unescaped(runs.join('')));
        runs = [];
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
    this.archive.visit(path, {
      open: (element, { r, t, s = '0', hidden, ref = '' }) => {
        if (element === 'row') {
          row = { number: r ? Number(r) : row.number + 1, cells: [] };
          cell = { position: -1, format: '' };
          isRowHidden = isTrue(hidden);
        } else if (element === 'c')
          cell = {
            position: r ? addressOf(r).position : cell.position + 1,
            type: t,
            format: this.formats[Number(s)] ?? '',
          };
        else if (element === 'mergeCell') this.fillMerged(rows, ref);
      },
      close: (element, text) => {
        if (element === 'f') cell.hasFormula = true;
        else if (element === 'v' || element === 't') cell.value = (cell.value ?? '') + text;
        else if (element === 'c') this.put(row, cell.position, this.shown(cell));
        else if (element === 'row' && row.cells.some(isFilled)) {
          rows.set(row.number, row);
          hasHiddenRows ||= isRowHidden;
        }
      },
    });
    return { rows: [...rows.values()], hasHiddenRows };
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
