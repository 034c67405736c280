// `a -> b` is how people draw a route. It gets one mistake, whose fix writes it out.
import type { IToken } from 'chevrotain';
import { quote } from '../phrasing';
import { endsClauses } from './cursor';
import { MAX_MISTAKES } from '../limits';
import { mistake, replaceWith, type Mistake } from '../mistake';
import { hasLineBreak, indentAt, newlineOf } from '../text';
import * as t from '../tokens';

const ARROW = /^(?:<?[-=]+>|[→⟶↔])$/;

interface Drawn {
  /** Indexes of tokens: where its statement starts, and just past where that ends. */
  first: number;
  past: number;
  found: Mistake;
}

/** The tokens without the statements that draw a route. */
export function withoutArrows(text: string, tokens: IToken[], mistakes: Mistake[]): IToken[] {
  const kept: IToken[][] = [];
  let copied = 0;
  for (let index = 1; index < tokens.length - 1 && mistakes.length <= MAX_MISTAKES; index++) {
    const drawn = tokens[index].tokenType === t.Stray && drawnAt(text, tokens, index);
    if (!drawn || drawn.first < copied) continue;
    mistakes.push(drawn.found);
    kept.push(tokens.slice(copied, drawn.first));
    copied = index = drawn.past;
  }
  return copied === 0 ? tokens : [...kept, tokens.slice(copied)].flat();
}

function drawnAt(text: string, tokens: IToken[], index: number): Drawn | undefined {
  const [left, arrow, right] = tokens.slice(index - 1, index + 2);
  // A name may end in a dash, so in `a->b` the arrow's dash was read as part of it.
  const dashes = t.endOf(left) === arrow.startOffset ? (/-*$/.exec(left.image)?.[0] ?? '') : '';
  const isBetweenNames = left.tokenType === t.Name && right.tokenType === t.Name;
  if (!isBetweenNames || !ARROW.test(dashes + arrow.image)) return undefined;

  const isOnLine = (token: IToken): boolean =>
    !hasLineBreak(
      text,
      Math.min(token.startOffset, left.startOffset),
      Math.max(token.startOffset, left.startOffset),
    );
  let head = index - 2;
  while (head > 0 && !endsClauses(tokens[head]) && isOnLine(tokens[head])) head--;
  const isInRoute = tokens[head]?.tokenType === t.keyword.route && isOnLine(tokens[head]);
  const first = isInRoute ? head : index - 1;
  if (tokens[index - 2]?.tokenType === t.keyword.layer) return undefined;
  let past = index + 2;
  while (past < tokens.length && !endsClauses(tokens[past]) && isOnLine(tokens[past])) past++;

  const from = left.image.slice(0, left.image.length - dashes.length);
  const hasCost = tokens.slice(first, past).some(({ tokenType }) => tokenType === t.keyword.cost);
  const cost = hasCost ? '' : ' cost 1';
  const named = (start: string, end: string): string =>
    `${start}-to-${end} from ${start} to ${end}`;
  let cure = `route ${named(from, right.image)}`;
  if (isInRoute && first === index - 2) cure = named(from, right.image);
  else if (tokens[index - 2]?.tokenType === t.keyword.from) cure = `${from} to ${right.image}`;
  else if (isInRoute) cure = `from ${from} to ${right.image}`;

  const at = t.spanOf(left, right);
  const fix = replaceWith(at, cure + cost, 'Write it as a route');
  if (/^[<↔]/.test(arrow.image)) {
    const end = t.endOf(tokens[past - 1]);
    const back = `route ${named(right.image, from)}${cost}${text.slice(at.end, end)}`;
    fix.edits.push({ start: end, end, text: newlineOf(text) + indentAt(text, at.start) + back });
  }
  const isChain = tokens.slice(index + 2, past).some(({ tokenType }) => tokenType === t.Stray);
  const example = quote(`route NAME from ${from} to ${right.image} cost 5`);
  const message = `A route is written in words, and runs one way: ${example}.`;
  return { first, past, found: mistake('unexpected-text', at, message, ...(isChain ? [] : [fix])) };
}
