// The layers that can never be entered, and why.
import { edgesInto, isTree, type Layer, type System } from '../../model/system';
import { Reach } from './reach';

export type Stranding = { layer: Layer } & (
  | { cause: 'no route' }
  /** Each layer that its way in needs can be taken by someone, but nobody can take them all. */
  | { cause: 'needs apart' }
  /** Its way in needs or starts at `blocker`, which is stranded too: in a circle, for want of this layer. */
  | { cause: 'circle' | 'need' | 'start'; blocker: Layer }
);

/** The layers that nothing leads to, from the outside or from any foothold. */
export function strandedLayers(system: System): Stranding[] {
  let stranded = isTree(system) ? [] : system.layers;
  for (const attacker of [undefined, ...system.attackers]) {
    if (stranded.length === 0) break;
    const reach = Reach.of(system, attacker);
    stranded = stranded.filter((layer) => !reach.leadsTo(layer));
  }
  const indexes = new Set(stranded.map(({ index }) => index));
  const direct = new Map(stranded.map((layer) => [layer, directCause(system, layer, indexes)]));
  const traced = new Map<Layer, Stranding>();
  for (const layer of stranded) trace(layer, direct, traced);
  return stranded.flatMap((layer) => traced.get(layer) ?? []);
}

/** An edge whose start can be reached explains the cause best, so it is preferred. */
function directCause(system: System, layer: Layer, stranded: Set<number>): Stranding {
  const edges = edgesInto(system, layer);
  const edge = edges.find(({ from }) => !stranded.has(from)) ?? edges.at(0);
  if (!edge) return { layer, cause: 'no route' };
  if (stranded.has(edge.from)) return { layer, cause: 'start', blocker: system.layers[edge.from] };
  const need = edge.needs.find((needed) => stranded.has(needed));
  if (need === undefined) return { layer, cause: 'needs apart' };
  return { layer, cause: 'need', blocker: system.layers[need] };
}

/** Follows the blockers from one layer until they end or repeat, and files the cause for each on the way. */
function trace(first: Layer, direct: Map<Layer, Stranding>, traced: Map<Layer, Stranding>): void {
  const path = new Set<Stranding>();
  let next = direct.get(first);
  while (next && !path.has(next) && !traced.has(next.layer)) {
    path.add(next);
    next = 'blocker' in next ? direct.get(next.blocker) : undefined;
  }
  const steps = [...path];
  const circle = next && path.has(next) ? steps.splice(steps.indexOf(next)) : [];
  const hasNeed = circle.some(({ cause }) => cause === 'need');
  for (const step of circle) {
    const { layer } = step;
    const needsItself = hasNeed && 'blocker' in step;
    traced.set(layer, needsItself ? { ...step, cause: 'circle' } : { layer, cause: 'no route' });
  }
  for (const step of steps.reverse()) {
    const { layer } = step;
    const lacksRoute = step.cause === 'start' && traced.get(step.blocker)?.cause === 'no route';
    traced.set(layer, lacksRoute ? { layer, cause: 'no route' } : step);
  }
}
