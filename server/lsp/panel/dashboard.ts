// Solves what the panel shows.
import { strongestAttacker } from '../../analysis/findings';
import { dashboardOf, type Dashboard } from '../../features/dashboard/dashboard';
import type { System } from '../../model/system';
import type { Viewpoint } from '../protocol';
import { Scenario } from './scenario';
import type { TopicRequest, SideSolver } from '../side-solver';

/** The first picture does not wait longer for a proof. */
const AT_ONCE_MILLISECONDS = 200;
/** It waits longer to learn whose attack to show. */
const CHOOSING_MILLISECONDS = 1500;
/** What "Solve longer" adds to the time limit. */
const LONGER_MILLISECONDS = 30_000;

export async function solveDashboard(
  solver: SideSolver,
  viewpoint: Viewpoint,
  isComplete: boolean,
): Promise<Dashboard> {
  const { model } = solver.snapshot;
  const scenario = new Scenario(model, viewpoint);
  const { actual, whatIf, plan } = scenario;
  const attacker = scenario.attacker ?? (await strongestIn(solver, actual));
  const supposed = scenario.suppose().system;
  const unbought = scenario.hasPurchases ? scenario.supposeBudget() : supposed;
  const shown = actual.attackers.length > 0 ? attacker : undefined;

  const atOnce: TopicRequest[] = [
    { system: supposed, topics: ['attack', 'yearly'] },
    { system: supposed, topics: ['bestEdge'], attacker: shown },
    { system: actual, topics: ['attack', 'yearly'] },
  ];
  const later: TopicRequest[] = [
    {
      system: supposed,
      topics: ['bestCase', 'bestCaseEdge', 'control', 'ranking', 'curve'],
      attacker: shown,
    },
    { system: unbought, topics: ['cheapest', 'control', 'frontier'] },
  ];
  const timeLimit = solver.timeLimit + (viewpoint.solvesLonger ? LONGER_MILLISECONDS : 0);
  if (isComplete) await solver.solve([...atOnce, ...later], timeLimit);
  else await solver.solve(atOnce, Math.min(solver.timeLimit, AT_ONCE_MILLISECONDS));

  return dashboardOf(model.systems, {
    actual: solver.wording(actual),
    unbought: solver.wording(unbought),
    supposed: solver.wording(supposed),
    whatIf,
    attacker,
    plan,
  });
}

/** As the file stands, so that a what-if never turns the panel to another attacker. */
async function strongestIn(solver: SideSolver, system: System): Promise<number> {
  if (system.attackers.length > 1 && !solver.wasAskedAbout(system)) {
    const milliseconds = Math.min(solver.timeLimit, CHOOSING_MILLISECONDS);
    await solver.solve([{ system, topics: ['attack'] }], milliseconds);
  }
  return strongestAttacker(solver.wording(system).findings);
}
