// Good attacks at every budget of a range, where the optimal ones would take too long.
//
// Optimal attacks under different plans use much the same few edges, and the diagram of just those is
// small. Its table rounds the costs, so it may miss the best attack, but each one that it gives is real.
import type { Safeguard } from '../defense/option';
import { floats } from '../scratch';
import type { Threat } from '../threat';
import { buildDiagram, type Diagram } from './diagram';
import { usefulSteps } from './steps';
import { optimalAttacks, pricedFor, type TabledAttack } from './table';

const MOST_STATES = 10_000;
/** Rounding errors add up along an attack, so longer ones need more columns. */
const COLUMNS = { least: 256, perEdge: 1.5, most: 1024 };
/** The table favours costs that were rounded down, so its attacks cost more than their columns say. */
const RANGE_MARGIN = { below: 0.9, above: 1.02 };
/** So many of the first attacks are also offered whole, since a table serves badly for very long ones. */
const MOST_WHOLE_ATTACKS = 16;

export class RoughCurveSolver {
  /** In the order in which they were learnt. */
  private readonly edges = new Set<number>();
  private readonly wholeAttacks: (readonly number[])[] = [];
  private built?: { diagram: Diagram | undefined };

  /** It solves this threat at other costs or lower prizes. */
  constructor(private readonly undefended: Threat) {}

  get edgeCount(): number {
    return this.edges.size;
  }

  /** If not, buying it changes none of the attacks. */
  isTouchedBy({ raises, cuts }: Safeguard): boolean {
    return cuts.length > 0 || raises.some(({ edge }) => this.edges.has(edge));
  }

  /** Later attacks may use the edges of this one, each of which must come after those that it relies on. */
  learn(attack: readonly number[]): void {
    if (this.wholeAttacks.length < MOST_WHOLE_ATTACKS) this.wholeAttacks.push(attack);
    const before = this.edges.size;
    for (const edge of attack) this.edges.add(edge);
    if (this.edges.size > before) this.built = undefined;
  }

  /** Ascending in cost and prize, and within the threat's budget. */
  solve(threat: Threat, firstBudget: number): TabledAttack[] {
    const attacks = [
      ...this.tabledAttacks(threat, firstBudget),
      ...this.wholeAttacks.map((edges) => pricedFor(threat, edges)),
    ];
    const rising: TabledAttack[] = [];
    const affordable = attacks.filter(({ cost }) => cost <= threat.budget);
    for (const attack of affordable.sort((a, b) => a.cost - b.cost || b.prize - a.prize)) {
      if (attack.prize <= (rising.at(-1)?.prize ?? 0)) continue;
      if (attack.cost <= firstBudget) rising.length = 0;
      rising.push(attack);
    }
    return rising;
  }

  private tabledAttacks(threat: Threat, firstBudget: number): TabledAttack[] {
    const { diagram } = (this.built ??= { diagram: this.build() });
    if (!diagram) return [];
    const { network, budget } = threat;
    const columns = Math.max(COLUMNS.least, COLUMNS.perEdge * this.edges.size);
    const unit = Math.max(1, budget / Math.min(COLUMNS.most, columns));
    const unitCost = floats(network.cost.length);
    for (const edge of this.edges) unitCost[edge] = Math.round(network.cost[edge] / unit);
    return optimalAttacks(diagram, threat, unitCost, {
      first: Math.floor((RANGE_MARGIN.below * firstBudget) / unit),
      last: Math.ceil((RANGE_MARGIN.above * budget) / unit),
    });
  }

  /** If the edges cross too much, it keeps only the first way into each layer. */
  private build(): Diagram | undefined {
    const diagramOf = (edges: ReadonlySet<number>): Diagram | undefined =>
      buildDiagram(
        usefulSteps(this.undefended, (edge) => edges.has(edge)),
        MOST_STATES,
      );
    const { to } = this.undefended.network;
    const firstWays = new Map([...this.edges].reverse().map((edge) => [to[edge], edge]));
    return diagramOf(this.edges) ?? diagramOf(new Set(firstWays.values()));
  }
}
