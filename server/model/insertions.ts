import type { Edit } from '../../grammar/mistake';
import type { Statement } from '../../grammar/syntax';
import { indentAt, lineEnd, newlineOf } from '../../grammar/text';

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
