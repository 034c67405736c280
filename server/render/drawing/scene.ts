// One system as one attacker meets it, ready to be drawn. It is plain JSON, because the panel
// receives it from the server. This folder runs in a browser too.
import type { Unit } from '../../model/system';

export interface Scene {
  system: string;
  title: string;
  attacker?: string;
  /** The results in sentences. */
  summary: string[];
  /** The what-if and the plan that are marked, in sentences. */
  premises: string[];
  /** In preorder. */
  layers: SceneLayer[];
  /** Own edges, and then routes. Without routes, each edge has the index of its layer. */
  edges: SceneEdge[];
  /** With routes or needs, it cannot be drawn as a tree. */
  isNetwork: boolean;
  /** For readers who do not know the language: a prize is a loss, and a cost an effort. */
  isPlain?: boolean;
  /** Boxes keep their size and place, whatever a what-if does to their marks and figures. */
  isSteady?: boolean;
  units: { cost: SceneUnit; prize: SceneUnit };
}

export interface SceneUnit {
  label?: string;
  scale: string;
}

export type Mark = 'taken' | 'best' | 'trivial' | 'planned' | 'sealed' | 'supposed';

/** Each mark with the words that go with it. */
export type Marks = Partial<Record<Mark, string>>;

export const UNWANTED = 'not wanted';

export interface SceneLayer {
  name: string;
  label?: string;
  /** The layer from which it is reached, by the attack or else most cheaply; −1 for the outside. */
  parent: number;
  prize: string;
  /** What the file has, where a what-if changes it. */
  prizeBefore?: string;
  /** In steps of the unit. */
  worstPrize: number;
  /** Its prize does not count for the attacker on show. */
  isUnwanted?: boolean;
  marks: Marks;
}

export interface SceneEdge {
  /** An own edge has the name of its layer. */
  name: string;
  isRoute?: boolean;
  label?: string;
  via?: string;
  /** A layer's index, or −1 for the outside. */
  from: number;
  to: number;
  /** The layers that must be held besides `from`; absent where there are none. */
  needs?: readonly number[];
  cost: string;
  /** What the file has, where a what-if changes it. */
  costBefore?: string;
  fixed?: boolean;
  marks: Marks;
}

/** In the file's own units. */
export interface Chart {
  /** The titles of the axes. */
  across: string;
  up: string;
  steps: [budget: number, prize: number][];
  /** A second curve, which lies under the first, and the names of both. */
  compared?: { steps: Chart['steps']; names: [first: string, second: string] };
  /** Without a badge they are numbered. */
  marks: { budget: number; prize: number; badge?: string; caption?: string }[];
  /** A range of budgets to shade, which the key explains. */
  band?: { from: number; to: number; caption: string };
  note?: string;
}

export function isAdvised({ marks }: SceneEdge): boolean {
  return (marks.best ?? marks.planned ?? marks.supposed) !== undefined;
}

export function toUnit({ label, scale }: SceneUnit): Unit {
  return { label, scale: BigInt(scale) };
}

export function toSceneUnit({ label, scale }: Unit): SceneUnit {
  return { label, scale: String(scale) };
}
