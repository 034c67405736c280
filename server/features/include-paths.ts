// The path after `include`: it completes, and it is a link.
import {
  CompletionItemKind,
  type CompletionItem,
  type CompletionList,
  type DocumentLink,
  type Position,
} from 'vscode-languageserver';
import { flatten } from '../../grammar/syntax';
import { toStringLiteral } from '../../grammar/text';
import { isModelFile } from '../model/source-files';
import { fileNameOf } from './file-name';
import type { Snapshot } from './snapshot';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

/** What lies in a folder, whose path starts at the folder of the document with this URI. */
export type FolderLister = (uri: string, folder: string) => FolderEntry[];

export const PATH_TRIGGERS = ['"', '/'];

const OPEN_PATH = /^include\s*"((?:[^"\\\r\n]*\/)?)([^"\\\r\n/]*)$/i;
const REST_OF_NAME = /^[^"/\r\n]*(?=")|^[^"/\r\n]*\/(?=[^"\r\n]*")/;
const NOT_RELATIVE = /^(?:\/|[a-z]+:)|\\/i;
/** Undefined unless the cursor is in the path of an `include`. */
export function pathCompletion(
  snapshot: Snapshot,
  position: Position,
  list: FolderLister,
): CompletionList | undefined {
  const { model, file, document } = snapshot;
  const cursor = snapshot.offset(position);
  const line = snapshot.lines(position.line);
  // A path without its closing quote may lie past the end of its statement.
  const include = flatten(file.statements).findLast(({ start }) => start < cursor);
  const match =
    include?.keyword === 'include' && OPEN_PATH.exec(model.text.slice(include.start, cursor));
  if (!match) return undefined;
  const [, folder, typed] = match;
  const rest = REST_OF_NAME.exec(model.text.slice(cursor, line.end))?.[0] ?? '';
  const range = snapshot.range({ start: cursor - typed.length, end: cursor + rest.length });
  const isOffered = ({ name, isFolder }: FolderEntry): boolean =>
    isFolder
      ? !name.startsWith('.')
      : isModelFile(name) && (folder !== '' || name !== fileNameOf(document.uri));
  const entries = NOT_RELATIVE.test(folder) ? [] : list(document.uri, folder);
  const items = entries.filter(isOffered).map(({ name, isFolder }): CompletionItem => {
    const label = isFolder ? `${name}/` : name;
    return {
      label,
      kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      textEdit: { range, newText: toStringLiteral(label).slice(1, -1) },
    };
  });
  return { isIncomplete: false, items };
}

/** A path that leads to no file is no link. */
export function includeLinks(snapshot: Snapshot): DocumentLink[] {
  const { model, file } = snapshot;
  return file.statements
    .flatMap(({ block }) => block?.statements ?? [])
    .flatMap(({ keyword, clauses }) => {
      const path = keyword === 'include' ? clauses.at(0)?.value : undefined;
      if (!path || NOT_RELATIVE.test(path.text) || !isModelFile(path.text)) return [];
      const found = model.reader?.read(file.id, path.text);
      if (!found || 'error' in found) return [];
      const withinQuotes = { start: path.start + 1, end: path.end - 1 };
      return { range: snapshot.range(withinQuotes), target: found.id };
    });
}
