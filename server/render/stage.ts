// Turns findings into a scene.
import { trivialRoutes } from '../analysis/exposure';
import {
  difference,
  helpfulEdge,
  isExact,
  strongestAttacker,
  type Curve,
} from '../analysis/findings';
import { someNames, type Wording } from '../wording/wording';
import { purchasesOf } from '../model/edits';
import { groupBy } from '../model/group-by';
import { toNumber } from '../model/quantity';
import { holds, type System, type Unit } from '../model/system';
import type { Chart, Scene, SceneLayer, SceneUnit } from './drawing/scene';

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
    layers: system.layers.map((layer, index) => ({
      name: layer.name,
      label: layer.label,
      via: system.edges[index].via,
      parent: layer.parent,
      cost: range(system.edges[index].cost, system.edges[index].bestCaseCost, 'cost'),
      prize: range(layer.bestCasePrize, layer.prize, 'prize'),
      enclosedPrize: layer.enclosedPrize,
      fixed: system.edges[index].fixed || undefined,
      marks: system.edges[index].cost === Infinity ? { sealed: 'sealed' } : {},
    })),
  };
  if (system.attackers.length === 0) return scene;

  const attacker = focus.attacker ?? strongestAttacker(findings);
  markFindings(wording, attacker, scene.layers);
  if (focus.plan !== undefined) markPlan(wording, focus.plan, scene.layers);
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
    defenses.findIndex(({ kind }) => kind === 'spend'),
  );
}

function markFindings(wording: Wording, attacker: number, layers: SceneLayer[]): void {
  const { system } = wording;
  const own = wording.findings.attackers[attacker];
  for (const index of own.attack?.layers ?? []) {
    layers[index].marks.taken = holds(system.attackers[attacker], system.layers[index])
      ? 'held'
      : 'taken';
  }
  const seal = helpfulEdge(own);
  if (seal)
    layers[system.edges[seal.edge].to].marks.best =
      `seal: leaves ${isExact(seal) ? '' : '≤ '}${wording.figure(seal.upper)}`;
  for (const route of trivialRoutes(system, MOST_TRIVIAL).routes) {
    const whom = route.attacker === system.attackers[attacker] ? '' : ` for ${route.attacker.name}`;
    layers[route.layer.index].marks.trivial = `trivial${whom}`;
  }
}

function markPlan({ system, findings }: Wording, index: number, layers: SceneLayer[]): void {
  const plan = findings.plans[index];
  if (!plan) return;
  const { seals, controls } = purchasesOf(system, system.defenses[index], plan.chosen);
  for (const { to } of seals) layers[to].marks.planned = 'plan: seal';
  for (const [layer, own] of groupBy(controls, ({ edge }) => system.edges[edge].to))
    layers[layer].marks.planned = `plan: ${someNames(own)}`;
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
  return { steps, attackers, note: wording.curve(shown) };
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
    layer: ranked.edge.name,
    edge: wording.edge(ranked.edge),
    leaves: wording.figure(ranked),
    saves: wording.figure(difference(attack, ranked)),
  }));
  return { rows, omitted: edges.length - rows.length };
}
