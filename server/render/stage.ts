// Turns findings into a scene.
import { trivialRoutes } from '../analysis/exposure';
import {
  difference,
  edgeInto,
  HELD,
  helpfulEdge,
  isExact,
  strongestAttacker,
  type Curve,
} from '../analysis/findings';
import { Reach } from '../analysis/reach';
import { someNames, type Wording } from '../wording/wording';
import { purchasesOf } from '../model/edits';
import { groupBy } from '../model/group-by';
import { toNumber } from '../model/quantity';
import { isRoute, type Control, type System, type Unit } from '../model/system';
import type { Chart, Scene, SceneEdge, SceneLayer, SceneUnit } from './drawing/scene';

export interface Focus {
  /** By default, the attacker who takes most. */
  attacker?: number;
  /** The defense whose plan is marked. */
  plan?: number;
}

const MOST_RANKED = 50;
const MOST_TRIVIAL = 100;
const MOST_CHARTED_ATTACKERS = 10;
/** Finer than any chart is wide. */
const CHART_COLUMNS = 2000;

export function stage(wording: Wording, focus: Focus = {}): Scene {
  const { system, findings } = wording;
  const sceneUnit = ({ label, scale }: Unit): SceneUnit => ({ label, scale: String(scale) });
  const range = (low: number, high: number, dimension: 'cost' | 'prize'): string =>
    wording.figure(low, dimension) + (low < high ? `..${wording.figure(high, dimension)}` : '');
  const scene: Scene = {
    system: system.name,
    title: system.label ?? system.name,
    summary: ['This system has no attacker, so there is nothing to solve.'],
    units: { cost: sceneUnit(system.units.cost), prize: sceneUnit(system.units.prize) },
    layers: system.layers.map((layer) => ({
      name: layer.name,
      label: layer.label,
      parent: layer.parent,
      prize: range(layer.bestCasePrize, layer.prize, 'prize'),
      worstPrize: layer.prize,
      marks: {},
    })),
    edges: system.edges.map((edge) => ({
      name: edge.name,
      ...(isRoute(edge) && { isRoute: true, label: edge.label }),
      via: edge.via,
      from: edge.from,
      to: edge.to,
      cost: range(edge.cost, edge.bestCaseCost, 'cost'),
      fixed: edge.fixed || undefined,
      marks: edge.cost === Infinity ? { sealed: 'sealed' } : {},
    })),
    hasRoutes: system.hasRoutes,
  };
  const attacker = focus.attacker ?? strongestAttacker(findings);
  if (system.hasRoutes) hangByRoutes(wording, attacker, scene);
  if (system.attackers.length === 0) return scene;

  markFindings(wording, attacker, scene);
  if (focus.plan !== undefined) markPlan(wording, focus.plan, scene);
  const { curve } = findings.attackers[attacker];
  return {
    ...scene,
    attacker: system.attackers[attacker].name,
    summary: [wording.refusal(), wording.attack(attacker), wording.bestEdge(attacker)].filter(
      (text) => text !== undefined,
    ),
    chart: curve && chartOf(wording, attacker, curve),
    ranking: rankingOf(wording, attacker),
  };
}

/** The first plan that has a price, or else the first at all. */
export function planToShow({ defenses }: System): number | undefined {
  if (defenses.length === 0) return undefined;
  return Math.max(
    0,
    defenses.findIndex(({ kind }) => kind !== 'edges'),
  );
}

/** A layer that is held, or out of reach, still hangs from the one that encloses it. */
function hangByRoutes({ system, findings }: Wording, attacker: number, { layers }: Scene): void {
  const attack = findings.attackers.at(attacker)?.attack;
  const reach = Reach.of(system, system.attackers.at(attacker));
  layers.forEach((layer, index) => {
    const edge = (attack && edgeInto(attack, index)) ?? reach.entries[index];
    if (edge >= 0) layer.parent = system.edges[edge].from;
  });
}

function markFindings(wording: Wording, attacker: number, { layers, edges }: Scene): void {
  const { system } = wording;
  const own = wording.findings.attackers[attacker];
  const { attack } = own;
  attack?.edges.forEach((edge, step) => {
    layers[attack.layers[step]].marks.taken = edge === HELD ? 'held' : 'taken';
    if (edge !== HELD) edges[edge].marks.taken = 'taken';
  });
  const seal = helpfulEdge(own);
  if (seal)
    edges[seal.edge].marks.best =
      `seal: leaves ${isExact(seal) ? '' : '≤ '}${wording.figure(seal.upper)}`;
  for (const route of trivialRoutes(system, MOST_TRIVIAL).routes) {
    const whom = route.attacker === system.attackers[attacker] ? '' : ` for ${route.attacker.name}`;
    layers[route.layer.index].marks.trivial = `trivial${whom}`;
  }
}

function markPlan({ system, findings }: Wording, index: number, scene: Scene): void {
  const plan = findings.plans[index];
  if (!plan) return;
  const { seals, controls } = purchasesOf(system, system.defenses[index], plan.chosen);
  for (const seal of seals) scene.edges[seal.index].marks.planned = 'plan: seal';
  for (const [place, own] of controlsByPlace(scene, controls))
    place.marks.planned = `plan: ${someNames(own)}`;
}

/** The edges and layers that these controls act on. */
export function controlsByPlace(
  { edges, layers }: Scene,
  controls: readonly Control[],
): Map<SceneEdge | SceneLayer, Control[]> {
  const acts = controls.flatMap((control) => {
    const places = [
      ...control.raises.map(({ edge }) => edges[edge]),
      ...control.cuts.map(({ layer }) => layers[layer]),
    ];
    return [...new Set(places)].map((place) => ({ place, control }));
  });
  return new Map(
    [...groupBy(acts, ({ place }) => place)].map(([place, own]) => [
      place,
      own.map(({ control }) => control),
    ]),
  );
}

function chartOf(wording: Wording, shown: number, curve: Curve): Chart {
  const { system, findings } = wording;
  const point = (budget: number, prize: number): [number, number] => [
    toNumber(budget, system.units.cost),
    toNumber(prize, system.units.prize),
  ];
  const columnOf = (index: number): number =>
    Math.ceil((curve.cost[index] / (curve.cost.at(-1) || 1)) * CHART_COLUMNS);
  const steps = [...curve.cost.keys()]
    .filter((index) => columnOf(index) !== columnOf(index + 1))
    .map((index) => point(curve.cost[index], curve.prize[index]));
  const charted = new Set([shown, ...system.attackers.keys()]);
  const attackers = [...charted].slice(0, MOST_CHARTED_ATTACKERS).flatMap((index) => {
    const { attack } = findings.attackers[index];
    if (!attack) return [];
    const { name, budget: own, inside } = system.attackers[index];
    const [budget, prize] = point(own, attack.lower);
    const elsewhere =
      inside.join() === system.attackers[shown].inside.join()
        ? ''
        : ` (off the curve: ${startOf(system, inside)})`;
    return {
      budget,
      prize,
      caption: `${name} takes ${wording.figure(attack)} with ${wording.figure(own, 'cost')}${elsewhere}`,
    };
  });
  return {
    across: withUnitOf("Attacker's budget", system.units.cost),
    up: withUnitOf('Loss', system.units.prize),
    steps,
    marks: attackers,
    note: wording.curve(shown),
  };
}

/** "Loss (USD)" */
export function withUnitOf(title: string, { label }: Unit): string {
  return label ? `${title} (${label})` : title;
}

function startOf(system: System, inside: number[]): string {
  return inside.length === 0
    ? 'starts outside'
    : `starts in ${someNames(inside.map((layer) => system.layers[layer]))}`;
}

function rankingOf(wording: Wording, attacker: number): Scene['ranking'] {
  const { attack, ranking } = wording.findings.attackers[attacker];
  if (!attack || !ranking) return undefined;
  const edges = wording.rankedEdges(attacker);
  const rows = edges.slice(0, MOST_RANKED).map((ranked) => ({
    name: ranked.edge.name,
    edge: wording.edge(ranked.edge),
    leaves: wording.figure(ranked),
    saves: wording.figure(difference(attack, ranked)),
  }));
  return { rows, omitted: edges.length - rows.length };
}
