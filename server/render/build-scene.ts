// Turns findings into a scene.
import { trivialRoutes } from '../analysis/reach/trivial-routes';
import { HELD, helpfulEdge, isExact, strongestAttacker } from '../analysis/findings';
import { Reach } from '../analysis/reach/reach';
import { purchasesOf, type Purchases } from '../model/purchases';
import { NO_ATTACKER } from '../wording/attacks';
import type { Wording } from '../wording/wording';
import { groupBy } from '../model/group-by';
import { countsFor, isRoute, namesControls, type Control, type Defense } from '../model/system';
import { toSceneUnit, type Scene, type SceneEdge, type SceneLayer } from './drawing/scene';
import { ShownObjective } from './objective';
import { obstacleTo } from './plan-doubts';
import { isFeasible, type Plan } from '../analysis/plan';
import { PlainLanguage } from '../wording/plain-language';
import { edgeInto } from '../analysis/reach/attack-steps';
import { someNames } from '../wording/lists';

export interface SceneOptions {
  /** By default, the attacker who takes most. */
  attacker?: number;
  /** The defense whose plan is marked. */
  plan?: number;
  /** A what-if in words, and those of its seals and controls that are marked. */
  supposition?: string;
  supposed?: Purchases;
}

const MOST_TRIVIAL = 100;
const PURCHASE_WORDS = {
  planned: { title: 'plan', seal: 'seal' },
  supposed: { title: 'what-if', seal: 'sealed' },
};

export function buildScene(wording: Wording, focus: SceneOptions = {}): Scene {
  const { system, findings } = wording;

  const range = (low: number, high: number, dimension: 'cost' | 'prize'): string =>
    wording.figure(low, dimension) + (low < high ? `..${wording.figure(high, dimension)}` : '');
  const scene: Scene = {
    system: system.name,
    title: system.label ?? system.name,
    summary: [NO_ATTACKER],
    premises:
      focus.supposition === undefined ? [] : [`What-if, not in the file: ${focus.supposition}`],
    units: { cost: toSceneUnit(system.units.cost), prize: toSceneUnit(system.units.prize) },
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
      ...(edge.needs.length > 0 && { needs: edge.needs }),
      cost: range(edge.cost, edge.bestCaseCost, 'cost'),
      fixed: edge.fixed || undefined,
      marks: edge.cost === Infinity ? { sealed: 'sealed' } : {},
    })),
    isNetwork: system.hasRoutes || system.hasNeeds,
  };
  const attacker = focus.attacker ?? strongestAttacker(findings);
  if (system.hasRoutes) hangByRoutes(wording, attacker, scene);
  if (focus.supposed) markPurchases(scene, focus.supposed, 'supposed');
  if (system.attackers.length === 0) return scene;

  markFindings(wording, attacker, scene);
  if (focus.plan !== undefined) markPlan(wording, focus.plan, scene);
  return {
    ...scene,
    attacker: system.attackers[attacker].name,
    summary: [
      wording.refusal(),
      wording.attack(attacker),
      wording.bestEdge(attacker),
      yearlySummary(wording, focus.plan),
    ].filter((text) => text !== undefined),
  };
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
  for (const [index, layer] of layers.entries())
    if (layer.worstPrize > 0 && !countsFor(system.attackers[attacker], index))
      layer.isUnwanted = true;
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

function markPlan(wording: Wording, index: number, scene: Scene): void {
  const { system, findings } = wording;
  const plan = findings.plans[index];
  if (!plan) return;
  markPurchases(scene, purchasesOf(system, plan), 'planned');
  scene.premises.push(`The plan is that of '${wording.defense(index)}'.`);
  if (!isFeasible(plan)) scene.premises.push(whyNoPlan(wording, system.defenses[index], plan));
}

function whyNoPlan(wording: Wording, defense: Defense, plan: Plan): string {
  if (defense.kind === 'requirements' && !namesControls(defense))
    return 'No purchase was found that meets every requirement.';
  return `There is no such plan to show: ${obstacleTo({ wording, plain: new PlainLanguage(wording) }, defense, plan) ?? ''}.`;
}

/** The figures of a scene are those of one attack, so the yearly ones stand apart. */
function yearlySummary(wording: Wording, planIndex: number | undefined): string | undefined {
  if (!wording.isYearly) return undefined;
  const objective = new ShownObjective(wording, new PlainLanguage(wording));
  const today = objective.today();
  const plan = planIndex === undefined ? undefined : wording.findings.plans[planIndex];
  const after = plan && isFeasible(plan) && objective.under(plan);
  return (
    today &&
    `Those figures are of one attack. The yearly loss to all attackers is ${objective.loss(today)}${after ? `, and with the plan ${objective.loss(after)}` : ''}.`
  );
}

function markPurchases(
  scene: Scene,
  purchases: Purchases,
  mark: keyof typeof PURCHASE_WORDS,
): void {
  const { title, seal } = PURCHASE_WORDS[mark];
  for (const [place, own] of controlsByPlace(scene, purchases.controls))
    place.marks[mark] = `${title}: ${someNames(own)}`;
  for (const { index } of purchases.seals) scene.edges[index].marks[mark] = `${title}: ${seal}`;
}

/** The edges and layers that these controls act on. */
function controlsByPlace(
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
