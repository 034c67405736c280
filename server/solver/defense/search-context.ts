// What all searches over one problem share: the attack pool, the clock and the count of work.
import type { Clock } from '../answer';
import type { Threat } from '../threat';
import { AttackPool, type Opponent } from './attack-pool';
import type { InterdictionProblem, Option } from './option';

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

  constructor(
    readonly problem: InterdictionProblem,
    readonly clock: Clock,
  ) {
    this.opponents = [...(problem.demands ?? []), ...problem.threats.map((threat) => ({ threat }))];
    this.pool = new AttackPool(
      problem.options,
      this.opponents.at(0)?.threat.network.kind === 'tree'
        ? MOST_EFFECTS.tree
        : MOST_EFFECTS.network,
    );
  }

  /** Solves on a network differ a hundredfold, so each is charged by how often it looks at the clock. */
  workCountingClock({ network }: Threat): Clock {
    if (network.kind === 'tree') return this.clock;
    return {
      expired: () => {
        this.work += WORK_PER_CLOCK_CHECK_AND_EDGE * network.to.length;
        return this.clock.expired();
      },
    };
  }

  /** The places of these options among the problem's, ascending. */
  indexesOf(bought: readonly Option[]): number[] {
    const chosen = new Set(bought);
    return [...this.problem.options.keys()].filter((index) =>
      chosen.has(this.problem.options[index]),
    );
  }
}
