import type { TextEdit } from 'vscode-languageserver';
import { format } from '../../grammar/format';
import type { Snapshot } from './snapshot';

/** A file with mistakes is left alone. */
export function formatting(snapshot: Snapshot): TextEdit[] {
  const { text, statements, mistakes } = snapshot.model;
  const formatted = mistakes.length > 0 ? text : format(text, statements);
  return formatted === text
    ? []
    : snapshot.textEdits([{ start: 0, end: text.length, text: formatted }]);
}
