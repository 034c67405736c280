// The pieces that the report's sections are made of. Each is left out where it would be empty.
import { markup, type Markup } from '../drawing/markup';

export type Cell = string | Markup;
export type SectionContent = Markup | undefined | false;

/** A column is text, or a figure that is set right, or a mark that is centered. */
export type Column = string | { amount: Cell } | { mark: Cell };

export function section(title: string, ...parts: SectionContent[]): Markup | undefined {
  return parts.some(Boolean) ? markup`<section><h2>${title}</h2>${parts}</section>\n` : undefined;
}

export function paragraph(...sentences: (string | undefined | false)[]): Markup | undefined {
  const text = sentences.filter(Boolean).join(' ');
  return text ? markup`<p>${text}</p>` : undefined;
}

export function note(...sentences: (string | undefined | false)[]): Markup | undefined {
  const text = sentences.filter(Boolean).join(' ');
  return text ? markup`<p class="muted">${text}</p>` : undefined;
}

export function list(items: Cell[]): Markup | undefined {
  return items.length > 0
    ? markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`
    : undefined;
}

export function table(columns: Column[], rows: Cell[][], sums?: Cell[]): Markup | undefined {
  if (rows.length === 0) return undefined;
  const styles = columns.map((column) =>
    typeof column === 'string' ? '' : Object.keys(column)[0],
  );
  const titles = columns.map((column) =>
    typeof column === 'string' ? column : 'amount' in column ? column.amount : column.mark,
  );
  const row = (tag: string, cells: Cell[], style = ''): Markup =>
    markup`<tr class="${style}">${cells.map((cell, column) => markup`<${tag} class="${styles[column]}">${cell}</${tag}>`)}</tr>\n`;
  return markup`<table><thead>${row('th', titles)}</thead><tbody>${rows.map((cells) => row('td', cells))}${sums && row('td', sums, 'sums')}</tbody></table>`;
}

/** A name with a remark after it in a lighter tone. */
export function annotated(text: string, remark: string | undefined): Markup {
  return markup`${text}${remark !== undefined && markup` <span class="muted">${remark}</span>`}`;
}
