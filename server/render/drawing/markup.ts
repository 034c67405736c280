// HTML and SVG in which users' text cannot become markup: whatever is not Markup is escaped.
import { printable } from '../printable';

export class Markup {
  constructor(readonly text: string) {}
}

export interface Drawing {
  width: number;
  height: number;
  body: Markup;
}

type Content = Markup | string | number | undefined | false | readonly Content[];

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + toText(contents[index - 1]) + part));
}

function toText(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string')
    return printable(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  return content ? content.map(toText).join('') : '';
}
