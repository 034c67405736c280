// What it costs to reach each layer. With needs that takes a search, which is limited by counting its
// work and not by time, so that the same text always gets the same warnings.
import type { Attack, Bounds, Routes } from '../../solver/answer';
import { layersOnRoute } from '../../solver/routes';
import { cheapestAttackOn, cheapestRoutes, leastCostOfEachLayer } from '../../solver/solver';
import type { Threat } from '../../solver/threat';

/** The work that searches may still do, in edges visited. */
export interface Allowance {
  work: number;
}

/** One hard layer must leave some of the allowance to the others. */
const MOST_STEPS_PER_SEARCH = 200;
/** To set a search up takes about as long as this many passes over the edges. */
const PASSES_TO_START = 4;

/** To cost all layers at once may take this much, the first time for a start. */
const WORK_FOR_ALL_AT_ONCE = 50_000;

/** Undefined if too little of the allowance is left to begin. */
export function searchWithin(
  allowance: Allowance,
  threat: Threat,
  layer: number,
): ReturnType<typeof cheapestAttackOn> | undefined {
  const pass = threat.network.to.length;
  if (allowance.work < PASSES_TO_START * pass) return undefined;
  allowance.work -= PASSES_TO_START * pass;
  let steps = 0;
  const expired = (): boolean => ++steps > MOST_STEPS_PER_SEARCH || (allowance.work -= pass) < 0;
  return cheapestAttackOn(threat, layer, { expired });
}

export class LayerCosts {
  readonly routes: Routes;
  /** For each layer, the cost of a real attack that takes it. */
  readonly upper: Float64Array;
  /** No attack takes it for less. */
  readonly lower: Float64Array;
  /** The attacks that are cheaper than the layer's route. */
  private readonly cheaper = new Map<number, Attack>();

  constructor(private readonly threat: Threat) {
    this.routes = cheapestRoutes(threat);
    const { cost, leastCost } = this.routes;
    this.upper = leastCost === cost ? cost : cost.slice();
    this.lower = leastCost === cost ? cost : leastCost.slice();
  }

  boundsOn(layer: number): Bounds {
    return { lower: this.lower[layer], upper: this.upper[layer] };
  }

  /** Whether the bounds leave it open if a layer is reached for this much. */
  straddles(layer: number, limit: number): boolean {
    return this.lower[layer] <= limit && limit < this.upper[layer];
  }

  /** Proves the costs of these layers, in this order, for as long as the allowance lasts. */
  prove(layers: Iterable<number>, allowance: Allowance): void {
    const open = [...layers].filter((layer) => this.lower[layer] < this.upper[layer]);
    if (open.length > 0 && allowance.work >= WORK_FOR_ALL_AT_ONCE)
      this.lower.set(leastCostOfEachLayer(this.threat) ?? []);
    // A layer whose route is not the cheapest still takes a search, for an attack to show.
    for (const layer of open) {
      if (this.lower[layer] === this.upper[layer]) continue;
      const found = searchWithin(allowance, this.threat, layer);
      if (!found) return;
      this.lower[layer] = Math.max(this.lower[layer], found.cost.lower);
      if (!found.attack || found.attack.cost >= this.upper[layer]) continue;
      this.upper[layer] = found.attack.cost;
      this.cheaper.set(layer, found.attack);
    }
  }

  /** The edges of the cheapest attack known on a layer, in an order in which they can be taken. */
  edgesTo(layer: number): number[] {
    const { threat, routes } = this;
    const edges =
      this.cheaper.get(layer)?.edges ??
      layersOnRoute(threat.network, routes, layer).map((step) => routes.edge[step]);
    return [...edges].filter((edge) => edge >= 0);
  }
}
