import type { TextEdit } from 'vscode-languageserver';
import { format } from '../../grammar/format';
import type { Snapshot } from './snapshot';

/** A file with mistakes is left alone, and so is a generated part. */
export function formatting(snapshot: Snapshot): TextEdit[] {
  const { start, end, text, parsed, isGenerated } = snapshot.file;
  const hasMistakes =
    parsed.mistakes.length > 0 || snapshot.model.mistakes.some((found) => snapshot.isHere(found));
  const formatted = hasMistakes || isGenerated ? text : format(text, parsed.statements);
  return formatted === text ? [] : snapshot.textEdits([{ start, end, text: formatted }]);
}
