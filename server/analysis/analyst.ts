// Puts one system's questions to the solver, and files the answers. A question may be asked again
// with more time, and its bounds then only get tighter.
import {
  TableTooLarge,
  takes,
  type Attack,
  type Bounds,
  type Clock,
  type Seal,
} from '../solver/answer';
import { quickAttack } from '../solver/tree/approximation';
import { budgetCurve, leastBudget } from '../solver/curve';
import { affects, defended } from '../solver/defense/contest';
import { bestPlan } from '../solver/defense/plan';
import { bestEdge, optimalAttack, rankEdges } from '../solver/tree/methods';
import { sum } from '../solver/numbers';
import { searchAttack } from '../solver/tree/search';
import { withSeal } from '../solver/tree/tree';
import { isExact, type Findings, type Method, type Milestones, type Plan } from './findings';
import type { Problem } from './problem';
import type { Question, Topic } from './questions';
import { decide, marginOf } from './requirements';
import { heldLayers, sealOptions, viewOf, withHeldLayers, type View } from './view';

export interface Approach {
  method: Method;
  /** The percentages of the total prize for which to find the least budget. */
  shares: number[];
}

export class Analyst {
  constructor(
    private readonly problem: Problem,
    readonly findings: Findings,
    private readonly approach: Approach,
    private readonly onProgress: () => void,
  ) {}

  answer({ topic, index }: Question, clock: Clock): void {
    try {
      this.answers[topic](index, clock);
    } catch (error) {
      if (!(error instanceof TableTooLarge)) throw error;
      this.findings.refusedBytes = error.bytes;
    }
  }

  private readonly answers: Record<Topic, (index: number, clock: Clock) => void> = {
    attack: (index, clock) => this.findAttack(index, 'attack', this.view(index), clock),
    bestCase: (index, clock) => this.findAttack(index, 'bestCase', this.bestCaseView(index), clock),

    bestEdge: (index, clock) => {
      const [view, own] = [this.view(index), this.findings.attackers[index]];
      if (!own.attack) return;
      const seal = bestEdge(view, view.candidates, own.attack, this.approach.method, clock);
      own.bestEdge = seal ? safer(own.bestEdge, seal) : null;
    },

    bestCaseEdge: (index, clock) => {
      const [view, own] = [this.bestCaseView(index), this.findings.attackers[index]];
      if (!own.bestCase) return;
      const seal = bestEdge(view, view.candidates, own.bestCase, this.approach.method, clock);
      own.bestCaseEdge = seal ? preferring(own.bestEdge, seal, view, clock) : null;
    },

    ranking: (index, clock) => {
      const [view, own] = [this.view(index), this.findings.attackers[index]];
      if (!own.attack) return;
      const found = rankEdges(view, view.candidates, own.attack, this.approach.method, clock);
      // Sealing what an insider already holds changes nothing.
      for (const layer of heldLayers(view))
        [found.lower[layer], found.upper[layer]] = [own.attack.lower, own.attack.upper];
      const { lower, upper } = own.ranking ?? found;
      own.ranking = {
        lower: found.lower.map((prize, layer) => Math.max(prize, lower[layer])),
        upper: found.upper.map((prize, layer) => Math.min(prize, upper[layer])),
      };
    },

    curve: (index, clock) => {
      const [curve, own] = [
        budgetCurve(this.view(index).tree, clock),
        this.findings.attackers[index],
      ];
      if (!own.curve || curve.error <= own.curve.error || !clock.expired()) own.curve = curve;
    },

    milestones: (index, clock) => {
      const own = this.findings.attackers[index];
      if (own.attack)
        own.milestones = milestonesOf(this.view(index), own.attack, this.approach.shares, clock);
    },

    plan: (index, clock) => {
      const { kind, limit, attackers } = this.problem.defenses[index];
      const options = kind === 'edges' ? sealOptions(this.problem) : this.problem.controls;
      const file = (plan: Plan): void => {
        const chosen =
          kind === 'edges' ? plan.chosen.map((option) => options[option].layer) : plan.chosen;
        const earlier = this.findings.plans[index];
        const found =
          earlier?.isMinimal && !plan.isMinimal && earlier.upper === plan.upper
            ? { ...earlier, lower: plan.lower }
            : { ...plan, chosen };
        this.findings.plans[index] = safer(earlier, found);
        this.onProgress();
      };
      file(
        bestPlan(
          attackers.map((attacker) => this.view(attacker)),
          options,
          limit,
          clock,
          file,
        ),
      );
    },

    verdict: (index, clock) => {
      const requirement = this.problem.requirements[index];
      const suspects = requirement.attackers.map((attacker) => ({
        index: attacker,
        view: this.view(attacker),
        attack: this.knownAttack(attacker),
      }));
      const verdict = decide(this.problem, requirement, suspects, clock);
      if (
        verdict.status !== 'undecided' ||
        (this.findings.verdicts[index] ?? verdict).status === 'undecided'
      ) {
        this.findings.verdicts[index] = verdict;
      }
    },

    margin: (index, clock) => {
      this.findings.margins[index] = marginOf(
        this.problem.requirements[index],
        (attacker) => this.view(attacker),
        this.findings.verdicts[index]?.status === 'holds',
        clock,
      );
    },

    control: (index, clock) => {
      const control = this.problem.controls[index];
      const loss = { lower: 0, upper: 0 };
      for (const attacker of this.problem.attackers.keys()) {
        const [view, before] = [this.view(attacker), this.knownAttack(attacker)];
        let after: Bounds = before;
        if (before.upper > loss.lower && affects(control, view) && takes(before, control.layer)) {
          after = clock.expired()
            ? { lower: 0, upper: before.upper }
            : searchAttack(defended(view, [control]), view.budget, clock, { enough: before.upper });
        }
        loss.lower = Math.max(loss.lower, after.lower);
        loss.upper = Math.max(loss.upper, Math.min(before.upper, after.upper));
      }
      const earlier = this.findings.lossWithControl[index] ?? loss;
      this.findings.lossWithControl[index] = {
        lower: Math.max(earlier.lower, loss.lower),
        upper: Math.min(earlier.upper, loss.upper),
      };
    },
  };

  private findAttack(index: number, field: 'attack' | 'bestCase', view: View, clock: Clock): void {
    const own = this.findings.attackers[index];
    const file = (found: Attack): void => {
      const earlier = own[field] ?? found;
      const whole = withHeldLayers(view, found);
      const richer = earlier.lower > whole.lower ? earlier : whole;
      own[field] = { ...richer, upper: Math.min(earlier.upper, found.upper) };
      this.onProgress();
    };
    file(optimalAttack(view, this.approach.method, clock, file));
  }

  private view(attacker: number): View {
    return viewOf(this.problem, this.problem.attackers[attacker]);
  }

  private bestCaseView(attacker: number): View {
    return viewOf(this.problem, this.problem.attackers[attacker], this.problem.bestCase);
  }

  /** Stands in for the attack where the chosen method was refused. */
  private knownAttack(attacker: number): Attack {
    const view = this.view(attacker);
    return (
      this.findings.attackers[attacker].attack ??
      withHeldLayers(view, quickAttack(view.tree, view.budget))
    );
  }
}

/** The defense that is sure to leave less, with the better of both lower bounds. */
function safer<Defense extends Bounds>(
  earlier: Defense | null | undefined,
  found: Defense,
): Defense {
  if (!earlier) return found;
  return {
    ...(earlier.upper < found.upper ? earlier : found),
    lower: Math.max(earlier.lower, found.lower),
  };
}

/** A tie is no difference: if the worst case's edge does as well here, it is the one to name. */
function preferring(usual: Seal | null | undefined, found: Seal, view: View, clock: Clock): Seal {
  if (!usual || usual.layer === found.layer) return found;
  const left = searchAttack(withSeal(view.tree, usual.layer), view.budget, clock, {
    enough: found.upper + 1,
  });
  return left.upper <= found.upper ? { ...found, layer: usual.layer } : found;
}

function milestonesOf({ tree }: View, attack: Attack, shares: number[], clock: Clock): Milestones {
  const total = BigInt(sum(tree.prize));
  const milestones: Milestones = {
    shares: shares.map((percent) => {
      const millionths = BigInt(Math.round(percent * 10_000));
      return {
        percent,
        budget: leastBudget(tree, Number((total * millionths + 999_999n) / 1_000_000n), clock),
      };
    }),
  };
  const budget = isExact(attack) ? leastBudget(tree, attack.upper + 1, clock) : undefined;
  if (!budget) return milestones;
  if (budget.upper === Infinity) return { ...milestones, nextJump: null };
  const { lower, upper } = searchAttack(tree, budget.upper, clock);
  const prize = {
    lower: isExact(budget) ? Math.max(lower, attack.upper + 1) : attack.upper + 1,
    upper,
  };
  return { ...milestones, nextJump: { budget, prize } };
}
