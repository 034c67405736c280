// A valid system without its names and text: plain data that a worker can receive and compare.
import { isSealable, type Layer, type System } from '../model/system';

export interface Problem {
  parent: Int32Array;
  end: Int32Array;
  worstCase: Amounts;
  /** Only where the system has ranges. */
  bestCase?: Amounts;
  sealable: Uint8Array;
  /** Each layer's place among the layers in the file. */
  fileOrder: Int32Array;
  attackers: { budget: number; inside: number }[];
  controls: { layer: number; adds: number; price: number }[];
  defenses: { kind: 'edges' | 'spend'; limit: number; attackers: number[] }[];
  requirements: ({ attackers: number[] } & (
    { kind: 'prize'; limit: number } | { kind: 'safe'; layer: number }
  ))[];
}

export interface Amounts {
  cost: Float64Array;
  prize: Float64Array;
}

export function toProblem(system: System): Problem {
  const { layers } = system;
  const column = <Column extends Int32Array | Float64Array | Uint8Array>(
    Type: new (length: number) => Column,
    value: (layer: Layer) => number,
  ): Column => {
    const values = new Type(layers.length);
    for (const layer of layers) values[layer.index] = value(layer);
    return values;
  };
  return {
    parent: column(Int32Array, (layer) => layer.parent),
    end: column(Int32Array, (layer) => layer.end),
    worstCase: {
      cost: column(Float64Array, (layer) => layer.cost),
      prize: column(Float64Array, (layer) => layer.prize),
    },
    bestCase: system.hasRanges
      ? {
          cost: column(Float64Array, (layer) => layer.bestCaseCost),
          prize: column(Float64Array, (layer) => layer.bestCasePrize),
        }
      : undefined,
    sealable: column(Uint8Array, (layer) => Number(isSealable(layer))),
    fileOrder: column(Int32Array, (layer) => layer.fileOrder),
    attackers: system.attackers.map(({ budget, inside }) => ({ budget, inside })),
    controls: system.controls.map(({ layer, adds, price }) => ({ layer, adds, price })),
    defenses: system.defenses.map(({ kind, limit, attackers }) => ({ kind, limit, attackers })),
    requirements: system.requirements.map((requirement) =>
      requirement.kind === 'prize'
        ? { kind: 'prize', limit: requirement.limit, attackers: requirement.attackers }
        : { kind: 'safe', layer: requirement.layer, attackers: requirement.attackers },
    ),
  };
}
