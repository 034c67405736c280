// An edge has one start. `from a and b` may mean either or both, so each reading gets a fix.
import { IF_BOTH_ARE_NEEDED } from '../../../grammar/recovery/advice';
import { isOutside } from '../../../grammar/keywords';
import { insertAt, mistake, type Edit, type Fix, type Mistake } from '../../../grammar/mistake';
import { namesListed, type Clause, type Statement } from '../../../grammar/syntax';
import { applyEdits, indentAt, newlineOf } from '../../../grammar/text';
import { givenTwice } from './completeness';
import { freeName } from '../names';

/** Each copy of a route is as long as the route, so a longer list gets no copies. */
const MOST_COPIES = 100;

/** The parser reads each separator in `from a and b` as another `from`. */
export function checkStarts(
  text: string,
  route: Statement,
  isTaken: (name: string) => boolean,
): Mistake[] {
  const starts = route.clauses.filter(({ keyword }) => keyword === 'from');
  if (starts.length < 2 || route.damaged) return [];
  const others = starts.slice(1);
  const isWritten = (word: RegExp) => (clause: Clause) =>
    word.test(text.slice(clause.start, clause.end));
  const repeated = others.filter(isWritten(/^from/i));
  if (repeated.length > 0) return repeated.map(givenTwice);

  const at = { start: others[0].start, end: others[others.length - 1].end };
  const either = routeFromEach(text, route, starts, isTaken);
  if (others.some(isWritten(/^or/))) {
    const message = "'from' takes one name. Write a statement for each.";
    return [mistake('unexpected-text', at, message, ...either)];
  }
  const message = `'from' takes one name. If either layer is enough, write a route from each. ${IF_BOTH_ARE_NEEDED}`;
  return [mistake('unexpected-text', at, message, ...either, ...asNeeds(route, others))];
}

/** The fix that turns these neighboring clauses, which follow the edge's start, into needs. */
export function asNeeds(edge: Statement, others: Clause[]): Fix[] {
  const names = others.flatMap(({ value }) => value?.text ?? []);
  if (names.some(isOutside)) return [];
  const { clauses } = edge;
  const before = clauses[clauses.indexOf(others[0]) - 1];
  const removal = { start: before.end, end: others[others.length - 1].end, text: '' };
  const lastNeed = namesListed(edge, 'needs').at(-1);
  const { end } = lastNeed ?? clauses[clauses.length - 1];
  const added = ` ${lastNeed ? 'and' : 'needs'} ${names.join(' and ')}`;
  const title = `It takes ${names.length === 1 ? 'both' : 'all'}: use 'needs'`;
  return [{ title, edits: [removal, { start: end, end, text: added }] }];
}

/** The controls in the route's braces stay with the first, as their names cannot be declared twice. */
function routeFromEach(
  text: string,
  route: Statement,
  [first, ...others]: Clause[],
  isTaken: (name: string) => boolean,
): Fix[] {
  const { name } = route;
  if (!name || !first.value || others.length > MOST_COPIES) return [];
  const listEnd = others[others.length - 1].end;
  const list = { start: first.value.start, end: listEnd };
  const head = text.slice(route.start, route.headEnd);
  const inHead = (edit: Edit): Edit => ({
    start: edit.start - route.start,
    end: edit.end - route.start,
    text: edit.text,
  });
  const given = new Set<string>();
  const copies = others
    .flatMap(({ value }) => value?.text ?? [])
    .map((start) => {
      const free = freeName(`${name.text}-${start}`, (own) => isTaken(own) || given.has(own));
      given.add(free);
      const edits = [
        { ...name, text: free },
        { ...list, text: start },
      ];
      return newlineOf(text) + indentAt(text, route.start) + applyEdits(head, edits.map(inHead));
    });
  const title = `${others.length === 1 ? 'Either' : 'Any one'} is enough: write a route from each`;
  const { edits } = insertAt(route.end, copies.join(''), title);
  return [{ title, edits: [{ start: first.end, end: listEnd, text: '' }, ...edits] }];
}
