import { LIMIT_MESSAGES, MAX_MISTAKES } from '../../grammar/limits';
import { mistake, type Mistake } from '../../grammar/mistake';
import { parse } from '../../grammar/parse';
import { reparse, type PreviousParse } from '../../grammar/reparse';
import { touches, type Statement } from '../../grammar/syntax';
import { SystemBuilder, type BudgetOverride } from './builder';
import { declareNames } from './names';
import type { System } from './system';

/** All that can be known about a text without solving it. */
export interface Model {
  text: string;
  statements: Statement[];
  systems: System[];
  /** In the order of the text. */
  mistakes: Mistake[];
  /** The last text, this or an earlier one, that had no syntax mistakes. */
  previousParse?: PreviousParse;
}

export interface BuildOptions {
  override?: BudgetOverride;
  /** The model of a similar text, whose syntax tree saves parsing all of this one. */
  earlier?: Model;
}

export function buildModel(text: string, { override, earlier }: BuildOptions = {}): Model {
  const {
    statements,
    mistakes: syntaxMistakes,
    cutShort,
  } = earlier?.previousParse ? reparse(text, earlier.previousParse) : parse(text);
  const previousParse = syntaxMistakes.length === 0 ? { text, statements } : earlier?.previousParse;
  const declarations = statements.filter((statement) => statement.keyword === 'system');
  declareNames('system', declarations, syntaxMistakes);
  const isUnchecked = syntaxMistakes.length > MAX_MISTAKES;

  const mistakes = [syntaxMistakes];
  const systems = declarations.map((syntax): System => {
    const own: Mistake[] = [];
    const system = new SystemBuilder(text, syntax, own, override).build();
    // A name may well be declared in the part that an unclosed comment hides.
    const isHidden = cutShort && syntax.end === text.length;
    mistakes.push(isHidden ? own.filter(({ code }) => code !== 'unknown-name') : own);
    const valid =
      own.length === 0 &&
      !isUnchecked &&
      !syntax.damaged &&
      !syntaxMistakes.some((found) => touches(syntax, found.start));
    return { ...system, valid };
  });
  return { text, statements, systems, mistakes: capped(mistakes.flat()), previousParse };
}

export function systemAt(model: Model, offset: number): System | undefined {
  return model.systems.findLast((system) => touches(system.syntax, offset));
}

function capped(mistakes: Mistake[]): Mistake[] {
  mistakes.sort((a, b) => a.start - b.start);
  if (mistakes.length <= MAX_MISTAKES) return mistakes;
  const refusal = mistake('limit-exceeded', mistakes[MAX_MISTAKES], LIMIT_MESSAGES.mistakes);
  return [...mistakes.slice(0, MAX_MISTAKES), refusal];
}
