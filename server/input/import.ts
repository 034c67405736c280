// A spreadsheet of layers as the text of a model.
import { MAX_BRACE_DEPTH, MAX_FILE_BYTES } from '../../grammar/limits';
import { quote } from '../../grammar/mistake';
import { statementsAt, touches, type Span } from '../../grammar/syntax';
import { isName, toName, toStringLiteral } from '../../grammar/text';
import { groupBy } from '../model/group-by';
import { buildModel, type Model } from '../model/model';
import { AMOUNT_COLUMNS, type Column } from './columns';
import { decode, LEGACY_ENCODING } from './encoding';
import { AmbiguousInput, InputError } from './errors';
import { mentionsScale } from './headings';
import type { DecimalMark } from './numerals';
import { RecordReader, type LayerRecord } from './records';
import { Sheet, type Row } from './sheet';

export interface ImportOptions {
  /** What to call the system. */
  name: string;
  /** A valid amount. */
  budget?: string;
  decimal?: DecimalMark;
  /** The code page, for a file that is not Unicode. */
  encoding?: string;
}

export interface Imported {
  text: string;
  /** What the user should check. */
  notice?: string;
}

/** Throws InputError. */
export function importSheet(bytes: Buffer, options: ImportOptions): Imported {
  const decoded = decode(bytes, options.encoding);
  const sheet = new Sheet(decoded.text);
  const isUnlabelled = decoded.encoding.name === LEGACY_ENCODING && options.encoding === undefined;
  const notices = [
    isUnlabelled && checkWesternText(sheet),
    mentionsScale(sheet.preamble) &&
      "The text above the header speaks of a scale, which was not applied. Name it in the column's title, as in 'prize (thousands)'.",
  ];
  const notice = notices.filter(Boolean).join(' ') || undefined;
  const reader = new RecordReader(sheet, options.decimal);

  const allRecords = reader.read();
  const systems = groupBy(allRecords, (record) => record.system);
  const units = AMOUNT_COLUMNS.flatMap((column) => {
    const unit = reader.unit(column);
    return unit === undefined ? [] : `${column} ${toStringLiteral(unit)}`;
  });
  const preamble = [
    ...(units.length > 0 ? [`  units ${units.join(' ')}`] : []),
    ...(options.budget ? [`  budget ${options.budget}`] : []),
  ];
  const text = [...systems]
    .map(([name, records]) =>
      [`system ${toName(name || options.name)} {`, ...preamble, ...layerLines(records), '}\n'].join(
        '\n',
      ),
    )
    .join('\n');
  // Only the language's limits can still stand in the way.
  const model = buildModel(text);
  const refusal = model.mistakes.at(0);
  if (!refusal) return { text, notice };
  const cell = cellBehind(refusal, model, allRecords);
  throw new InputError((cell ? `${sheet.place(cell.row, cell.column)}: ` : '') + refusal.message);
}

/** The first cell that holds the amount at this place in the model. */
function cellBehind(
  { start, end }: Span,
  { text, statements }: Model,
  records: LayerRecord[],
): { row: Row; column: Column } | undefined {
  const column = statementsAt(statements, start)
    .at(-1)
    ?.clauses.find((clause) => touches(clause, start))?.keyword;
  if (column !== 'cost' && column !== 'prize') return undefined;
  const record = records.find((own) => own[column].split('..').includes(text.slice(start, end)));
  return record && { row: record.row, column };
}

/** A code page does not name itself. Text in any but the Western one reads as gibberish in that. */
function checkWesternText(sheet: Sheet): string | undefined {
  let notice: string | undefined;
  for (const row of sheet.rows) {
    for (const column of ['name', 'label', 'via', 'accept'] as const) {
      const cell = sheet.cell(row, column);
      if (!/[À-ÿ¡-¿\ufffd]/.test(cell)) continue;
      const reading = `${sheet.place(row, column)}: The file is not Unicode; in Windows-1252 this reads ${quote(cell)}.`;
      if (
        /[À-ÿ]{4}|(?<!\p{L})[À-ÿ]{2,}(?!\p{L})|\ufffd|[ÃÂ][¡-¿]|\p{L}[¡-¬¯-³µ¶¸-¿×÷]\p{L}/u.test(
          cell,
        )
      )
        throw new AmbiguousInput('encoding', reading);
      notice ??= `${reading} If that is wrong, save the sheet as UTF-8.`;
    }
  }
  return notice;
}

function layerLines(records: LayerRecord[]): string[] {
  const names = namesFor(records);
  const children = groupBy(records, (record) => record.parent);
  const inPreorder: { record: LayerRecord; depth: number }[] = [];
  const pending = (children.get(undefined) ?? []).map((record) => ({ record, depth: 1 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    inPreorder.push(next);
    for (const record of children.get(next.record)?.toReversed() ?? [])
      pending.push({ record, depth: next.depth + 1 });
  }

  const head = (record: LayerRecord, parent?: LayerRecord): string => {
    const name = names.get(record);
    const label = record.label || (name === record.title ? '' : record.title);
    return [
      `layer ${name}`,
      label && toStringLiteral(label),
      parent && `in ${names.get(parent)}`,
      record.via && `via ${toStringLiteral(record.via)}`,
      `cost ${record.cost}`,
      record.prize !== '0' && `prize ${record.prize}`,
      record.fixed && 'fixed',
      record.accept && `accept ${toStringLiteral(record.accept)}`,
    ]
      .filter(Boolean)
      .join(' ');
  };
  // Braces have a limit, and so has the room that indentation may take; `in` has none.
  const indentation = inPreorder.reduce((total, { depth }) => total + 4 * depth, 0);
  if (indentation > MAX_FILE_BYTES / 2 || inPreorder.some(({ depth }) => depth > MAX_BRACE_DEPTH)) {
    return inPreorder.map(({ record }) => `  ${head(record, record.parent)}`);
  }
  return inPreorder.flatMap(({ record, depth }, index) => {
    const nextDepth = inPreorder.at(index + 1)?.depth ?? 1;
    const closers = Array.from(
      { length: Math.max(0, depth - nextDepth) },
      (_, closed) => `${'  '.repeat(depth - 1 - closed)}}`,
    );
    return [`${'  '.repeat(depth)}${head(record)}${nextDepth > depth ? ' {' : ''}`, ...closers];
  });
}

/** Titles that are legal names keep them; the others get the nearest name that is free. */
function namesFor(records: LayerRecord[]): Map<LayerRecord, string> {
  const taken = new Set(records.map(({ title }) => title).filter(isName));
  const copies = new Map<string, number>();
  return new Map(
    records.map((record) => {
      if (isName(record.title)) return [record, record.title];
      const base = toName(record.title);
      let name = base;
      while (taken.has(name))
        name = `${base}-${copies.set(base, (copies.get(base) ?? 1) + 1).get(base)}`;
      taken.add(name);
      return [record, name];
    }),
  );
}
