// Resolves `needs` and `excludes` between controls, and checks what is bought against them.
import { insertAt, mistake, type Mistake } from '../../../grammar/mistake';
import { listOf, quote, shownOf } from '../../../grammar/phrasing';
import { namesListed, type Atom } from '../../../grammar/syntax';
import type { Scope } from '../names';
import type { Control } from '../system';

const MOST_NAMED = 5;

export function linkControls(controls: Control[], names: Scope, mistakes: Mistake[]): void {
  const rivals = controls.map(() => new Set<number>());
  controls.forEach((control, index) => {
    const needed = namesListed(control.syntax, 'needs');
    control.needs = names.resolveAll(needed);
    for (const name of control.bought ? needed : []) {
      const other = names.find(name.text);
      if (other !== undefined && !controls[other].bought)
        mistakes.push(unmetNeed(control, controls[other], name));
    }
    for (const name of namesListed(control.syntax, 'excludes')) {
      const other = names.resolve(name);
      if (other === undefined || rivals[index].has(other)) continue;
      if (other === index || (control.bought && controls[other].bought))
        mistakes.push(conflict(control, controls[other], name));
      rivals[index].add(other);
      rivals[other].add(index);
    }
  });
  controls.forEach((control, index) => (control.excludes = [...rivals[index]]));
  for (const circle of circlesOfNeeds(controls)) mistakes.push(needsCycle(circle));
}

/** A circle from each group of controls that has one. It does not recurse, as a chain has any length. */
function circlesOfNeeds(controls: Control[]): Control[][] {
  const circles: Control[][] = [];
  const visited = new Set<Control>();
  for (const root of controls) {
    if (visited.has(root)) continue;
    visited.add(root);
    const path = [{ control: root, followed: 0 }];
    const depths = new Map([[root, 0]]);
    let circle: Control[] | undefined;
    while (path.length > 0) {
      const step = path[path.length - 1];
      if (step.followed === step.control.needs.length) {
        depths.delete(step.control);
        path.pop();
        continue;
      }
      const next = controls[step.control.needs[step.followed++]];
      const depth = depths.get(next);
      if (depth !== undefined) circle ??= path.slice(depth).map(({ control }) => control);
      else if (!visited.has(next)) {
        visited.add(next);
        depths.set(next, path.length);
        path.push({ control: next, followed: 0 });
      }
    }
    if (circle) circles.push(circle);
  }
  return circles;
}

function needsCycle(circle: Control[]): Mistake {
  const [first, last] = [circle[0], circle[circle.length - 1]];
  const at = namesListed(last.syntax, 'needs').find(({ text }) => text === first.name);
  const shown = circle.slice(0, shownOf(circle.length, MOST_NAMED)).map(({ name }) => quote(name));
  if (shown.length < circle.length) shown.push(`${circle.length - shown.length} more`);
  const message =
    first === last
      ? `${quote(first.name)} cannot need itself. Name another control.`
      : `${listOf(shown, 'and')} need each other in a circle. If they are only sold together, make them one control.`;
  return mistake('needs-cycle', at ?? last.syntax, message);
}

function unmetNeed(control: Control, needed: Control, at: Atom): Mistake {
  const [own, other] = [quote(control.name), quote(needed.name)];
  const message = `${own} is bought, but it needs ${other}, which is not. Mark both as bought, or neither.`;
  const { label, name } = needed.syntax;
  const fix = insertAt((label ?? name ?? needed.syntax).end, ' bought', `Mark ${other} as bought`);
  return mistake('unmet-need', at, message, fix);
}

function conflict(control: Control, excluded: Control, at: Atom): Mistake {
  const message =
    control === excluded
      ? `${quote(control.name)} cannot exclude itself. Name another control.`
      : `${quote(control.name)} excludes ${quote(excluded.name)}, but both are bought. Keep 'bought' on the one that is in place.`;
  return mistake('conflicting-controls', at, message);
}
