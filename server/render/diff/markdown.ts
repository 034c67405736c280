// A comparison as Markdown, for a pull request's comment or a job summary.
import type { SystemChange } from '../../analysis/comparison';
import { summarize, type Entry } from '../../wording/changes';
import { plural } from '../../wording/lists';
import { spell } from '../../wording/phrase';
import { printable } from '../printable';

/** GitHub takes 65,536 characters in a comment, and 1 MiB in a job summary. The rest is for headings. */
const MOST_ENTRY_BYTES = 60_000;
const LONGEST_LITERAL = 200;

export function changesToMarkdown(changes: readonly SystemChange[]): string {
  const { headline, sections, closing } = summarize(changes);
  const blocks = [`**${headline}**`];
  // The worst comes first, and so has the first claim on the room.
  let room = MOST_ENTRY_BYTES;
  for (const { title, entries } of sections) {
    const items: string[] = [];
    for (const entry of entries) {
      const item = toListItem(entry);
      room -= new TextEncoder().encode(`${item}\n`).length;
      if (room < 0) break;
      items.push(item);
    }
    const omitted = entries.length - items.length;
    if (omitted > 0)
      items.push(`- There is no room for ${plural(omitted, 'change')}. See \`--format text\`.`);
    blocks.push(`### ${title}`, items.join('\n'));
  }
  if (closing) blocks.push(closing);
  return `${blocks.join('\n\n')}\n`;
}

function toListItem({ statement, details }: Entry): string {
  return [
    `- ${spell(statement, toCodeSpan)}`,
    ...details.map((detail) => `  - ${spell(detail, toCodeSpan)}`),
  ].join('\n');
}

/** Backslashes would not do: GitHub finds mentions and issue numbers in the text that they leave. */
function toCodeSpan(literal: string): string {
  const text = printable(
    literal.length > LONGEST_LITERAL ? `${literal.slice(0, LONGEST_LITERAL)}…` : literal,
  );
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}
