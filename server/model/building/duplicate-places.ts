// Adds the place of the first to the mistake, where a name or a setting is given in two files.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Mistake } from '../../../grammar/mistake';
import { fileAt, type SourceFile } from '../source-files';

export function withPlacesOfRivals(mistakes: Mistake[], files: readonly SourceFile[]): Mistake[] {
  const documents = new Map<SourceFile, TextDocument>();
  return mistakes.map((mistake) => {
    if (mistake.rival === undefined) return mistake;
    const file = fileAt(files, mistake.rival);
    if (file === fileAt(files, mistake.start)) return mistake;
    const document = documents.get(file) ?? TextDocument.create(file.id, 'sectree', 0, file.text);
    documents.set(file, document);
    const line = document.positionAt(mistake.rival - file.start).line + 1;
    const place = `The other stands in '${pathBetween(files[0].id, file.id)}', line ${line}.`;
    return { ...mistake, message: `${mistake.message} ${place}` };
  });
}

/** From the folder of one file to another file. An id is a path or a URI. */
function pathBetween(fromId: string, toId: string): string {
  const [from, to] = [fromId.split(/[/\\]/).slice(0, -1), toId.split(/[/\\]/)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const path = [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/');
  return /^[a-z][\w+.-]+:\//i.test(toId) ? unescaped(path) : path;
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
