// Balances braces before parsing. Indentation means nothing in a correct file, but where a brace is
// lost it shows which one, and so keeps the mistake off the lines that were not touched.
import type { IToken, TokenType } from 'chevrotain';
import { STATEMENTS_IN } from '../keywords';
import { LIMIT_MESSAGES, MAX_BRACE_DEPTH } from '../limits';
import { insertAt, mistake, replaceWith, type Mistake } from '../mistake';
import { hasLineBreak, indentAt, newlineOf } from '../text';
import * as t from '../tokens';

/** The tokens with braces added or dropped, so that they match within each system. */
export function balanceBraces(text: string, tokens: IToken[], mistakes: Mistake[]): IToken[] {
  if (isBalanced(tokens)) return tokens;
  const systems: IToken[][] = [];
  let start = 0;
  for (let end = 1; end <= tokens.length; end++) {
    if (end < tokens.length && tokens[end].tokenType !== t.keyword.system) continue;
    const system = tokens.slice(start, end);
    systems.push(isBalanced(system) ? system : new Repair(text, system, mistakes).run());
    start = end;
  }
  const balanced = systems.flat();
  let depth = 0;
  const tooDeep = balanced.find((token) => (depth += depthChange(token)) > MAX_BRACE_DEPTH);
  if (!tooDeep) return balanced;
  mistakes.splice(0, Infinity, mistake('limit-exceeded', t.spanOf(tooDeep), LIMIT_MESSAGES.depth));
  return [];
}

function depthChange(token: IToken): number {
  return Number(token.tokenType === t.OpenBrace) - Number(token.tokenType === t.CloseBrace);
}

function isBalanced(tokens: IToken[]): boolean {
  let depth = 0;
  return tokens.every((token) => (depth += depthChange(token)) >= 0) && depth === 0;
}

interface Line {
  indent: number;
  first: IToken;
  last: IToken;
}

class Repair {
  private readonly kept: IToken[] = [];
  private readonly open: { brace: IToken; line: Line }[] = [];
  /** The last line at each shallower indentation. */
  private readonly outline: Line[] = [];
  private readonly openAfter = new Set<IToken>();
  /** How many more `{` than `}` there are, of those not yet mended. */
  private excess: number;

  constructor(
    private readonly text: string,
    private readonly tokens: IToken[],
    private readonly mistakes: Mistake[],
  ) {
    this.excess = tokens.reduce((sum, token) => sum + depthChange(token), 0);
  }

  run(): IToken[] {
    let line: Line | undefined;
    for (const token of this.tokens) {
      let above: Line | undefined;
      if (!line || hasLineBreak(this.text, t.endOf(line.last), token.startOffset)) {
        line = { indent: indentAt(this.text, token.startOffset).length, first: token, last: token };
        above = this.enter(line);
      }
      line.last = token;
      if (token.tokenType === t.CloseBrace) this.close(token, line, above);
      else this.kept.push(token);
      if (token.tokenType === t.OpenBrace) this.open.push({ brace: token, line });
    }
    while (this.open.length > 0) this.supplyClose();
    return this.kept.flatMap((token) =>
      this.openAfter.has(token) ? [token, braceAfter(token, t.OpenBrace)] : token,
    );
  }

  /** Closes the blocks that this line has left, and returns the line that it is aligned with. */
  private enter(line: Line): Line | undefined {
    const deepestLeft = line.indent + (line.first.tokenType === t.CloseBrace ? 1 : 0);
    while (this.excess > 0 && this.open.length > 1 && this.innermostIndent() >= deepestLeft) {
      this.supplyClose();
    }
    let above: Line | undefined;
    while ((this.outline.at(-1)?.indent ?? -1) >= line.indent) above = this.outline.pop();
    this.outline.push(line);
    return above?.indent === line.indent ? above : undefined;
  }

  private innermostIndent(): number {
    return this.open.at(-1)?.line.indent ?? -1;
  }

  private close(brace: IToken, line: Line, above: Line | undefined): void {
    const isOutOfLine = this.open.at(-1)?.line !== line && line.indent > this.innermostIndent();
    const isSurplus = this.excess < 0 && isOutOfLine;
    if (this.open.length > 0 && !isSurplus) {
      this.open.pop();
      this.kept.push(brace);
      return;
    }
    this.excess++;
    if (line.first === brace && above && couldOpenBlock(above)) {
      this.openAfter.add(above.last);
      this.kept.push(brace);
      const fix = insertAt(t.endOf(above.last), ' {', "Add '{'");
      const message = "This line needs a '{' at its end, to match the '}' below it.";
      this.mistakes.push(mistake('missing-brace', t.spanOf(above.last), message, fix));
    } else {
      const at = t.spanOf(brace);
      const message = "This '}' closes nothing. Remove it, or add the '{' that it belongs to.";
      this.mistakes.push(
        mistake('unmatched-brace', at, message, replaceWith(at, '', "Remove '}'")),
      );
    }
  }

  private supplyClose(): void {
    const [{ brace, line }] = this.open.splice(-1);
    const last = this.kept[this.kept.length - 1];
    this.kept.push(braceAfter(last, t.CloseBrace));
    this.excess--;
    if (this.tokens[this.tokens.length - 1].tokenType === t.UnclosedComment) return;
    const closer = `${newlineOf(this.text)}${' '.repeat(line.indent)}}`;
    const message = "This '{' is never closed. Add '}' after the last line that belongs inside it.";
    const fix = insertAt(t.endOf(last), closer, "Add '}'");
    this.mistakes.push(mistake('unclosed-brace', t.spanOf(brace), message, fix));
  }
}

function couldOpenBlock({ first, last }: Line): boolean {
  const opens = first.tokenType.name in STATEMENTS_IN && t.keywordOf(first) !== undefined;
  return opens && depthChange(last) === 0;
}

/** A brace that is not in the text, and so has no width. */
function braceAfter(token: IToken, type: TokenType): IToken {
  const brace = { ...token, image: '', startOffset: t.endOf(token) };
  t.retype(brace, type);
  return brace;
}
