// Bytes to text and back, for files as Windows, Excel and old editors save them.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from './input-error';

export interface Encoding {
  name: string;
  hasByteOrderMark: boolean;
}

export const LEGACY_ENCODING = 'windows-1252';

const BYTE_ORDER_MARKS: [name: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** What is not Unicode is read in the `legacy` code page. The text has no byte-order mark. */
export function decode(
  bytes: Buffer,
  legacy = LEGACY_ENCODING,
): { text: string; encoding: Encoding } {
  if (!iconv.encodingExists(legacy)) {
    throw new InputError(
      `'${String(legacy)}' is not a known encoding. Name one such as windows-1250 or shift_jis.`,
    );
  }
  const marked = BYTE_ORDER_MARKS.find(([, mark]) =>
    mark.every((byte, index) => bytes[index] === byte),
  );
  const name = marked?.[0] ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : legacy);
  const text = iconv.decode(bytes, name);
  if (text.includes('\0')) {
    const isWorkbook = bytes.subarray(0, 2).toString('latin1') === 'PK' || bytes[0] === 0xd0;
    throw new InputError(
      `This is not a text file.${isWorkbook ? " If it is a workbook, save it as CSV and use 'sectree import'." : ''}`,
    );
  }
  if (
    (name === 'utf-8' && !isUtf8(bytes)) ||
    (name.startsWith('utf-16') && bytes.length % 2 === 1)
  ) {
    throw new InputError(
      `The file starts as ${name.toUpperCase()} but does not go on so. Save it again as UTF-8.`,
    );
  }
  return { text, encoding: { name, hasByteOrderMark: marked !== undefined } };
}

export function encode(text: string, { name, hasByteOrderMark }: Encoding): Buffer {
  return iconv.encode(text, name, { addBOM: hasByteOrderMark });
}

/** Keywords and numbers are ASCII, so in UTF-16 many bytes on one side are zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= start.length / 16 || Math.min(...zeros) * 4 > Math.max(...zeros))
    return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
