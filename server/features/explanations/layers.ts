// Hovers on layers and routes. What needs no solve shows in a half-typed file too.
import { listOf, quote } from '../../../grammar/phrasing';
import { boundsAt, isExact, type Attack, type Bounds } from '../../analysis/findings';
import { Reach } from '../../analysis/reach/reach';
import { toDisplay, withUnit } from '../../model/quantity';
import {
  countsFor,
  edgesInto,
  isRoute,
  OUTSIDE,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../../model/system';
import { describeMissingNeed, describePurpose, neededNames } from '../../wording/needs';
import type { Wording } from '../../wording/wording';
import type { Block } from './prose';
import { edgeInto, takes } from '../../analysis/reach/attack-steps';
import { plural, someNames } from '../../wording/lists';

const MOST_ATTACKERS = 15;
const ROUTE_ENDS = 5;

export function explainLayer(system: System, layer: Layer, wording: Wording | undefined): Block[] {
  const { prize } = system.units;
  const routesIn = edgesInto(system, layer).filter(isRoute);
  const indifferent = system.attackers.filter((attacker) => !countsFor(attacker, layer.index));
  const costBy = (reach: Reach): Bounds => reach.boundsOn(layer);
  return [
    cheapestRoute(system, layer),
    layer.ownEdge && needsOf(system, layer.ownEdge, routesIn.length > 0 ? 'Its own edge' : 'It'),
    routesIn.length > 0 ? `Routes into it: ${someNames(routesIn)}.` : undefined,
    `Prize: ${toDisplay(layer.prize, prize)} here, ${withUnit(layer.enclosedPrize, prize)} at and under it.`,
    layer.prize > 0 && indifferent.length > 0
      ? `Its prize does not count for ${someNames(indifferent)}.`
      : undefined,
    layer.acceptance === undefined ? undefined : `Accepted risk: ${layer.acceptance}`,
    wording && exposure(wording, 'Taken', costBy, (attack) => takes(attack, layer.index)),
    wording && purposes(wording, layer),
    wording && missingNeeds(wording, edgesInto(system, layer), costBy),
    wording && layer.ownEdge && explainSealing(wording, layer.ownEdge),
  ];
}

export function explainRoute(system: System, route: Edge, wording: Wording | undefined): Block[] {
  const { layers, units } = system;
  const start = route.from === OUTSIDE ? 'the outside' : layers[route.from].name;
  const isUsed = (attack: Attack): boolean => edgeInto(attack, route.to) === route.index;
  const costBy = (reach: Reach): Bounds => reach.boundsThrough(route);
  return [
    `From ${start} into ${layers[route.to].name}, for ${withUnit(route.cost, units.cost)}.`,
    needsOf(system, route, 'It'),
    wording && exposure(wording, 'Used', costBy, isUsed),
    wording && missingNeeds(wording, [route], costBy),
    wording && explainSealing(wording, route),
  ];
}

function needsOf(system: System, edge: Edge, subject: string): Block {
  return edge.needs.length > 0 ? `${subject} needs ${neededNames(system, edge)}.` : undefined;
}

function purposes(wording: Wording, layer: Layer): Block {
  const { system, findings } = wording;
  return forEachAttacker(wording, ({ name }, index) => {
    const { attack } = findings.attackers[index];
    const purpose = attack && describePurpose(system, index, attack, layer.index);
    return purpose && `${quote(name)} takes it ${purpose}.`;
  });
}

function missingNeeds(wording: Wording, edges: Edge[], costBy: (reach: Reach) => Bounds): Block {
  if (edges.every(({ needs }) => needs.length === 0)) return undefined;
  return forEachAttacker(wording, (attacker, index) => {
    const isOutOfReach = costBy(Reach.of(wording.system, attacker)).lower > attacker.budget;
    return describeMissingNeed(wording, index, edges, isOutOfReach);
  });
}

function forEachAttacker(
  { system }: Wording,
  sentenceOn: (attacker: Attacker, index: number) => string | undefined,
): string {
  return system.attackers.slice(0, MOST_ATTACKERS).map(sentenceOn).filter(Boolean).join(' ');
}

function cheapestRoute(system: System, layer: Layer): string {
  const reach = Reach.of(system);
  if (!reach.leadsTo(layer))
    return system.hasNeeds
      ? 'No attack from the outside can enter it.'
      : 'Nothing leads to it from the outside.';
  const { cost } = system.units;
  const route = reach.routeTo(layer);
  const steps = route.map((edge) => {
    const by = isRoute(edge) ? ` by ${edge.name}` : '';
    return `${system.layers[edge.to].name} (${toDisplay(edge.cost, cost)}${by})`;
  });
  const omitted = steps.length - 2 * ROUTE_ENDS;
  if (omitted > ROUTE_ENDS) steps.splice(ROUTE_ENDS, omitted, `… ${plural(omitted, 'layer')} …`);
  const total = route.reduce((sum, edge) => sum + edge.cost, 0);
  const costs = withUnit(total, cost);
  const isLeast = isExact(reach.boundsOn(layer));
  // With needs, a step may start from any earlier one, so arrows would mislead.
  if (!isLeast || route.some(({ needs }) => needs.length > 0))
    return isLeast
      ? `Cheapest attack on it: ${steps.join(', ')}, which costs ${costs}.`
      : `Reaching it costs at most ${costs}, by ${steps.join(', ')}.`;
  return `${system.hasRoutes ? 'Cheapest route' : 'Route'}: outside → ${steps.join(' → ')}, which costs ${costs}.`;
}

function exposure(
  { system, findings }: Wording,
  deed: 'Taken' | 'Used',
  costBy: (reach: Reach) => Bounds,
  isIn: (attack: Attack) => boolean,
): string {
  const attacks = findings.attackers.map(({ attack }) => attack);
  const taking = system.attackers.filter((_, index) => attacks[index] && isIn(attacks[index]));
  const costs = system.attackers.map((attacker) => costBy(Reach.of(system, attacker)));
  const reaching = system.attackers.filter(
    (attacker, index) => costs[index].upper <= attacker.budget || taking.includes(attacker),
  );
  const undecided = system.attackers.filter(
    (attacker, index) => costs[index].lower <= attacker.budget && !reaching.includes(attacker),
  );
  const who = (attackers: Attacker[]): string => someNames(attackers) || 'no attacker';
  const whose = attacks.every((attack) => attack && isExact(attack))
    ? deed
    : `In the best attacks found so far, ${deed.toLowerCase()}`;
  return [
    (reaching.length > 0 || undecided.length === 0) && `Within reach of ${who(reaching)}.`,
    undecided.length > 0 && `It may be within reach of ${who(undecided)}.`,
    `${whose} by ${who(taking)}.`,
  ]
    .filter(Boolean)
    .join(' ');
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
