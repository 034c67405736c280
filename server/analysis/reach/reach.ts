// How each layer is reached. This runs outside the scheduler, and serves a system with mistakes too.
import {
  edgesInto,
  hasAims,
  OUTSIDE,
  prizeFor,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../../model/system';
import { HELD, isExact, NO_ROUTE, type Bounds } from '../../solver/answer';
import { everythingInReach } from '../../solver/routes';
import { layersCutOff } from '../../solver/solver';
import { withAmounts, type Threat } from '../../solver/threat';
import { LayerCosts, searchWithin, type Allowance } from './layer-costs';
import { toProblem } from '../problem';
import { networkOf } from '../solver-input';
import { thresholdOf } from './trivial-threshold';

/** Each one that is kept takes 12 bytes for every layer, or 36 with needs. */
const MOST_LAYERS_KEPT = 8_000_000;
/** For the searches on a system's layers, and again on its edges. All its starts share it equally. */
const MOST_WORK = 300_000;

export class Reach {
  private static readonly known = new WeakMap<System, Map<string, Reach>>();
  private readonly threat: Threat;
  private readonly layerCosts: LayerCosts;
  private readonly edgeCosts = new Map<Edge, Bounds>();
  private readonly edgeAllowance: Allowance = { work: 0 };
  private totals?: { cost: number; prize: number };

  /** From the outside, and from what this attacker holds. Those who start alike share one. */
  static of(system: System, attacker?: Attacker): Reach {
    const byStart = this.known.get(system) ?? new Map<string, Reach>();
    this.known.set(system, byStart);
    const start = startOf(attacker);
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
    this.layerCosts = new LayerCosts(this.threat);
    if (!system.hasNeeds || !system.valid) return;
    const work = MOST_WORK / new Set([undefined, ...system.attackers].map(startOf)).size;
    this.layerCosts.prove(this.layersByUrgency(startOf(attacker)), { work });
    this.edgeAllowance.work = work;
  }

  /** First the layers whose cost decides a warning, and then the others, cheapest first. */
  private layersByUrgency(start: string): Set<number> {
    const { system, layerCosts } = this;
    const { lower, upper } = layerCosts;
    const open = [...lower.keys()]
      .filter((layer) => lower[layer] < upper[layer])
      .sort((a, b) => lower[a] - lower[b]);
    const threshold = system.attackers
      .filter((attacker) => startOf(attacker) === start)
      .reduce((most, attacker) => Math.max(most, thresholdOf(system, attacker)), 0);
    return new Set([...open.filter((layer) => layerCosts.straddles(layer, threshold)), ...open]);
  }

  /** What the cheapest attack known on each layer costs. Only with needs may there be a cheaper one. */
  get costs(): Float64Array {
    return this.layerCosts.upper;
  }

  /** Bounds on the cost of reaching a layer. They meet, but for large systems with needs. */
  boundsOn({ index }: Layer): Bounds {
    return this.layerCosts.boundsOn(index);
  }

  /** Those of these layers that may still be reached for `limit`, if one edge had a higher cost. */
  stillWithin(
    limit: number,
    layers: Layer[],
    raise: { edge: Edge; cost: number },
    allowance: Allowance,
  ): Layer[] {
    const cost = this.threat.network.cost.with(raise.edge.index, raise.cost);
    const raised = new LayerCosts(withAmounts(this.threat, { cost }));
    const open = layers.map(({ index }) => index).filter((layer) => raised.straddles(layer, limit));
    raised.prove(open, allowance);
    return layers.filter(({ index }) => raised.lower[index] <= limit);
  }

  /** Whether any edges lead to a layer and to all that they need, even sealed ones. */
  leadsTo(layer: Layer): boolean {
    return this.entries[layer.index] !== NO_ROUTE;
  }

  /** Bounds on what it costs to reach an edge and all that it needs, and to pass it. */
  boundsThrough(edge: Edge): Bounds {
    const bounds = this.edgeCosts.get(edge) ?? this.searchThrough(edge);
    if (edge.needs.length > 0) this.edgeCosts.set(edge, bounds);
    return bounds;
  }

  private searchThrough(edge: Edge): Bounds {
    const { system, threat, layerCosts } = this;
    const tails = [edge.from, ...edge.needs].filter((layer) => layer !== OUTSIDE);
    // The ways to them may share everything, or nothing.
    const quick = {
      lower: edge.cost + tails.reduce((most, tail) => Math.max(most, layerCosts.lower[tail]), 0),
      upper: edge.cost + tails.reduce((sum, tail) => sum + layerCosts.upper[tail], 0),
    };
    if (isExact(quick) || this.entries[edge.to] === HELD) return quick;
    const entrances = edgesInto(system, system.layers[edge.to]);
    if (entrances.length === 1) return layerCosts.boundsOn(edge.to);
    if (this.edgeAllowance.work < system.edges.length) return quick;
    const cost = threat.network.cost.slice();
    this.edgeAllowance.work -= cost.length;
    for (const other of entrances) if (other !== edge) cost[other.index] = Infinity;
    const found = searchWithin(this.edgeAllowance, withAmounts(threat, { cost }), edge.to);
    return found ? { ...found.cost, lower: Math.max(quick.lower, found.cost.lower) } : quick;
  }

  /** One edge into each layer, free of circles: without needs, the last of its cheapest route. Negative where there is none. */
  get entries(): Int32Array {
    return this.layerCosts.routes.edge;
  }

  /** The edges of the cheapest attack known on a layer, in an order in which they can be taken. */
  routeTo(layer: Layer): Edge[] {
    return this.layerCosts.edgesTo(layer.index).map((edge) => this.system.edges[edge]);
  }

  /** All that counts for an attacker and is not behind sealed edges, and what its cheapest routes cost. */
  everythingFor(attacker: Attacker): { cost: number; prize: number } {
    const { network } = this.threat;
    const { routes } = this.layerCosts;
    if (!hasAims(attacker)) return (this.totals ??= everythingInReach(network, routes));
    const prize = Float64Array.from(this.system.layers, (layer) => prizeFor(attacker, layer));
    return everythingInReach({ ...network, prize }, routes);
  }
}

function startOf(attacker: Attacker | undefined): string {
  return attacker?.inside.join() ?? '';
}

/** For each edge, how many layers sealing it cuts off from the outside. */
export function cutOffCounts(system: System): Int32Array {
  return layersCutOff(networkOf(toProblem(system)));
}
