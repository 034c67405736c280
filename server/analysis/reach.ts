// How each layer is reached. This needs no search, and serves a system with mistakes too.
import {
  hasAims,
  OUTSIDE,
  prizeFor,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../model/system';
import { NO_ROUTE, type Routes } from '../solver/answer';
import { everythingInReach, layersOnRoute } from '../solver/routes';
import { cheapestRoutes, layersCutOff } from '../solver/solver';
import { withAmounts, type Threat } from '../solver/threat';
import { toProblem } from './problem';
import { networkOf } from './solver-input';

/** Each one that is kept takes 12 bytes for every layer. */
const MOST_LAYERS_KEPT = 8_000_000;

export class Reach {
  private static readonly known = new WeakMap<System, Map<string, Reach>>();
  private readonly threat: Threat;
  private readonly routes: Routes;
  private totals?: { cost: number; prize: number };

  /** From the outside, and from what this attacker holds. Those who start alike share one. */
  static of(system: System, attacker?: Attacker): Reach {
    const byStart = this.known.get(system) ?? new Map<string, Reach>();
    this.known.set(system, byStart);
    const start = attacker?.inside.join() ?? '';
    const reach = byStart.get(start) ?? new Reach(system, attacker);
    if (byStart.size * system.layers.length < MOST_LAYERS_KEPT) byStart.set(start, reach);
    return reach;
  }

  private constructor(
    private readonly system: System,
    attacker: Attacker | undefined,
  ) {
    const problem = toProblem(system);
    const held = attacker ? problem.attackers[system.attackers.indexOf(attacker)].held : [];
    this.threat = { network: networkOf(problem), budget: Infinity, held };
    this.routes = cheapestRoutes(this.threat);
  }

  /** What the cheapest route to each layer costs. */
  get costs(): Float64Array {
    return this.routes.cost;
  }

  /** The same, if one edge had another cost. */
  costsWith({ index }: Edge, cost: number): Float64Array {
    return cheapestRoutes(
      withAmounts(this.threat, { cost: this.threat.network.cost.with(index, cost) }),
    ).cost;
  }

  /** Whether any edges lead to a layer, even sealed ones. */
  leadsTo(layer: Layer): boolean {
    return this.routes.edge[layer.index] !== NO_ROUTE;
  }

  /** What it costs to reach an edge and pass it. */
  costThrough({ from, cost }: Edge): number {
    return cost + (from === OUTSIDE ? 0 : this.routes.cost[from]);
  }

  /** The last edge of the cheapest route to each layer; negative where there is none. */
  get entries(): Int32Array {
    return this.routes.edge;
  }

  /** The edges of the cheapest route to a layer. */
  routeTo(layer: Layer): Edge[] {
    return layersOnRoute(this.threat.network, this.routes, layer.index)
      .map((step) => this.routes.edge[step])
      .filter((edge) => edge >= 0)
      .map((edge) => this.system.edges[edge]);
  }

  /** All that counts for an attacker and is not behind sealed edges, and what its cheapest routes cost. */
  everythingFor(attacker: Attacker): { cost: number; prize: number } {
    const { network } = this.threat;
    if (!hasAims(attacker)) return (this.totals ??= everythingInReach(network, this.routes));
    const prize = Float64Array.from(this.system.layers, (layer) => prizeFor(attacker, layer));
    return everythingInReach({ ...network, prize }, this.routes);
  }
}

/** For each edge, how many layers sealing it cuts off from the outside. */
export function cutOffCounts(system: System): Int32Array {
  return layersCutOff(networkOf(toProblem(system)));
}

/** The layers that nothing leads to, from the outside or from any foothold. */
export function strandedLayers(system: System): Layer[] {
  let stranded = system.hasRoutes ? system.layers : [];
  for (const attacker of [undefined, ...system.attackers]) {
    if (stranded.length === 0) break;
    const reach = Reach.of(system, attacker);
    stranded = stranded.filter((layer) => !reach.leadsTo(layer));
  }
  return stranded;
}
