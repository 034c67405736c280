// Checks that each statement says all that it must, and nothing twice.
import { namesFoothold, QUESTIONS_OF } from '../../grammar/keywords';
import {
  insertAt,
  mistake,
  quote,
  replaceWith,
  type Fix,
  type Mistake,
} from '../../grammar/mistake';
import { anchorOf, clauseOf, type Clause, type Statement } from '../../grammar/syntax';

const EXAMPLES: Partial<Record<string, string>> = {
  defend: "'defend edges 2', 'defend spend 50k' or 'defend requirements'",
  require: "'require prize <= 100k' or 'require safe database'",
};

const FOOTHOLD_RULE = "'and' joins an attacker's footholds, as in 'inside desk and mail'.";

export function checkCompleteness(statement: Statement, mistakes: Mistake[]): void {
  if (statement.damaged) return;
  checkRepeats(statement.clauses, mistakes);
  const lack = lackOf(statement);
  if (lack) mistakes.push(lack);
}

export function checkRepeats(clauses: readonly Clause[], mistakes: Mistake[]): void {
  clauses.forEach((clause, position) => {
    if (clause.keyword === 'and') return checkFoothold(clause, clauses[position - 1], mistakes);
    const isFirst = clauses.findIndex((other) => other.keyword === clause.keyword) === position;
    // A second parent gets advice of its own.
    if (isFirst || clause.keyword === 'in') return;
    if (clause.keyword === 'inside' && namesFoothold(clauses[position - 1].keyword)) {
      const word = { start: clause.start, end: clause.start + 'inside'.length };
      mistakes.push(mistake('duplicate-property', clause, FOOTHOLD_RULE, replaceWith(word, 'and')));
      return;
    }
    const fix = replaceWith(clause, '', `Remove this '${clause.keyword}'`);
    mistakes.push(
      mistake('duplicate-property', clause, `'${clause.keyword}' is given twice. Keep one.`, fix),
    );
  });
}

function checkFoothold(clause: Clause, before: Clause | undefined, mistakes: Mistake[]): void {
  if (!namesFoothold(before?.keyword))
    mistakes.push(mistake('misplaced-property', clause, FOOTHOLD_RULE));
}

export function missingCost(statement: Statement): Mistake {
  const deed = statement.keyword === 'route' ? 'pass' : 'enter';
  const message = `${quote(statement.name?.text ?? '')} has no cost. Say what it takes to ${deed} it, as in 'cost 5'.`;
  return mistake('missing-cost', anchorOf(statement), message, addition(statement, 'cost 1'));
}

function addition(statement: Statement, text: string): Fix {
  return insertAt(
    (statement.label ?? statement.name ?? statement).end,
    ` ${text}`,
    `Add '${text}'`,
  );
}

function lackOf(statement: Statement): Mistake | undefined {
  const name = (): string => quote(statement.name?.text ?? '');
  if (statement.keyword === 'attacker' && !clauseOf(statement, 'budget')) {
    const message = `${name()} has no budget. Say what this attacker can spend, as in 'budget 10'.`;
    return mistake(
      'missing-budget',
      anchorOf(statement),
      message,
      addition(statement, 'budget 10'),
    );
  }
  if (statement.keyword === 'control') return lackOfControl(statement);
  if (statement.keyword === 'on' && !hasEffect(statement)) {
    const message =
      "Say what the control does there, as in 'on desk adds 8' or 'on backups cuts 90%'.";
    return mistake('incomplete-statement', anchorOf(statement), message);
  }
  const questions = QUESTIONS_OF[statement.keyword];
  if (questions && questions.filter((keyword) => clauseOf(statement, keyword)).length !== 1) {
    const message = `'${statement.keyword}' asks exactly one question, as in ${EXAMPLES[statement.keyword]}.`;
    return mistake('incomplete-statement', anchorOf(statement), message);
  }
  return undefined;
}

function hasEffect(statement: Statement): boolean {
  return (clauseOf(statement, 'adds') ?? clauseOf(statement, 'cuts')) !== undefined;
}

function lackOfControl(control: Statement): Mistake | undefined {
  const name = quote(control.name?.text ?? '');
  if (!hasEffect(control) && !control.block?.statements.length) {
    const message = `${name} has no effect. In a layer or route, write 'adds 10' or 'cuts 60%'; in a system, '{ on desk adds 10 }'.`;
    return mistake('incomplete-statement', anchorOf(control), message);
  }
  if (clauseOf(control, 'price') ?? clauseOf(control, 'bought')) return undefined;
  const message = `${name} has no price. Write 'price 5k', or 'bought' if it is in place.`;
  return mistake(
    'incomplete-statement',
    anchorOf(control),
    message,
    addition(control, 'price 1'),
    addition(control, 'bought'),
  );
}
