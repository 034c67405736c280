// Tests as annotated source text. `$0` is the cursor, `«…»` a hint or a note, and `⟦…⟧` a range.
// A test strips the annotations, has the feature put them back, and compares the whole text.
import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { solved } from './solved.js';

export function dedent(text) {
  const lines = text.replace(/^\n|\n *$/g, '').split('\n');
  const margin = Math.min(
    ...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)[0].length),
  );
  return lines.map((line) => line.slice(margin)).join('\n');
}

/** Runs a test on the text with each kind of line end. */
export function withEachNewline(annotated, test, options) {
  for (const newline of ['\n', '\r\n']) {
    const expected = dedent(annotated).replaceAll('\n', newline);
    const bare = expected.replace(/«[^»]*»|[⟦⟧]/g, '');
    const snapshot = solved(bare.replace('$0', ''), options);
    const cursor = snapshot.document.positionAt(Math.max(0, bare.indexOf('$0')));
    test({ snapshot, cursor, expected: expected.replace('$0', ''), newline });
  }
}

/** `annotate` returns `{ range, note }` or `{ position, note }` items. */
export function check(annotated, annotate, options) {
  withEachNewline(
    annotated,
    ({ snapshot, cursor, expected }) => {
      const edits = annotate(snapshot, cursor).flatMap(({ range, position, note }) => {
        const at = (place, text) => ({
          start: snapshot.offset(place),
          end: snapshot.offset(place),
          text,
        });
        const noted = note === undefined ? '' : `«${note}»`;
        return range ? [at(range.start, '⟦'), at(range.end, `⟧${noted}`)] : [at(position, noted)];
      });
      assert.equal(applyEdits(snapshot.model.text, edits), expected);
    },
    options,
  );
}

export function applyTextEdits(snapshot, edits) {
  return applyEdits(
    snapshot.model.text,
    edits.map(({ range, newText }) => ({ ...snapshot.span(range), text: newText })),
  );
}
