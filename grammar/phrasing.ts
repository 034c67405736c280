// Quotations and lists, as every message writes them.

const LONGEST_QUOTE = 60;

/** The user's own words inside a message. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `'${shown}'`;
}

/** "a, b or c" */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** How many items of a list to show. One over the most is shown too, as "1 more" would take its space. */
export function shownOf(count: number, most: number): number {
  return count <= most + 1 ? count : most;
}
