// Finds each layer's parent, from its braces or its `in`, and numbers the layers in preorder.
// Nothing here recurses over the layers: `in` can make a chain of any length.
import { mistake, type Mistake } from '../../../grammar/mistake';
import { clauseOf, type Statement } from '../../../grammar/syntax';
import type { Scope } from '../names';
import { OUTSIDE } from '../system';

/** Layers are known by their position in the file until they have an index in preorder. */
export interface Hierarchy {
  parentPosition: Int32Array;
  indexAt: Int32Array;
  /** How many layers are at and under each position. */
  size: Int32Array;
}

export function hierarchyOf(
  declarations: Statement[],
  scope: Scope,
  mistakes: Mistake[],
): Hierarchy {
  const parentPosition = new Int32Array(declarations.length);
  const enclosing: number[] = [];
  declarations.forEach((statement, position) => {
    while (
      enclosing.length > 0 &&
      !encloses(declarations[enclosing[enclosing.length - 1]], statement)
    )
      enclosing.pop();
    const named = clauseOf(statement, 'in');
    parentPosition[position] = enclosing.at(-1) ?? scope.resolve(named?.value) ?? OUTSIDE;
    if (statement.block) enclosing.push(position);
  });
  breakCycles(declarations, parentPosition, mistakes);
  return { parentPosition, ...numberInPreorder(parentPosition) };
}

/** A layer that follows an `include` has smaller offsets than those of the included file. */
function encloses(outer: Statement, inner: Statement): boolean {
  return outer.start < inner.start && inner.start < outer.end;
}

function breakCycles(declarations: Statement[], parent: Int32Array, mistakes: Mistake[]): void {
  const walkedFrom = new Int32Array(parent.length).fill(-1);
  for (let start = 0; start < parent.length; start++) {
    let at = start;
    for (; at !== OUTSIDE && walkedFrom[at] < 0; at = parent[at]) walkedFrom[at] = start;
    if (at === OUTSIDE || walkedFrom[at] !== start) continue;

    // The first layer of a cycle in the file cannot be nested in another of it, so it has an `in`.
    let first = at;
    for (let member = parent[at]; member !== at; member = parent[member])
      first = Math.min(first, member);
    const cycle = [first];
    for (let member = parent[first]; member !== first; member = parent[member]) cycle.push(member);
    mistakes.push(cycleMistake(cycle.map((position) => declarations[position])));
    parent[first] = OUTSIDE;
  }
}

function cycleMistake(cycle: Statement[]): Mistake {
  const names = cycle.slice(0, 6).map((statement) => statement.name?.text ?? '?');
  const shown = [...names, ...(cycle.length > names.length ? ['…'] : []), names[0]].join(' in ');
  const message = `These layers enclose each other, so none of them is outermost: ${shown}. Remove one 'in'.`;
  return mistake('parent-cycle', clauseOf(cycle[0], 'in') ?? cycle[0], message);
}

function numberInPreorder(parent: Int32Array): Pick<Hierarchy, 'indexAt' | 'size'> {
  const count = parent.length;
  // Shifted by one, so that the outside has a slot.
  const firstChild = new Int32Array(count + 1).fill(-1);
  const nextSibling = new Int32Array(count);
  for (let position = count - 1; position >= 0; position--) {
    nextSibling[position] = firstChild[parent[position] + 1];
    firstChild[parent[position] + 1] = position;
  }
  const indexAt = new Int32Array(count);
  const size = new Int32Array(count);
  let position = firstChild[0];
  for (let index = 0; index < count;) {
    indexAt[position] = index++;
    let next = firstChild[position + 1];
    for (; next < 0 && position !== OUTSIDE; position = parent[position]) {
      size[position] = index - indexAt[position];
      next = nextSibling[position];
    }
    position = next;
  }
  return { indexAt, size };
}
