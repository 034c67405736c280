// The wording of syntax mistakes: the cause and the cure, never a list of tokens.
import type { IToken } from 'chevrotain';
import { listOf, quote } from '../phrasing';
import type { Cursor } from './cursor';
import {
  isInList,
  STATEMENT_KEYWORDS,
  takesClause,
  type Keyword,
  type Place,
  type StatementKeyword,
} from '../keywords';
import { insertAt, mistake, replaceWith, type Fix, type Mistake } from '../mistake';
import type { Span } from '../syntax';
import { asRangeEnd, NAME_RULE, toName, toStringLiteral } from '../text';
import * as t from '../tokens';

/** For each kind of value: how to ask for it. */
const WANTED = {
  name: (keyword: string) => `a name, as in '${keyword} ${NAME_EXAMPLES[keyword] ?? 'database'}'`,
  amount: (keyword: string) => `an amount, as in '${keyword} ${keyword === 'rate' ? '1/5' : 10}'`,
  text: (keyword: string) =>
    `a text in double quotes, as in ${keyword} "${TEXT_EXAMPLES[keyword] ?? 'USD'}"`,
  rangeEnd: () => "an amount after '..', as in '10..20'",
  limit: () => "'<=' and a limit, as in 'require prize <= 100k'",
  percent: (keyword: string) => `a percentage, as in '${keyword} 10%'`,
};
export type Wanted = keyof typeof WANTED;

const NAME_EXAMPLES: Partial<Record<string, string>> = {
  system: 'office',
  attacker: 'thief',
  for: 'thief',
  control: 'encryption',
  route: 'tunnel',
  estimate: 'phishing',
  from: 'outside',
  needs: 'backups',
  excludes: 'encryption',
  with: 'encryption',
  without: 'encryption',
};
const TEXT_EXAMPLES: Partial<Record<string, string>> = {
  via: 'Firewall',
  accept: 'Public by design',
  cost: 'days',
};

export function missingValue(keyword: string, wanted: Wanted, at: Span, cure?: string): Mistake {
  const code = wanted === 'name' ? 'missing-name' : 'missing-value';
  const message = `'${keyword}' needs ${WANTED[wanted](keyword)}.`;
  return mistake(code, at, message, ...(cure ? [replaceWith(at, cure)] : []));
}

/** What was probably meant by the text that stands where a value should. */
export function intendedValue(wanted: Wanted, written: string): string | undefined {
  if (wanted === 'text') return requoted(written);
  if (wanted === 'limit' && /^[<=]{1,3}$/.test(written)) return '<=';
  return undefined;
}

function requoted(written: string): string {
  return toStringLiteral(written.replace(/^['‘](.*)['’]$/, '$1'));
}

export function invalidName(at: Span, written: string): Mistake {
  const name = toName(written);
  const fix = replaceWith(at, name);
  if (/^["“”„]/.test(written)) {
    const message = `A name takes no quotes; a label may follow it, as in ${name} "Label".`;
    return mistake('invalid-name', at, message, fix);
  }
  if (/\s/.test(written)) {
    const message = `A name cannot hold a space. Write ${quote(name)}, and put a label in quotes after it.`;
    return mistake('name-with-space', at, message, fix);
  }
  return mistake('invalid-name', at, `${quote(written)} is not a name. ${NAME_RULE}`, fix);
}

export function misspelled(token: IToken, meant: Keyword): Mistake {
  const cause = t.keywordOf(token) ? 'does not belong here' : 'is not a keyword';
  const message = `${quote(token.image)} ${cause}. Did you mean '${meant}'?`;
  return mistake('unknown-keyword', t.spanOf(token), message, replaceWith(t.spanOf(token), meant));
}

export function unknownKeyword(token: IToken, valid: readonly string[]): Mistake {
  const message = `${quote(token.image)} is not a keyword. Here you can write ${listOf(valid, 'or')}; a comment starts with //.`;
  return mistake('unknown-keyword', t.spanOf(token), message);
}

export function strayPunctuation(token: IToken, text: string): Mistake {
  const at = t.spanOf(token);
  const isSpaced = /\s/.test(text[at.start - 1] ?? ' ') || /\s/.test(text[at.end] ?? ' ');
  const fix = replaceWith(at, isSpaced ? '' : ' ', `Remove ${quote(token.image)}`);
  const message = `Sectree needs no ${quote(token.image)}. Words are set apart by spaces, as in 'cost 5 prize 9'.`;
  return mistake('stray-punctuation', at, message, fix);
}

/** `at` is the token with the loose text after it: removing the token alone could join two amounts. */
export function unexpectedText(token: IToken, at: Span, mayBeLabel: boolean): Mistake {
  const codePoint = (token.image.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /^\p{C}$/u.test(token.image)
    ? `The invisible character U+${codePoint}`
    : quote(token.image);
  if (mayBeLabel && /^['‘].+['’]$/.test(token.image)) {
    const cure = requoted(token.image);
    const message = `A text takes double quotes. Write ${cure}.`;
    return mistake('unexpected-text', t.spanOf(token), message, replaceWith(t.spanOf(token), cure));
  }
  let cure = 'Remove it, or start a comment with //.';
  if (token.tokenType === t.Amount) cure = "An amount follows a keyword, as in 'prize 10'.";
  if (token.tokenType === t.Text)
    cure = "A label follows a name, and other texts follow 'via' or 'accept'.";
  if (token.tokenType === t.DotDot)
    cure = "Only a cost, a prize, a budget and 'adds' can be ranges of two amounts.";
  if (token.tokenType === t.Percent)
    cure = "Only 'cuts', 'trivial' and 'require prize' take a percentage.";
  return mistake(
    'unexpected-text',
    at,
    `${shown} does not belong here. ${cure}`,
    replaceWith(at, '', 'Remove it'),
  );
}

export function splitAmount(at: Span, written: string): Mistake {
  const joined = written.replace(/\s+/g, '');
  const message = `An amount cannot hold a space. Write ${quote(joined)}.`;
  return mistake('invalid-amount', at, message, replaceWith(at, joined));
}

export function spelledRange(at: Span, low: string, high: string): Mistake {
  const range = `${low}..${asRangeEnd(high)}`;
  const message = `A range takes two dots. Write ${quote(range)}.`;
  return mistake('invalid-amount', at, message, replaceWith(at, range));
}

/** `high` is the end of a range, and starts with what may be a dot too many or a decimal point. */
export function thirdDot(high: IToken): Mistake {
  const at = t.spanOf(high);
  const readings = [high.image.slice(1), asRangeEnd(high.image)];
  const message = `A range takes two dots, so this one could end at ${listOf(readings.map(quote), 'or')}. Write one of them.`;
  return mistake(
    'ambiguous-amount',
    at,
    message,
    ...readings.map((end) => replaceWith(at, end, `End the range at ${end}`)),
  );
}

/** It has no fix: the word may be part of the amount, as in `2 million`. */
export function unitAfterAmount(token: IToken): Mistake {
  const code = token.tokenType === t.Name ? 'unknown-keyword' : 'currency-sign';
  const message = `${quote(token.image)} cannot follow an amount. Write it bare, like 40 or 1.5M, and name its unit once, as in units cost "days".`;
  return mistake(code, t.spanOf(token), message);
}

/** Two ways in mean "either", so "both" takes a word of its own. */
export const IF_BOTH_ARE_NEEDED = "If it takes both, keep one and name the other after 'needs'.";

/** For the lists that a statement for each name would give another meaning. */
const LIST_CURES: Partial<Record<string, string>> = {
  'route to':
    'If each is paid for, write a route to each. If one effort opens both, lead it to a new layer, with a fixed route of cost 0 from there to each.',
  'defend for':
    "For a separate plan against each, write a statement for each. For one plan against every attacker, leave 'for' out.",
};

export function nameList(
  within: StatementKeyword,
  keyword: Keyword,
  separator: IToken,
  rest: Span,
): Mistake {
  if (isInList(keyword) && keyword !== 'inside')
    return mistake('unexpected-text', rest, `A list cannot offer a choice. ${LIST_RULE}`);
  const ownCure = separator.image === 'or' ? undefined : LIST_CURES[`${within} ${keyword}`];
  const cure = ownCure ?? 'Write a statement for each.';
  return mistake('unexpected-text', rest, `'${keyword}' takes one name. ${cure}`);
}

export const LIST_RULE =
  "'and' continues a list of names, as in 'inside desk and mail' or 'with mfa and backups'.";

export function listWithoutAnd(
  keyword: Keyword,
  separators: IToken[],
  names: string[],
  text: string,
): Mistake {
  const edits = separators.map((separator) => {
    const { start, end } = t.spanOf(separator);
    const space = (beside: string): string => (/\s/.test(beside) ? '' : ' ');
    return { start, end, text: `${space(text[start - 1])}and${space(text[end])}` };
  });
  const cure = quote(`${keyword} ${names.join(' and ')}`);
  const subject =
    keyword === 'inside' ? "One attacker's footholds" : `The names after '${keyword}'`;
  const message = `${subject} are joined by 'and'. Write ${cure}.`;
  return mistake('unexpected-text', edits[0], message, { title: `Change to ${cure}`, edits });
}

/** `inside a b` may be two names, or one with a space. */
export function spacedList(at: Span, written: string): Mistake {
  const cures = [written.split(/\s+/).map(toName).join(' and '), toName(written)];
  const message = `Names are joined by 'and', and a name cannot hold a space. Write ${listOf(cures.map(quote), 'or')}.`;
  return mistake('name-with-space', at, message, ...cures.map((cure) => replaceWith(at, cure)));
}

/** Names a route that has none after its ends. The cursor stands just past `route`. */
export function routeNameFixes(cursor: Cursor): Fix[] {
  const words = [1, 2, 3, 4].map((distance) => cursor.peek(distance));
  const [first, one, second, other] = words;
  const isEnd = (keyword: IToken, name: IToken): boolean =>
    /^(?:from|to)$/.test(keyword.tokenType.name) && name.tokenType === t.Name;
  if (!isEnd(first, one)) return [];
  const parts = isEnd(second, other) ? [one, second, other] : [first, one];
  const name = parts.map(({ image }) => image).join('-');
  return [insertAt(t.endOf(cursor.peek(0)), ` ${name}`, `Name it ${quote(name)}`)];
}

export function unfinishedMeeting(meeting: IToken): Mistake {
  const message =
    "'meeting' needs the word 'requirements', as in 'defend spend 50k meeting requirements'.";
  const fix = insertAt(t.endOf(meeting), ' requirements', "Add 'requirements'");
  return mistake('missing-value', t.spanOf(meeting), message, fix);
}

export function bareAmount(amount: IToken, keyword: 'cost' | 'budget'): Mistake {
  const [at, cure] = [t.spanOf(amount), `${keyword} ${amount.image}`];
  const message = `An amount follows a keyword. Write ${quote(cure)}.`;
  return mistake(`missing-${keyword}`, at, message, replaceWith(at, cure));
}

export function unexpectedBlock(brace: IToken): Mistake {
  const message =
    'Only a system, a layer, a route and a control have braces. Write the rest on one line without them.';
  return mistake('unexpected-text', t.spanOf(brace), message);
}

export function missingBlock(head: Span, keyword: StatementKeyword): Mistake {
  const message = `A ${keyword} holds its layers in braces, as in '${keyword} office { … }'.`;
  return mistake('missing-brace', head, message, insertAt(head.end, ' {}', "Add '{}'"));
}

export function unclosed(token: IToken): Mistake {
  if (token.tokenType === t.UnclosedComment) {
    const opener = { start: token.startOffset, end: token.startOffset + 2 };
    return mistake('unclosed-comment', opener, "This comment is never closed. End it with '*/'.");
  }
  const at = { start: token.startOffset, end: token.startOffset + token.image.trimEnd().length };
  // The quote goes before any amount that the text has swallowed, and nowhere if that is unclear.
  const [text] = token.image.split(/\s+(?:cost|prize|budget|adds|price)\s+(?:[\d.∞]|infinity)/i);
  const isClear = !/\s(?:in|inside|fixed|via|accept)\b|#|\/[/*]/i.test(text);
  const fix = insertAt(
    at.start + text.trimEnd().length,
    text.startsWith('"') ? '"' : '”',
    'Add the closing quote',
  );
  const message = 'This text is never closed. End it with a quote on the same line.';
  return mistake('unclosed-string', at, message, ...(isClear ? [fix] : []));
}

const HOMES: Partial<Record<StatementKeyword, string>> = {
  system: 'outside every other system',
  part: 'outside every other system',
  layer: 'in a system or a layer',
  route: 'in a system or a layer',
  control: 'in a system, a layer or a route',
  on: "in a control's braces, as in 'control mfa price 5k { on desk adds 8 }'",
};

export function misplacedStatement(at: Span, keyword: StatementKeyword, place: Place): Mistake {
  const home =
    place === 'file' && keyword !== 'on'
      ? "inside a system, as in 'system office { … }'"
      : (HOMES[keyword] ?? "directly inside a system's braces");
  return mistake('misplaced-statement', at, `'${keyword}' belongs ${home}.`);
}

export function misplacedProperty(
  token: IToken,
  keyword: Keyword,
  within?: StatementKeyword,
): Mistake {
  const owners = STATEMENT_KEYWORDS.filter((owner) => takesClause(owner, keyword));
  let message = `'${keyword}' belongs to ${listOf(owners.map(quote), 'or')}, not here.`;
  if (keyword === 'infinity')
    message = "'infinity' can only follow 'cost', 'adds' or the name of an estimate.";
  if (keyword === 'and') message = LIST_RULE;
  else if (
    takesClause('layer', keyword) &&
    (keyword !== 'needs' || within === 'layer' || within === 'route')
  ) {
    message = `'${keyword}' belongs after a layer's name, before the layers and controls inside it.`;
    if (within === 'route' && takesClause(within, keyword))
      message = `'${keyword}' belongs after the route's name, before its braces.`;
  }
  return mistake('misplaced-property', t.spanOf(token), message);
}
