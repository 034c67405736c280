// All that the panel shows, as plain data and finished words.
import { priceOf } from '../../model/purchases';
import { isSealable, type System } from '../../model/system';
import type { Scene } from '../../render/drawing/scene';
import { buildScene } from '../../render/build-scene';
import { PlainLanguage } from '../../wording/plain-language';
import { limitOn, type Overspending } from '../what-if/overspending';
import { changesIn, overspendingIn, purchasesIn } from '../what-if/what-if';
import { budgetOf, type Budget } from './budget';
import { lossOf, type Loss } from './loss';
import { nearAlternatives } from './near';
import { plansOf, type Plans } from './plans';
import { controlsOf, edgesOf, type Controls, type Edges } from './savings';
import type { Situation } from './situation';
import { takes } from '../../analysis/reach/attack-steps';

/** The choices are those of the file, not of the what-if. */
export interface Dashboard {
  scene: Scene;
  systems: string[];
  attackers: { name: string; title: string }[];
  /** For each layer, its label, told apart from others like it. */
  titles: string[];
  /** The layers that the file's attack just passes by, and those that the what-if keeps from it. */
  near: number[];
  spared: number[];
  /** For each edge, whether it can be sealed. */
  sealable: boolean[];
  loss: Loss;
  budget?: Budget;
  plans: Plans;
  /** The one that is marked. */
  plan?: number;
  controls: Controls;
  edges?: Edges;
  /** What differs from the file, in words; absent where nothing does. */
  supposition?: string;
  /** The what-if's total price against any limit; absent where it buys nothing. */
  spending?: string;
  /** By how much the what-if exceeds a `defend`; absent where it does not. */
  overspending?: Overspending;
}

export function dashboardOf(systems: System[], situation: Situation): Dashboard {
  const { actual, supposed, whatIf, attacker, plan } = situation;
  const { system } = actual;
  const plain = new PlainLanguage(actual);
  const before = actual.findings.attackers.at(attacker)?.attack;
  const after = supposed.findings.attackers.at(attacker)?.attack;
  return {
    scene: sceneOf(situation),
    systems: systems.map(({ name }) => name),
    attackers: system.attackers.map(({ name }, index) => ({ name, title: plain.attacker(index) })),
    titles: system.layers.map((layer) => plain.name(layer)),
    near: before ? nearAlternatives(system, system.attackers[attacker], before) : [],
    spared:
      before && after ? Array.from(before.layers).filter((layer) => !takes(after, layer)) : [],
    sealable: system.edges.map(isSealable),
    loss: lossOf(situation, plain),
    budget: budgetOf(situation, plain),
    plans: plansOf(situation, plain),
    plan,
    controls: controlsOf(situation, plain),
    edges: edgesOf(situation, plain),
    supposition: changesIn(actual, attacker, whatIf),
    spending: spendingOf(situation),
    overspending: overspendingIn(actual, whatIf),
  };
}

function spendingOf({ actual, whatIf }: Situation): string | undefined {
  const { defenses } = actual.system;
  const { controls } = purchasesIn(actual.system, whatIf);
  const payer = whatIf.defense === undefined ? undefined : defenses.at(whatIf.defense);
  const { most } = limitOn('spend', defenses, payer);
  if (controls.length === 0) return undefined;
  const price = priceOf(controls);
  if (most === Infinity) return `${actual.amount(price, 'price')}.`;
  return `${actual.figure(price, 'price')} of ${actual.amount(most, 'price')}.`;
}

/** The what-if's figures and marks, in the places that the file gives them. */
function sceneOf({ actual, supposed, whatIf, attacker, plan }: Situation): Scene {
  const scene = buildScene(supposed, {
    attacker,
    plan,
    supposed: purchasesIn(actual.system, whatIf),
  });
  if (supposed.system !== actual.system) {
    const { layers, edges } = buildScene(actual, { attacker });
    scene.layers.forEach((layer, index) => {
      layer.parent = layers[index].parent;
      if (layer.prize !== layers[index].prize) layer.prizeBefore = layers[index].prize;
    });
    scene.edges.forEach((edge, index) => {
      if (edge.cost !== edges[index].cost) edge.costBefore = edges[index].cost;
    });
  }
  return { ...scene, isSteady: true };
}
