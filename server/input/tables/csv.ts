// The cells of a CSV file, under the delimiter that gives it a header.
import { CsvError, parse } from 'csv-parse/sync';
import { LIMIT_MESSAGES, MAX_LAYERS, MAX_ROUTES } from '../../../grammar/limits';
import { InputError } from '../../files/input-error';
import type { InputFile } from '../draft';
import { decode, LEGACY_ENCODING } from '../../files/encoding';
import type { TableOptions } from '../options';
import { isFilled, columnLetter, type Grid, type Row } from './grid';
import { likeliestHeader, ROWS_ABOVE_HEADER } from './header';

const DELIMITERS = [',', ';', '\t'];
const MOST_ROWS = ROWS_ABOVE_HEADER + MAX_LAYERS + MAX_ROUTES;
const OTHER_FORMATS: [start: RegExp, name: string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^\s*<(?:\?xml|!doctype|html)/i, 'XML or HTML'],
];

export function readCsv(
  { name, bytes }: InputFile,
  { encoding, columns = [] }: TableOptions,
): Grid {
  const other = OTHER_FORMATS.find(([start]) => start.test(bytes.toString('utf8', 0, 100)));
  if (other)
    throw new InputError(`This looks like ${other[1]}. A table is imported from CSV or .xlsx.`);
  const decoded = decode(bytes, encoding);
  const candidates = DELIMITERS.flatMap((delimiter) =>
    readRows(decoded.text, delimiter, true).map((row) => ({ ...row, delimiter })),
  );
  const delimiter = likeliestHeader(candidates, columns)?.delimiter ?? ',';
  return {
    source: name,
    rows: readRows(decoded.text, delimiter, false),
    delimiter,
    isCodePageAssumed: decoded.encoding.name === LEGACY_ENCODING && encoding === undefined,
  };
}

/** A trial only looks for a header, and keeps quiet about a delimiter that does not fit. */
function readRows(text: string, delimiter: string, isTrial: boolean): Row[] {
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ...(isTrial && { to: ROWS_ABOVE_HEADER, skip_records_with_error: true }),
      on_record: (cells: string[], { records }) => {
        if (cells.some(isFilled) && rows.push({ number: records, cells }) > MOST_ROWS)
          throw new InputError(LIMIT_MESSAGES.layers);
        return null;
      },
    });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = `row ${Number(error.records) + 1}, column ${columnLetter(Number(error.index))}`;
    throw new InputError(`${place}: A quote that opens here is never closed.`);
  }
}
