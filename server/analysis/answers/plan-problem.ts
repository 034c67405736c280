// A `defend` as the solver takes it. What `with` brings is bought from the start, so the solver
// chooses only the rest. Findings name edges and controls where the solver names its options.
import {
  defended,
  priceOf,
  sealOption,
  type InterdictionProblem,
  type Safeguard,
} from '../../solver/defense/option';
import { indexesOf, type Selection } from '../../model/selection';
import { availableControls, type AvailableControls } from './available-controls';
import type { AnalysisContext } from '../context';
import type { Obstacle, Plan } from '../plan';
import type { Problem } from '../problem';
import { demandsOf, sealOptions } from '../solver-input';
import { plannerFor, type FoundPlan, type Planner } from './planners';

export type PlanRequest = Problem['defenses'][number];

export class PlanProblem {
  readonly interdiction: InterdictionProblem;
  readonly planner: Planner;
  /** The controls that `with` brings. */
  readonly required: Safeguard[];
  private readonly available: AvailableControls;

  constructor(
    private readonly context: AnalysisContext,
    readonly defense: PlanRequest,
  ) {
    const { problem } = context;
    this.available = availableTo(problem, defense);
    const required = this.available.required.map((control) => problem.controls[control]);
    const requirements = defense.meetsRequirements ? problem.requirements : [];
    const threats = defense.attackers.map((attacker) => context.threat(attacker));
    this.required = required;
    this.interdiction = {
      threats: required.length > 0 ? threats.map((threat) => defended(threat, required)) : threats,
      options: this.available.options,
      demands: requirements
        .flatMap((requirement) => demandsOf(problem, requirement))
        .map((demand) => ({
          ...demand,
          threat: defended(demand.threat, required, demand.ignoresCuts),
        })),
    };
    this.planner = plannerFor(context, defense.attackers, this.interdiction);
  }

  /** Why what `with` brings cannot be bought. */
  get obstacle(): Obstacle | undefined {
    return this.available.obstacle;
  }

  get requiredPrice(): number {
    return priceOf(this.required);
  }

  /** What the limit leaves for the options. It is negative if `with` alone costs more. */
  get money(): number {
    return this.defense.kind === 'given' ? 0 : this.defense.limit - this.requiredPrice;
  }

  /** The edges or controls of a plan that chooses these options. */
  indexesFor(options: readonly number[]): number[] {
    const { required, optional } = this.available;
    return [...required, ...options.map((option) => optional[option])].sort((a, b) => a - b);
  }

  selectionOf(indexes: number[]): Selection {
    return this.defense.kind === 'edges'
      ? { kind: 'seals', edges: indexes }
      : { kind: 'controls', controls: indexes };
  }

  toPlan({ chosen, ...found }: FoundPlan): Plan {
    return { ...found, ...this.selectionOf(this.indexesFor(chosen)), feasibility: 'feasible' };
  }

  toOptions(plan: Plan): number[] {
    const { optional } = this.available;
    const isChosen = new Set(indexesOf(plan));
    return [...optional.keys()].filter((option) => isChosen.has(optional[option]));
  }

  bought(plan: Plan): Safeguard[] {
    return plan.kind === 'seals'
      ? plan.edges.map((edge) => sealOption(edge))
      : plan.controls.map((control) => this.context.problem.controls[control]);
  }
}

function availableTo(
  problem: Problem,
  { kind, included, excluded }: PlanRequest,
): AvailableControls {
  if (kind === 'edges') {
    const options = sealOptions(problem);
    return { required: [], optional: options.map(({ raises }) => raises[0].edge), options };
  }
  const available = availableControls(problem.controls, included, excluded);
  return kind === 'given' ? { ...available, optional: [], options: [] } : available;
}
