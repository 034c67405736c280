// What all searches over one problem share: the attack pool, the clock and the count of work.
import type { Attack, Clock, Goal } from '../answer';
import { CurveSolver } from '../decision-diagram/curve-solver';
import { attackByDiagram } from '../decision-diagram/small-systems';
import { findAttack } from '../solver';
import { AttackPool, type Opponent } from './attack-pool';
import { defended, type InterdictionProblem, type Option } from './option';

/** Work is very roughly in nanoseconds. */
const WORK_PER_SOLVE = 20_000;
const WORK_PER_EDGE = 150;
const WORK_PER_CLOCK_CHECK_AND_EDGE = 50;
/** Beyond this, looking through the pooled attacks would take as long as a solve. */
const MOST_EFFECTS = { tree: 8000, network: 200_000 };

export class SearchContext {
  readonly opponents: readonly Opponent[];
  readonly pool: AttackPool;
  /** Effort is counted, not timed, so that a finished search always ends on the same plan. */
  work = 0;
  /** Hears of each plan that is the best of its search so far. */
  onPlan?: (bought: readonly Option[], loss: number) => void;
  private readonly curveSolvers: Map<Opponent, CurveSolver>;

  constructor(
    readonly problem: InterdictionProblem,
    readonly clock: Clock,
  ) {
    this.opponents = [...(problem.demands ?? []), ...problem.threats.map((threat) => ({ threat }))];
    this.curveSolvers = new Map(this.opponents.map((own) => [own, new CurveSolver(own.threat)]));
    this.pool = new AttackPool(
      problem.options,
      this.opponents.at(0)?.threat.network.kind === 'tree'
        ? MOST_EFFECTS.tree
        : MOST_EFFECTS.network,
    );
  }

  /** The optimal attack on a plan, or as much of one as the goal asks for. */
  attackOn(plan: readonly Option[], opponent: Opponent, goal: Goal): Attack {
    const threat = defended(opponent.threat, plan, opponent.ignoresCuts);
    const { kind, to } = threat.network;
    this.work += WORK_PER_SOLVE + WORK_PER_EDGE * to.length;
    if (kind === 'tree') return findAttack(threat, this.clock, goal);
    // Solves on a network differ a hundredfold, so each is charged by how often it looks at the clock.
    const chargingClock = {
      expired: (): boolean => {
        this.work += WORK_PER_CLOCK_CHECK_AND_EDGE * to.length;
        return this.clock.expired();
      },
    };
    return (
      attackByDiagram(threat, this.clock, this.curveSolvers.get(opponent)) ??
      findAttack(threat, chargingClock, goal)
    );
  }

  /** The places of these options among the problem's, ascending. */
  indexesOf(bought: readonly Option[]): number[] {
    const chosen = new Set(bought);
    return [...this.problem.options.keys()].filter((index) =>
      chosen.has(this.problem.options[index]),
    );
  }
}
