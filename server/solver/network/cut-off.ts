import type { Network } from '../threat';
import { Dominators } from './dominators';
import { graphOf } from './graph';

/** An edge cuts off the layers that its end dominates, if it is the only way in there. */
export function layersCutOff(network: Network): Int32Array {
  const graph = graphOf({ network, budget: Number.MAX_VALUE, held: [] });
  const dominators = new Dominators(graph);
  const cutOff = new Int32Array(network.to.length);
  for (let node = 1; node < graph.size; node++) {
    let only = 0;
    let ways = 0;
    for (let arc = graph.firstIn[node]; arc < graph.firstIn[node + 1]; arc++) {
      if (!dominators.leadsIn(graph.tail[arc], node)) continue;
      only = arc;
      ways++;
    }
    if (ways === 1) cutOff[graph.edge[only]] = dominators.count[node];
  }
  return cutOff;
}
