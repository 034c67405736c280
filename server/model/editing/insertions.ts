import type { Edit } from '../../../grammar/mistake';
import type { Statement } from '../../../grammar/syntax';
import { indentAt, lineEnd, lineStart, newlineOf } from '../../../grammar/text';

/** Puts a statement first in a system's block. */
export function firstStatementEdit(text: string, system: Statement, statement: string): Edit {
  const { start, block } = system;
  const inside = (block?.start ?? start) + 1;
  const first = block?.statements.at(0);
  const isOneLine = lineEnd(text, inside) > (first?.start ?? system.end - 1);
  const indent = first ? indentAt(text, first.start) : `${indentAt(text, start)}  `;
  return {
    start: inside,
    end: inside,
    text: isOneLine ? ` ${statement} ` : newlineOf(text) + indent + statement,
  };
}

/** Puts a statement last in the block of a system that has no mistakes. */
export function lastStatementEdit(text: string, system: Statement, statement: string): Edit {
  const brace = system.end - 1;
  const line = lineStart(text, brace);
  if (text.slice(line, brace).trim() !== '')
    return { start: brace, end: brace, text: `${text[brace - 1] === ' ' ? '' : ' '}${statement} ` };
  const indent = indentAt(text, (system.block?.statements.at(-1) ?? system).start);
  return { start: line, end: line, text: indent + statement + newlineOf(text) };
}
