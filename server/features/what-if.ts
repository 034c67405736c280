// The panel's what-ifs. One is solved by editing a copy of the text, and applied by making the same
// edits to the file, so what was shown is what the file then gives.
import type { Edit } from '../../grammar/mistake';
import { effectsOf } from '../wording/plans';
import { someNames, type Wording } from '../wording/wording';
import { Reach } from '../analysis/reach';
import { parseAmount } from '../model/amount';
import { budgetEdits, purchaseEdits, purchasesOf, spentOn, type Purchases } from '../model/edits';
import { isSealable, type System } from '../model/system';
import type { Scene, SceneUnit } from '../render/drawing/scene';
import { controlsByPlace, stage, type Focus } from '../render/stage';

/** By name, so that it outlives edits to the file. */
export interface WhatIf {
  /** An amount as the language writes it. */
  budget?: string;
  seals: string[];
  controls: string[];
  /** The `defend` whose plan is being tried, and which pays for what is bought. */
  defense?: number;
}

/** A scene, and the choices around it. The choices are those of the file, not of the what-if. */
export interface Dashboard {
  scene: Scene;
  systems: string[];
  attackers: string[];
  /** In steps of `unit`: the file's, the what-if's, and one that pays for everything. */
  budget?: { own: number; shown: number; most: number; unit: SceneUnit };
  /** For each edge, whether it can be sealed. */
  sealable: boolean[];
  /** Those that can still be bought, each with the names of the edges and layers that it acts on. */
  controls: { name: string; places: string[]; caption: string }[];
  plans: { title: string; text?: string; purchases: WhatIf }[];
  plan?: number;
  /** What differs from the file, in words; absent where nothing does. */
  supposition?: string;
}

export function whatIfEdits(
  text: string,
  system: System,
  attacker: number,
  whatIf: WhatIf,
): Edit[] {
  const who = system.attackers.at(attacker);
  const budget =
    who && whatIf.budget !== undefined && parseAmount(whatIf.budget)
      ? budgetEdits(who, whatIf.budget)
      : [];
  const payer = whatIf.defense === undefined ? undefined : system.defenses.at(whatIf.defense);
  return [...budget, ...purchaseEdits(text, system, purchasesIn(system, whatIf), payer)];
}

/** `actual` is the system in the file, and `supposed` the same with the what-if's edits. */
export function dashboardOf(
  systems: System[],
  actual: Wording,
  supposed: Wording,
  whatIf: WhatIf,
  focus: Focus & { attacker: number },
): Dashboard {
  const { system } = actual;
  const scene = stage(supposed, focus);
  const purchases = purchasesIn(system, whatIf);
  for (const { index } of purchases.seals) scene.edges[index].marks.supposed = 'what-if: sealed';
  for (const [place, controls] of controlsByPlace(scene, purchases.controls))
    place.marks.supposed ??= `what-if: ${someNames(controls)}`;
  const attacker = system.attackers.at(focus.attacker);
  return {
    scene,
    systems: systems.map(({ name }) => name),
    attackers: system.attackers.map(({ name }) => name),
    budget: attacker && {
      own: attacker.budget,
      shown:
        parseAmount(whatIf.budget ?? '')
          ?.mul(system.units.cost.scale)
          .floor()
          .valueOf() ?? attacker.budget,
      most: Math.max(attacker.budget, Reach.of(system, attacker).everything().cost),
      unit: { label: system.units.cost.label, scale: String(system.units.cost.scale) },
    },
    sealable: system.edges.map(isSealable),
    controls: system.controls
      .filter(({ bought }) => !bought)
      .map((control) => ({
        name: control.name,
        places: [
          ...control.raises.map(({ edge }) => system.edges[edge].name),
          ...control.cuts.map(({ layer }) => system.layers[layer].name),
        ],
        caption: `${control.label ?? control.name}: ${effectsOf(actual, control)}, for ${actual.amount(control.price, 'price')}`,
      })),
    plans: supposed.system.defenses.map((defense, index) => {
      const { seals, controls } = purchasesOf(
        supposed.system,
        defense,
        supposed.findings.plans[index]?.chosen ?? [],
      );
      return {
        title: supposed.defense(index),
        text: supposed.plan(index),
        purchases: {
          seals: seals.map(({ name }) => name),
          controls: controls.map(({ name }) => name),
        },
      };
    }),
    plan: focus.plan,
    supposition:
      supposed.system === system
        ? undefined
        : suppositionOf(actual, focus.attacker, whatIf, purchases),
  };
}

function suppositionOf(
  actual: Wording,
  attacker: number,
  { budget }: WhatIf,
  { seals, controls }: Purchases,
): string {
  const price = actual.amount(spentOn({ seals: [], controls }), 'price');
  const changes = [
    budget !== undefined && `a budget of ${budget}`,
    seals.length > 0 && `${someNames(seals)} sealed`,
    controls.length > 0 && `${someNames(controls)} bought for ${price}`,
  ];
  const attack = actual.findings.attackers.at(attacker)?.attack;
  return `${changes.filter(Boolean).join('; ')}.${attack ? ` As the file stands, the loss is ${actual.amount(attack)}.` : ''}`;
}

function purchasesIn(system: System, whatIf: WhatIf): Purchases {
  const [seals, controls] = [new Set(whatIf.seals), new Set(whatIf.controls)];
  return {
    seals: system.edges.filter((edge) => seals.has(edge.name) && isSealable(edge)),
    controls: system.controls.filter(({ name, bought }) => controls.has(name) && !bought),
  };
}
