// The XML parts of an .xlsx file, which is a zip archive.
import { unzipSync, type UnzipFileInfo, type Unzipped } from 'fflate';
import { Parser } from 'saxen';
import { decode } from '../../files/encoding';
import { InputError } from '../../files/input-error';

const MOST_UNPACKED_MB = 128;
const ZIP_START = '504b0304';
const OLD_OFFICE_START = 'd0cf11e0';
const OTHER_ARCHIVES = new Map([
  ['xl/workbook.bin', 'a binary workbook (.xlsb)'],
  ['content.xml', 'an OpenDocument file (.ods)'],
  ['word/document.xml', 'a Word document (.docx)'],
  ['ppt/presentation.xml', 'a presentation (.pptx)'],
  ['visio/document.xml', 'a Visio drawing (.vsdx)'],
  ['index/document.iwa', 'an Apple Numbers file'],
]);

export const WORKBOOK_PART = 'xl/workbook.xml';

export const damaged = (): InputError =>
  new InputError('The workbook is damaged or cut short. Save it again.');

const otherKind = (kind: string): InputError =>
  new InputError(`This looks like ${kind}. Save the table as .xlsx or CSV.`);

/** Or something that may be taken for one. */
export function isWorkbook(bytes: Buffer): boolean {
  return [ZIP_START, OLD_OFFICE_START].includes(bytes.toString('hex', 0, 4));
}

/** Names of elements and attributes come without their prefix. */
export interface XmlVisitor {
  open?: (element: string, attributes: Partial<Record<string, string>>) => void;
  /** With the text since the last tag opened. */
  close?: (element: string, text: string) => void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
const partName = (path: string): string => path.replaceAll('\\', '/').toLowerCase();

export class Archive {
  private readonly parts: Map<string, Uint8Array>;

  constructor(bytes: Buffer) {
    if (bytes.toString('hex', 0, 4) === OLD_OFFICE_START)
      throw otherKind('an old Office file (.xls), or a workbook with a password');
    const entries: UnzipFileInfo[] = [];
    unzip(bytes, (entry) => {
      entries.push(entry);
      return false;
    });
    const names = entries.map(({ name }) => partName(name));
    if (!names.includes(WORKBOOK_PART))
      throw otherKind(
        names.map((name) => OTHER_ARCHIVES.get(name)).find(Boolean) ??
          'a zip archive that holds no workbook',
      );
    const isNeeded = ({ name }: UnzipFileInfo): boolean =>
      /^xl\/(?:worksheets\/|tables\/)?(?:_rels\/)?[^/]+\.(?:xml|rels)$/.test(partName(name));
    // The library keeps no more of a part than the size that the archive declares.
    const size = entries
      .filter(isNeeded)
      .reduce((sum, entry) => sum + Math.max(entry.size, entry.originalSize), 0);
    if (size > MOST_UNPACKED_MB * 2 ** 20)
      throw new InputError(
        `Unpacked, the workbook is larger than the limit of ${MOST_UNPACKED_MB} MB. Save the sheets that matter as CSV.`,
      );
    this.parts = new Map(
      Object.entries(unzip(bytes, isNeeded)).map(([name, part]) => [partName(name), part]),
    );
  }

  /** A part that is absent has no elements. */
  visit(path: string, { open, close }: XmlVisitor): void {
    const part = this.parts.get(partName(path));
    if (!part) return;
    const parser = new Parser();
    let text = '';
    let depth = 0;
    parser.on('openTag', (name, attributes, unescape) => {
      text = '';
      depth++;
      open?.(
        localName(name),
        Object.fromEntries(
          Object.entries(attributes()).map(([key, value]) => [localName(key), unescape(value)]),
        ),
      );
    });
    parser.on('text', (more, unescape) => (text += unescape(more)));
    parser.on('cdata', (more) => (text += more));
    parser.on('closeTag', (name) => {
      depth--;
      close?.(localName(name), text);
    });
    parser.on('error', () => {
      throw damaged();
    });
    const xml = decode(Buffer.from(part.buffer, part.byteOffset, part.length)).text;
    // The parser decodes a numbered character beyond 16 bits wrongly.
    parser.parse(
      xml.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (entity, code: string) =>
        Number(`0${code}`) > 0xffff ? String.fromCodePoint(Number(`0${code}`)) : entity,
      ),
    );
    if (depth !== 0) throw damaged();
  }
}

function unzip(bytes: Buffer, filter: (entry: UnzipFileInfo) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw damaged();
  }
}
