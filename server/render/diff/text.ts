// A comparison as plain text, for a terminal.
import type { SystemChange } from '../../analysis/comparison';
import { summarize, type Entry } from '../../wording/changes';
import { spell } from '../../wording/phrase';
import { printable } from '../printable';

export function changesToText(changes: readonly SystemChange[]): string {
  const { headline, sections, closing } = summarize(changes);
  const blocks = [
    headline,
    ...sections.map(({ title, entries }) => [title, ...entries.flatMap(linesOf)].join('\n')),
    ...(closing ? [closing] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function linesOf({ statement, details }: Entry): string[] {
  return [
    `  ${spell(statement, printable)}`,
    ...details.map((detail) => `    ${spell(detail, printable)}`),
  ];
}
