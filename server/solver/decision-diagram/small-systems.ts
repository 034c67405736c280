// The solver's usual answers for a small system. Once its diagram is built, a pass over it is quicker
// than branching.
import type { Attack, Clock, Front } from '../answer';
import { checkedAttack } from '../answer-checks';
import { attackWith } from '../hypergraph/attack';
import { withAmounts, withBudget, type Threat } from '../threat';
import { CurveSolver, diagramOf } from './curve-solver';
import { leastCostsIn } from './least-costs';
import type { TabledAttack } from './table';

/** Each set of wanted prizes takes a diagram of its own, so they must be quick to build. */
const MOST_EDGES = 300;

/** Undefined where the system or its budget is too large. A caller who asks often should keep a solver. */
export function attackByDiagram(
  threat: Threat,
  clock: Clock,
  solver = new CurveSolver(threat),
): Attack | undefined {
  const optimal = curveFrom(threat.budget, threat, solver, clock)?.at(0);
  return optimal && checkedAttack(threat, attackWith(threat, optimal.edges));
}

export function frontByDiagram(threat: Threat, clock: Clock): Front | undefined {
  const curve = curveFrom(0, withBudget(threat, Infinity), new CurveSolver(threat), clock);
  return (
    curve && {
      cost: Float64Array.from(curve, ({ cost }) => cost),
      prize: Float64Array.from(curve, ({ prize }) => prize),
    }
  );
}

/** What it costs to take each layer, whatever the budget. Undefined where the system is too large. */
export function leastCostsByDiagram(threat: Threat): Float64Array | undefined {
  const { to, prize } = threat.network;
  if (to.length > MOST_EDGES) return undefined;
  const diagram = diagramOf(withAmounts(threat, { prize: prize.map(() => 1) }));
  return diagram && leastCostsIn(diagram, threat);
}

function curveFrom(
  firstBudget: number,
  threat: Threat,
  solver: CurveSolver,
  clock: Clock,
): TabledAttack[] | undefined {
  const { cost } = threat.network;
  if (cost.length > MOST_EDGES) return undefined;
  const costOfAll = cost.reduce((sum, own) => (own < Infinity ? sum + own : sum), 0);
  const budget = Math.min(threat.budget, costOfAll);
  return solver.solve(withBudget(threat, budget), Math.min(firstBudget, budget), clock);
}
