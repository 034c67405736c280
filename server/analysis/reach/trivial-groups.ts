// Trivial routes tend to share their start, and so their cure.
import { groupBy } from '../../model/group-by';
import {
  holds,
  isTree,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../../model/system';
import {
  clearingCosts,
  strongestOfEachStart,
  trivialRoutes,
  type TrivialRoute,
} from './trivial-routes';
import type { Allowance } from './layer-costs';
import { Reach } from './reach';
import { thresholdOf } from './trivial-threshold';

export interface TrivialGroup {
  /** The first trivial layer on the way to each of the others. */
  outermost: TrivialRoute;
  inner: TrivialRoute[];
  /** The most that is at stake in any of them. */
  stake: number;
  /** The one new cost, of those tried, that leaves fewest of the group trivial. Absent if none clears any. */
  cure?: Cure;
}

export interface Cure {
  edge: Edge;
  cost: number;
  cleared: Set<Layer>;
}

const MOST_LISTED = 100;
const MOST_TRIED = 3;
/** In a network each try takes a search for routes. This bounds the edges visited in all. */
const MOST_WORK = 300_000;

const known = new WeakMap<System, { groups: TrivialGroup[]; count: number }>();

/** The trivial layers with most at stake, in the order of the file, and how many there are in all. */
export function trivialGroups(system: System): { groups: TrivialGroup[]; count: number } {
  const found = known.get(system) ?? collect(system);
  known.set(system, found);
  return found;
}

function collect(system: System): { groups: TrivialGroup[]; count: number } {
  const { routes, count } = trivialRoutes(system, MOST_LISTED);
  const listed = new Map(routes.map((route) => [route.layer.index, route]));
  const paths = new Map(
    routes.map((route) => [route, Reach.of(system, route.attacker).routeTo(route.layer)]),
  );
  const firstOnWay = (route: TrivialRoute): TrivialRoute =>
    listed.get(paths.get(route)?.find(({ to }) => listed.has(to))?.to ?? -1) ?? route;
  const heads = new Set(routes.map(firstOnWay));
  const allowance = { work: MOST_WORK };
  const byFile = (a: TrivialRoute, b: TrivialRoute): number =>
    a.layer.fileOrder - b.layer.fileOrder;

  const groups = [
    ...groupBy(routes, (route) => (heads.has(route) ? route : firstOnWay(route))),
  ].map(([outermost, members]) => {
    const uses = groupBy(
      members.flatMap((member) => paths.get(member)?.filter(({ to }) => listed.has(to)) ?? []),
      (edge) => edge,
    );
    const busiest = [...uses]
      .sort((a, b) => b[1].length - a[1].length)
      .slice(0, isTree(system) ? 1 : MOST_TRIED);
    const cures = busiest.flatMap(
      ([edge]) =>
        cureBy(
          system,
          edge,
          members.map(({ layer }) => layer),
          allowance,
        ) ?? [],
    );
    const cure = cures.sort((a, b) => b.cleared.size - a.cleared.size).at(0);
    return {
      outermost,
      inner: members.filter((member) => member !== outermost).sort(byFile),
      stake: Math.max(...members.map(({ stake }) => stake)),
      cure,
    };
  });
  return { groups: groups.sort((a, b) => byFile(a.outermost, b.outermost)), count };
}

function cureBy(
  system: System,
  edge: Edge,
  layers: Layer[],
  allowance: Allowance,
): Cure | undefined {
  const top = system.layers[edge.to];
  const raises = clearingCosts(system, top);
  const cost = raises.find((raise) => raise.edge === edge)?.cost;
  if (cost === undefined) return undefined;
  if (layers.length === 1)
    return layers[0] === top && raises.length === 1
      ? { edge, cost, cleared: new Set(layers) }
      : undefined;

  const cleared = new Set(layers);
  for (const attacker of strongestOfEachStart(system)) {
    const threshold = thresholdOf(system, attacker);
    const reach = Reach.of(system, attacker);
    const exposed = [...cleared].filter(
      (layer) => reach.boundsOn(layer).lower <= threshold && !holds(attacker, layer),
    );
    if (exposed.length === 0) continue;
    if (!isTree(system) && (allowance.work -= system.edges.length) < 0) return undefined;
    const left = isTree(system)
      ? exposed.filter((layer) => costInTree(system, attacker, layer, { edge, cost }) <= threshold)
      : reach.stillWithin(threshold, exposed, { edge, cost }, allowance);
    for (const layer of left) cleared.delete(layer);
  }
  return cleared.size > 0 ? { edge, cost, cleared } : undefined;
}

/** What a layer costs to reach once an edge is raised. In a tree that takes no search. */
function costInTree(
  system: System,
  attacker: Attacker,
  { index }: Layer,
  { edge, cost }: Omit<Cure, 'cleared'>,
): number {
  const top = system.layers[edge.to];
  const isOnRoute = top.index <= index && index < top.end && !holds(attacker, top);
  return Reach.of(system, attacker).costs[index] + (isOnRoute ? cost - edge.cost : 0);
}
