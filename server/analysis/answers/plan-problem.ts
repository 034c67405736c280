// Translates between a `defend` and the solver's interdiction problem.
import { sealOption, type InterdictionProblem, type Option } from '../../solver/defense/option';
import type { AnalysisContext } from '../context';
import { sealOptions } from '../solver-input';

import type { Plan as SolverPlan } from '../../solver/defense/plan';
import type { Plan } from '../plan';
/** A `defend` as the solver takes it. Findings name edges where the solver names its options. */
export class PlanProblem {
  readonly interdiction: InterdictionProblem;
  readonly defense: AnalysisContext['problem']['defenses'][number];

  constructor(
    private readonly context: AnalysisContext,
    index: number,
  ) {
    const { problem } = context;
    this.defense = problem.defenses[index];
    this.interdiction = {
      threats: this.defense.attackers.map((attacker) => context.threat(attacker)),
      options: this.defense.kind === 'edges' ? sealOptions(problem) : problem.controls,
    };
  }

  /** The solver's plan, with edges or controls in place of its options. */
  toPlan({ chosen, ...found }: SolverPlan): Plan {
    if (this.defense.kind !== 'edges')
      return { ...found, kind: 'controls', controls: chosen, feasibility: 'feasible' };
    return {
      ...found,
      kind: 'seals',
      edges: chosen.map((option) => this.edgeOf(option)),
      feasibility: 'feasible',
    };
  }

  toOptions(plan: Plan): number[] {
    if (plan.kind === 'controls') return plan.controls;
    const edges = new Set(plan.edges);
    return [...this.interdiction.options.keys()].filter((option) => edges.has(this.edgeOf(option)));
  }

  bought(plan: Plan): Option[] {
    return plan.kind === 'seals'
      ? plan.edges.map((edge) => sealOption(edge))
      : plan.controls.map((control) => this.context.problem.controls[control]);
  }

  private edgeOf(option: number): number {
    return this.interdiction.options[option].raises[0].edge;
  }
}
