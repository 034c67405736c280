// The entry to this folder: the optimal attack at every budget of a range, in one pass.
//
// A network that is small, or close to a tree, has a small diagram of all its attacks. The diagram
// depends on no cost, so it is built once, and serves every plan.
import type { Clock } from '../answer';
import { commonFactor, divideDown } from '../numbers';
import { floats } from '../scratch';
import type { Threat } from '../threat';
import { buildDiagram, type Diagram } from './diagram';
import { usefulSteps } from './steps';
import { optimalAttacks, type TabledAttack } from './table';

/** Past these, solving budget by budget is quicker. */
const MOST_EDGES = 2000;
const MOST_STATES = 60_000;
const MOST_CELLS = 4_000_000;
/** Without needs, one solve takes about as long as this many. */
const CELLS_PER_SOLVE = 500_000;

export class CurveSolver {
  private built?: { diagram: Diagram | undefined };

  /** It solves this threat, and the same at other costs, budgets or lower prizes. */
  constructor(private readonly undefended: Threat) {}

  /**
   * The attack for `firstBudget`, and each richer one up to the threat's budget. Undefined if the
   * diagram or its table would be too large, or if no time is left to build the diagram.
   */
  solve(threat: Threat, firstBudget: number, clock: Clock): TabledAttack[] | undefined {
    const { network, budget } = threat;
    const { cost } = network;
    if (cost.length > MOST_EDGES) return undefined;
    const unit = commonFactor(cost.filter((own) => own <= budget));
    const [first, last] = [divideDown(firstBudget, unit), divideDown(budget, unit)];
    const cellsSaved =
      network.kind === 'hypergraph' ? Infinity : CELLS_PER_SOLVE * (last - first + 1);
    const mostNodes = Math.min(MOST_CELLS, cellsSaved) / (last + 1);
    if (cost.length > mostNodes || (!this.built && clock.expired())) return undefined;
    const { diagram } = (this.built ??= { diagram: diagramOf(this.undefended) });
    if (!diagram || diagram.edge.length > mostNodes) return undefined;

    const unitCost = floats(cost.length);
    for (let edge = 0; edge < cost.length; edge++) unitCost[edge] = cost[edge] / unit;
    return optimalAttacks(diagram, threat, unitCost, { first, last });
  }
}

const MOST_RECENT_DIAGRAMS = 64;
/** By their steps, so that a diagram outlasts any edit to an amount. The last used comes last. */
const recent = new Map<string, Diagram | undefined>();

/** Of the attacks on the threat's prizes. Undefined if it would be too large. */
export function diagramOf(threat: Threat): Diagram | undefined {
  const steps = usefulSteps(threat);
  const key = steps.map(({ edge, head, tails }) => `${edge} ${head} ${tails.join()}`).join(';');
  let diagram = recent.get(key);
  if (!recent.delete(key)) diagram = buildDiagram(steps, MOST_STATES);
  recent.set(key, diagram);
  if (recent.size > MOST_RECENT_DIAGRAMS) recent.delete([...recent.keys()][0]);
  return diagram;
}
