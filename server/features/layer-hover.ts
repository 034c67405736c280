// Hovers on layers and routes. What needs no solve shows in a half-typed file too.
import { listOf } from '../../grammar/mistake';
import { boundsAt, isExact, type Attack } from '../analysis/findings';
import { Reach } from '../analysis/reach';
import { toDisplay, withUnit } from '../model/quantity';
import {
  countsFor,
  edgesInto,
  isRoute,
  OUTSIDE,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../model/system';
import type { Wording } from '../wording/wording';
import type { Block } from './prose';
import { edgeInto, takes } from '../analysis/attack-steps';
import { plural, someNames } from '../wording/lists';

const MOST_ATTACKERS = 15;
const ROUTE_ENDS = 5;

export function explainLayer(system: System, layer: Layer, wording: Wording | undefined): Block[] {
  const { prize } = system.units;
  const routesIn = edgesInto(system, layer).filter(isRoute);
  const indifferent = system.attackers.filter((attacker) => !countsFor(attacker, layer.index));
  return [
    cheapestRoute(system, layer),
    routesIn.length > 0 ? `Routes into it: ${someNames(routesIn)}.` : undefined,
    `Prize: ${toDisplay(layer.prize, prize)} here, ${withUnit(layer.enclosedPrize, prize)} at and under it.`,
    layer.prize > 0 && indifferent.length > 0
      ? `Its prize does not count for ${someNames(indifferent)}.`
      : undefined,
    layer.acceptance === undefined ? undefined : `Accepted risk: ${layer.acceptance}`,
    wording &&
      exposure(
        wording,
        'Taken',
        (reach) => reach.costs[layer.index],
        (attack) => takes(attack, layer.index),
      ),
    wording && layer.ownEdge && explainSealing(wording, layer.ownEdge),
  ];
}

export function explainRoute(system: System, route: Edge, wording: Wording | undefined): Block[] {
  const { layers, units } = system;
  const start = route.from === OUTSIDE ? 'the outside' : layers[route.from].name;
  const isUsed = (attack: Attack): boolean => edgeInto(attack, route.to) === route.index;
  return [
    `From ${start} into ${layers[route.to].name}, for ${withUnit(route.cost, units.cost)}.`,
    wording && exposure(wording, 'Used', (reach) => reach.costThrough(route), isUsed),
    wording && explainSealing(wording, route),
  ];
}

function cheapestRoute(system: System, layer: Layer): string {
  const reach = Reach.of(system);
  if (!reach.leadsTo(layer)) return 'Nothing leads to it from the outside.';
  const { cost } = system.units;
  const route = reach.routeTo(layer);
  const steps = route.map((edge) => {
    const by = isRoute(edge) ? ` by ${edge.name}` : '';
    return `${system.layers[edge.to].name} (${toDisplay(edge.cost, cost)}${by})`;
  });
  const omitted = steps.length - 2 * ROUTE_ENDS;
  if (omitted > ROUTE_ENDS) steps.splice(ROUTE_ENDS, omitted, `… ${plural(omitted, 'layer')} …`);
  const total = route.reduce((sum, edge) => sum + edge.cost, 0);
  return `${system.hasRoutes ? 'Cheapest route' : 'Route'}: outside → ${steps.join(' → ')}, which costs ${withUnit(total, cost)}.`;
}

function exposure(
  { system, findings }: Wording,
  deed: 'Taken' | 'Used',
  costBy: (reach: Reach) => number,
  isIn: (attack: Attack) => boolean,
): string {
  const reaching = system.attackers.filter(
    (attacker) => costBy(Reach.of(system, attacker)) <= attacker.budget,
  );
  const attacks = findings.attackers.map(({ attack }) => attack);
  const taking = system.attackers.filter((_, index) => attacks[index] && isIn(attacks[index]));
  const who = (attackers: Attacker[]): string => someNames(attackers) || 'no attacker';
  const whose = attacks.every((attack) => attack && isExact(attack))
    ? deed
    : `In the best attacks found so far, ${deed.toLowerCase()}`;
  return `Within reach of ${who(reaching)}. ${whose} by ${who(taking)}.`;
}

function explainSealing(wording: Wording, edge: Edge): Block {
  if (edge.cost === Infinity) return 'This edge is sealed.';
  if (edge.fixed) return 'This edge is fixed: it cannot be sealed.';
  const attackers = wording.system.attackers.slice(0, MOST_ATTACKERS);
  const outcomes = attackers.flatMap((attacker, index) => {
    const { attack, ranking } = wording.findings.attackers[index];
    if (!attack || !ranking) return [];
    const left = boundsAt(ranking, edge.index);
    return `${attacker.name} ${wording.figure(left)} (${left.lower >= attack.upper ? 'no change' : `now ${wording.figure(attack)}`})`;
  });
  if (outcomes.length === 0) return undefined;
  const detours = attackers.flatMap((_, index) => wording.detour(index, edge) ?? []);
  return [`Sealing it would leave ${listOf(outcomes, 'and')}.`, ...detours].join(' ');
}
