// One system as one attacker meets it, ready to be drawn. It is plain JSON, because the panel
// receives it from the server. This folder runs in a browser too.
import type { Unit } from '../../model/system';

export interface Scene {
  system: string;
  title: string;
  attacker?: string;
  /** The results in sentences. */
  summary: string[];
  /** In preorder. */
  layers: SceneLayer[];
  units: { cost: SceneUnit; prize: SceneUnit };
  chart?: Chart;
  ranking?: { rows: RankingRow[]; omitted: number };
}

export interface SceneUnit {
  label?: string;
  scale: string;
}

export type Mark = 'taken' | 'best' | 'trivial' | 'planned' | 'sealed' | 'supposed';

export interface SceneLayer {
  name: string;
  label?: string;
  via?: string;
  /** An index, or −1 for the outside. */
  parent: number;
  cost: string;
  prize: string;
  enclosedPrize: number;
  fixed?: boolean;
  /** Each mark with the words that go with it. */
  marks: Partial<Record<Mark, string>>;
}

/** In the file's own units. */
export interface Chart {
  steps: [budget: number, prize: number][];
  attackers: { budget: number; prize: number; caption: string }[];
  note?: string;
}

export interface RankingRow {
  layer: string;
  edge: string;
  leaves: string;
  saves: string;
}

export function toUnit({ label, scale }: SceneUnit): Unit {
  return { label, scale: BigInt(scale) };
}
