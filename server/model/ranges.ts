// The uncertain figures of a system. A named estimate is one figure, however many places use it.
import type { Named, System } from './system';

export interface Uncertainty {
  of: 'cost' | 'prize' | 'estimate';
  /** The edge, layer or estimate that states it. */
  owner: Named;
  /** Where it stands as a cost, and where as a prize. */
  edges: number[];
  layers: number[];
}

const known = new WeakMap<System, Uncertainty[]>();

/** In the order of the file. */
export function uncertaintiesOf(system: System): Uncertainty[] {
  const all = known.get(system) ?? (system.hasRanges ? collect(system) : []);
  known.set(system, all);
  return all;
}

function collect({ edges, layers, estimates }: System): Uncertainty[] {
  const named = new Map(
    estimates
      .filter(({ low, high }) => low < high)
      .map((owner): [Named | undefined, Uncertainty] => [
        owner,
        { of: 'estimate', owner, edges: [], layers: [] },
      ]),
  );
  const all = [...named.values()];
  for (const edge of edges) {
    if (edge.estimate) named.get(edge.estimate)?.edges.push(edge.index);
    else if (edge.cost < edge.bestCaseCost)
      all.push({ of: 'cost', owner: edge, edges: [edge.index], layers: [] });
  }
  for (const layer of layers) {
    if (layer.estimate) named.get(layer.estimate)?.layers.push(layer.index);
    else if (layer.bestCasePrize < layer.prize)
      all.push({ of: 'prize', owner: layer, edges: [], layers: [layer.index] });
  }
  return all.sort((a, b) => a.owner.syntax.start - b.owner.syntax.start);
}
