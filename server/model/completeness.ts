// Checks that each statement says all that it must, and nothing twice.
import { ONE_ROUTE } from '../../grammar/advice';
import { QUESTIONS_OF } from '../../grammar/keywords';
import { insertAt, listOf, mistake, quote, replaceWith, type Mistake } from '../../grammar/mistake';
import { anchorOf, clauseOf, type Clause, type Statement } from '../../grammar/syntax';

const EXAMPLES: Partial<Record<string, string>> = {
  defend: "'defend edges 2' or 'defend spend 50k'",
  require: "'require prize <= 100k' or 'require safe database'",
};

export function checkCompleteness(statement: Statement, mistakes: Mistake[]): void {
  if (statement.damaged) return;
  checkRepeats(statement.clauses, mistakes);
  const lack = lackOf(statement);
  if (lack) mistakes.push(lack);
}

export function checkRepeats(clauses: readonly Clause[], mistakes: Mistake[]): void {
  clauses.forEach((clause, position) => {
    if (clauses.findIndex((other) => other.keyword === clause.keyword) === position) return;
    const fix = replaceWith(clause, '', `Remove this '${clause.keyword}'`);
    if (clause.keyword === 'in') mistakes.push(secondParent(clause));
    else
      mistakes.push(
        mistake('duplicate-property', clause, `'${clause.keyword}' is given twice. Keep one.`, fix),
      );
  });
}

export function secondParent(clause: Clause): Mistake {
  const message = `This layer already has a parent, and ${ONE_ROUTE}`;
  return mistake('second-parent', clause, message, replaceWith(clause, '', "Remove this 'in'"));
}

function lackOf(statement: Statement): Mistake | undefined {
  const name = (): string => quote(statement.name?.text ?? '');
  const add = (text: string): Mistake['fixes'][number] =>
    insertAt((statement.label ?? statement.name ?? statement).end, ` ${text}`, `Add '${text}'`);

  if (statement.keyword === 'layer' && !clauseOf(statement, 'cost')) {
    const message = `${name()} has no cost. Say what it takes to enter it, as in 'cost 5'.`;
    return mistake('missing-cost', anchorOf(statement), message, add('cost 1'));
  }
  if (statement.keyword === 'attacker' && !clauseOf(statement, 'budget')) {
    const message = `${name()} has no budget. Say what this attacker can spend, as in 'budget 10'.`;
    return mistake('missing-budget', anchorOf(statement), message, add('budget 10'));
  }
  if (statement.keyword === 'control') {
    const lacking = (['adds', 'price'] as const).filter((keyword) => !clauseOf(statement, keyword));
    if (lacking.length === 0) return undefined;
    const message = `${name()} lacks ${listOf(lacking.map(quote), 'and')}. A control adds to its layer's cost, for a price: 'adds 10 price 5k'.`;
    const fix = add(lacking.map((keyword) => `${keyword} 1`).join(' '));
    return mistake('incomplete-statement', anchorOf(statement), message, fix);
  }
  const questions = QUESTIONS_OF[statement.keyword];
  if (questions && questions.filter((keyword) => clauseOf(statement, keyword)).length !== 1) {
    const message = `'${statement.keyword}' asks exactly one question, as in ${EXAMPLES[statement.keyword]}.`;
    return mistake('incomplete-statement', anchorOf(statement), message);
  }
  return undefined;
}
