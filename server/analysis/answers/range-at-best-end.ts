// The problem that is left once one range has been measured, and has turned out at its best end.
import type { Problem } from '../problem';

export function withRangeAtBestEnd(problem: Problem, range: number): Problem {
  const { worstCase, bestCase = worstCase } = problem;
  const { costs, layers, attackers } = problem.ranges[range];
  const amounts = { cost: worstCase.cost.slice(), prize: worstCase.prize.slice() };
  for (const { edge, cost } of costs) amounts.cost[edge] = cost;
  for (const layer of layers) amounts.prize[layer] = bestCase.prize[layer];
  return {
    ...problem,
    worstCase: amounts,
    attackers: problem.attackers.map((own, attacker) =>
      attackers.includes(attacker) ? { ...own, budget: own.bestCaseBudget } : own,
    ),
    controls: problem.controls.map((control) => ({
      ...control,
      raises: control.raises.map((raise) =>
        raise.measured?.range === range ? { ...raise, adds: raise.measured.adds } : raise,
      ),
      cuts: control.cuts.map((cut) =>
        layers.includes(cut.layer) ? { ...cut, prize: cut.bestCasePrize } : cut,
      ),
    })),
  };
}
