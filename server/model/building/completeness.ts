// Checks that each statement says all that it must, and nothing twice.
import { quote } from '../../../grammar/phrasing';
import { LIST_RULE } from '../../../grammar/recovery/advice';
import { isInList, QUESTIONS_OF } from '../../../grammar/keywords';
import {
  insertAt,
  mistake,
  replaceWith,
  type Edit,
  type Fix,
  type Mistake,
} from '../../../grammar/mistake';
import { anchorOf, clauseOf, type Clause, type Statement } from '../../../grammar/syntax';
import { declaredName } from '../names';

const EXAMPLES: Partial<Record<string, string>> = {
  defend: "'defend edges 2', 'defend spend 50k', 'defend requirements' or 'defend with mfa'",
  require: "'require prize <= 100k' or 'require safe database'",
};

/** `needed` holds the names of the controls that others need. */
export function checkCompleteness(
  statement: Statement,
  needed: ReadonlySet<string>,
  mistakes: Mistake[],
): void {
  if (statement.damaged) return;
  checkRepeats(statement.clauses, mistakes);
  const lack = lackOf(statement, needed);
  if (lack) mistakes.push(lack);
}

export function checkRepeats(clauses: readonly Clause[], mistakes: Mistake[]): void {
  clauses.forEach((clause, position) => {
    if (clause.keyword === 'and') return checkContinuation(clause, clauses[position - 1], mistakes);
    const first = clauses.findIndex((other) => other.keyword === clause.keyword);
    // A second parent or start gets advice of its own.
    if (first === position || clause.keyword === 'in' || clause.keyword === 'from') return;
    const before = clauses.findLast(({ keyword }, index) => index < position && keyword !== 'and');
    if (isInList(clause.keyword) && before?.keyword === clause.keyword) {
      const word = { start: clause.start, end: clause.start + clause.keyword.length };
      mistakes.push(mistake('duplicate-property', clause, LIST_RULE, replaceWith(word, 'and')));
      return;
    }
    mistakes.push({ ...givenTwice(clause), rival: clauses[first].start });
  });
}

export function givenTwice(clause: Clause): Mistake {
  const fix = replaceWith(clause, '', `Remove this '${clause.keyword}'`);
  return mistake(
    'duplicate-property',
    clause,
    `'${clause.keyword}' is given twice. Keep one.`,
    fix,
  );
}

function checkContinuation(clause: Clause, before: Clause | undefined, mistakes: Mistake[]): void {
  if (!isInList(before?.keyword)) mistakes.push(mistake('misplaced-property', clause, LIST_RULE));
}

export function missingCost(statement: Statement): Mistake {
  const deed = statement.keyword === 'route' ? 'pass' : 'enter';
  const message = `${quote(statement.name?.text ?? '')} has no cost. Say what it takes to ${deed} it, as in 'cost 5'.`;
  return mistake('missing-cost', anchorOf(statement), message, addition(statement, 'cost 1'));
}

/** A yearly loss that left out an attacker would be too low, so all have a rate or none has. */
export function checkRates(attackers: Statement[], mistakes: Mistake[]): void {
  const rated = attackers.find((attacker) => clauseOf(attacker, 'rate'));
  if (!rated) return;
  for (const attacker of attackers) {
    if (attacker.damaged || clauseOf(attacker, 'rate')) continue;
    const name = declaredName(attacker) ?? '';
    const message = `${quote(name)} has no rate, but ${quote(declaredName(rated) ?? '')} has one, and the yearly loss counts every attacker. Say how many attempts it makes in a year, as in 'rate 1/5'.`;
    const { start, end } = attacker;
    const edits: Edit[] = [{ start: end, end, text: ' rate 1', placeholder: '1' }];
    // A plain `budget` takes no rate.
    if (attacker.keyword === 'budget')
      edits.unshift({ start, end: start, text: `attacker ${name} ` });
    mistakes.push(
      mistake('missing-rate', anchorOf(attacker), message, { title: 'Add a rate', edits }),
    );
  }
}

function addition(statement: Statement, text: string): Fix {
  return insertAt(
    (statement.label ?? statement.name ?? statement).end,
    ` ${text}`,
    `Add '${text}'`,
  );
}

function lackOf(statement: Statement, needed: ReadonlySet<string>): Mistake | undefined {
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
  if (statement.keyword === 'control') return lackOfControl(statement, needed);
  if (statement.keyword === 'on' && !hasEffect(statement)) {
    const message =
      "Say what the control does there, as in 'on desk adds 8' or 'on backups cuts 90%'.";
    return mistake('incomplete-statement', anchorOf(statement), message);
  }
  const questions = QUESTIONS_OF[statement.keyword];
  if (!questions) return undefined;
  const asked = questions.filter((keyword) => clauseOf(statement, keyword)).length;
  if (asked > 1 || (asked === 0 && !clauseOf(statement, 'with'))) {
    const message = `'${statement.keyword}' asks exactly one question, as in ${EXAMPLES[statement.keyword]}.`;
    return mistake('incomplete-statement', anchorOf(statement), message);
  }
  return undefined;
}

function hasEffect(statement: Statement): boolean {
  return (clauseOf(statement, 'adds') ?? clauseOf(statement, 'cuts')) !== undefined;
}

function lackOfControl(control: Statement, needed: ReadonlySet<string>): Mistake | undefined {
  const name = quote(control.name?.text ?? '');
  const isNeeded = needed.has(control.name?.text ?? '');
  if (!hasEffect(control) && !control.block?.statements.length && !isNeeded) {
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
