// Hovers and tooltips, as Markdown or as plain text. Only this file writes Markdown, and it escapes
// all that it is given.
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import { printable } from '../../render/printable';

/** A paragraph, or nothing. A table's first row is its header, and its first column is text. */
export type Block =
  string | undefined | { title: string } | { table: string[][] } | { code: string };

export function toMarkup(blocks: readonly Block[], kind: MarkupKind): MarkupContent {
  const write = kind === 'markdown' ? toMarkdown : toPlainText;
  return { kind, value: blocks.flatMap((block) => (block ? write(block) : [])).join('\n\n') };
}

function toMarkdown(block: NonNullable<Block>): string {
  if (typeof block === 'string') return escape(block);
  if ('title' in block) return `**${escape(block.title.trim())}**`;
  if ('code' in block) return `\`\`\`sectree\n${block.code}\n\`\`\``;
  const [header, ...rows] = block.table.map((cells) => `| ${cells.map(escape).join(' | ')} |`);
  return [header, `|:--|${'--:|'.repeat(block.table[0].length - 1)}`, ...rows].join('\n');
}

function toPlainText(block: NonNullable<Block>): string {
  if (typeof block === 'string') return printable(block);
  if ('title' in block) return printable(block.title);
  if ('code' in block) return block.code;
  return block.table.map((cells) => printable(cells.join(' | '))).join('\n');
}

/** Also breaks what would turn into a link or an icon on its own. */
function escape(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>&#|~$@]|:(?=\/)|(?<=www)\.|(?<=\$)\(/gi, '\\$&');
}

/** For notifications, where VS Code makes a link of `[text](target)`, even to a command. */
export function withoutLinks(text: string): string {
  return printable(text).replaceAll('](', ']\u200b(');
}
