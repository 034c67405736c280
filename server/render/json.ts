// The results of `sectree solve --json`. Scripts depend on these fields: add, but never rename.
import {
  HELD,
  isExact,
  type Attack,
  type Bounds,
  type FrontierStep,
  type Margin,
  type Seal,
  type Findings,
  type MendingControls,
} from '../analysis/findings';
import { purchasesOf, spentOn } from '../model/purchases';
import { rankedRanges } from '../wording/ranges';
import type { Wording } from '../wording/wording';
import { nearestNumber } from '../model/rates';
import { OUTSIDE, type Dimension, type Defense, type System } from '../model/system';
import { chancesToday, chancesUnder, type Chances } from '../analysis/losses/chances';
import { largestSingleLoss } from '../analysis/losses/objective';
import { statusOf, isFeasible, leastPriceOf, type Plan } from '../analysis/plan';
import { difference, largestLossUnder } from '../analysis/losses/savings';
import { worthwhileStep } from '../analysis/losses/worthwhile';
import { yearlyLossToday } from '../wording/yearly';

export const JSON_VERSION = 1;

export interface JsonOptions {
  withSensitivity?: boolean;
  withChances?: boolean;
}

type SystemJson = Record<string, unknown> & { defenses: object[] };

/** Lists the given attackers, and whatever else was solved. */
export function systemToJson(
  wording: Wording,
  attackers: readonly number[],
  options: JsonOptions = {},
): SystemJson {
  return new JsonWriter(wording, options).write(attackers);
}

/** A field that is undefined is left out of the JSON. */
class JsonWriter {
  private readonly system: System;
  private readonly findings: Findings;

  constructor(
    private readonly wording: Wording,
    private readonly options: JsonOptions,
  ) {
    this.system = wording.system;
    this.findings = wording.findings;
  }

  write(attackers: readonly number[]): SystemJson {
    const { wording, system, findings } = this;
    const { frontier } = findings;
    const worthwhile = frontier && worthwhileStep(system, frontier);
    return {
      name: system.name,
      totalPrize: this.number(system.totalPrize),
      yearly: this.yearly(yearlyLossToday(wording)),
      chances: this.chances(chancesToday(wording)),
      attackers: attackers.map((index) => this.attacker(index)),
      defenses: system.defenses.flatMap((_, index) => this.plan(index) ?? []),
      requirements: system.requirements.flatMap((_, index) => this.requirement(index) ?? []),
      controls: this.savings(),
      frontier: frontier?.steps.map((step) => this.step(step)),
      worthwhile: worthwhile && this.step(worthwhile),
      frontierExact: frontier?.isExact,
      frontierGap: frontier?.relativeGap,
      sensitivity: this.options.withSensitivity ? this.ranges() : undefined,
    };
  }

  private attacker(index: number): object {
    const { attack, bestCase, bestEdge, bestCaseEdge, ranking, curve, milestones, yearly } =
      this.findings.attackers[index];
    const { name, budget, bestCaseBudget, rate } = this.system.attackers[index];
    const budgets = { lower: bestCaseBudget, upper: budget };
    return {
      name,
      budget: this.number(budget, 'cost'),
      budgetRange: bestCaseBudget < budget ? this.ends(budgets, 'cost') : undefined,
      rate: rate && nearestNumber(rate.n, rate.d),
      yearly: this.yearly(yearly),
      attack: attack && this.attack(attack),
      bestCase: bestCase && this.attack(bestCase),
      bestEdge: bestEdge && this.seal(bestEdge),
      bestCaseEdge: bestCaseEdge && this.seal(bestCaseEdge),
      edges:
        ranking &&
        this.wording
          .rankedEdges(index)
          .map((ranked) => this.seal({ ...ranked, edge: ranked.edge.index })),
      curve:
        curve &&
        Array.from(curve.cost, (cost, point) => [
          this.number(cost, 'cost'),
          this.number(curve.prize[point]),
        ]),
      curveExact: curve && curve.error === 0,
      curveError: curve && this.number(curve.error),
      shares: milestones?.shares.map(({ percent, budget: least }) => ({
        percent,
        least: this.budget(least),
      })),
    };
  }

  private attack(attack: Attack): object {
    const { layers, edges } = this.system;
    return {
      prize: this.number(attack.lower),
      cost: this.number(attack.cost, 'cost'),
      layers: Array.from(attack.layers, (layer) => layers[layer].name),
      edges: Array.from(attack.edges, (edge) => (edge === HELD ? null : edges[edge].name)),
      ...this.bounded(attack),
    };
  }

  private seal(seal: Seal): object {
    const { layers, edges } = this.system;
    const { name, from, to } = edges[seal.edge];
    return {
      name,
      from: from === OUTSIDE ? null : layers[from].name,
      to: layers[to].name,
      prize: this.number(seal.upper),
      ...this.bounded(seal),
    };
  }

  private plan(index: number): object | undefined {
    const { wording, system } = this;
    const [defense, plan] = [system.defenses[index], this.findings.plans[index]];
    if (!plan) return undefined;
    const { outcome, nextJump } = plan;
    const largest = largestLossUnder(wording, index);
    return {
      kind: defense.kind,
      label: defense.label,
      ...this.choice(defense, plan),
      prize: this.number(largest.upper),
      ...this.bounded(largest),
      yearly: this.yearly(plan),
      chances: this.chances(chancesUnder(wording, index)),
      // Present only where it says something: a finished plan is always minimal.
      minimal: plan.isMinimal ? undefined : false,
      cheapest: plan.isCheapest === true,
      losses: outcome?.attacks.map((attack, attacker) => ({
        attacker: system.attackers[attacker].name,
        prize: this.number(attack.lower),
        ...this.bounded(attack),
      })),
      unmet: outcome?.unmet.map((requirement) => wording.requirement(requirement)),
      nextJump: nextJump && this.jump(nextJump, largest),
    };
  }

  /** What a plan may spend and what it spends, as a number of edges or as a price. */
  private choice(defense: Defense, plan: Plan): object {
    const purchases = purchasesOf(this.system, plan);
    const inUnit = (amount: number): number =>
      defense.kind === 'edges' ? amount : this.number(amount, 'price');
    const { obstacle } = plan;
    const leastPrice = leastPriceOf(plan);
    const mayNotExist = defense.meetsRequirements || defense.included.length > 0;
    const possible = statusOf(plan) === 'undecided' ? null : isFeasible(plan);
    return {
      limit: leastPrice || defense.kind === 'given' ? null : inUnit(defense.limit),
      chosen: [...purchases.seals, ...purchases.controls].map(({ name }) => name),
      spent: inUnit(spentOn(purchases)),
      spentBounds: leastPrice && [inUnit(leastPrice.lower), inUnit(leastPrice.upper)],
      possible: mayNotExist ? possible : undefined,
      leastLimit:
        obstacle?.reason === 'limit'
          ? {
              limit: inUnit(obstacle.least.upper),
              exact: isExact(obstacle.least),
              bounds: [inUnit(obstacle.least.lower), inUnit(obstacle.least.upper)],
            }
          : undefined,
    };
  }

  private jump(
    { attacker, budget, prize, isNearest }: NonNullable<Plan['nextJump']>,
    lossUnderPlan: Bounds,
  ): object {
    return {
      attacker: this.system.attackers[attacker].name,
      budget: this.number(budget.upper, 'cost'),
      prize: this.number(prize.lower),
      exact: isNearest && [lossUnderPlan, budget, prize].every(isExact),
      bounds: this.ends(prize),
      budgetBounds: this.ends(budget, 'cost'),
    };
  }

  private requirement(index: number): object | undefined {
    const { system, findings } = this;
    const verdict = findings.verdicts[index];
    if (!verdict) return undefined;
    const attacker = verdict.status === 'holds' ? undefined : verdict.attacker;
    const margin = verdict.status === 'holds' ? findings.margins[index] : undefined;
    const failure = verdict.status === 'failed' ? verdict : undefined;
    return {
      requirement: this.wording.requirement(index),
      status: verdict.status,
      attacker: attacker === undefined ? undefined : system.attackers[attacker].name,
      attack: failure && this.attack(failure.attack),
      mendedBy: typeof failure?.mend === 'number' ? system.edges[failure.mend].name : undefined,
      mendedByBuying: this.mendingControls(failure?.purchase),
      breaksAt: margin && this.budget(margin.leastBudget),
      nearest: margin && this.nearest(margin),
    };
  }

  private mendingControls(purchase: MendingControls | undefined): string[] | null | undefined {
    if (Array.isArray(purchase)) return this.controlNames(purchase);
    return purchase === 'none' ? null : undefined;
  }

  private nearest({ attacker, budget, isNearest }: Margin): object | null {
    const needed = this.budget(budget);
    const exact = isNearest && isExact(budget);
    return needed && { attacker: this.system.attackers[attacker].name, ...needed, exact };
  }

  private savings(): object[] {
    const { wording, system, findings } = this;
    const largestToday = largestSingleLoss(findings, system.attackers.keys());
    return system.controls.flatMap(({ name }, index) => {
      const saving = wording.saving(index);
      const after = findings.lossWithControl[index];
      if (!saving || !after || !largestToday) return [];
      const single = difference(largestToday, wording.isYearly ? after.largest : after);
      return {
        name,
        saves: this.number(single.lower),
        ...this.bounded(single),
        savesYearly: this.yearlyNumber(saving.lower),
        savesYearlyBounds: this.yearlyBounds(saving),
      };
    });
  }

  private step({ spent, loss, largestLoss, chosen }: FrontierStep): object {
    return {
      spent: this.number(spent, 'price'),
      prize: this.number(largestLoss),
      yearly: this.yearlyNumber(loss),
      chosen: this.controlNames(chosen),
    };
  }

  private ranges(): object[] {
    return rankedRanges(this.wording).map(({ owner, of, loss, largest }) => ({
      name: owner.name,
      of,
      prize: this.number(largest.upper),
      ...this.bounded(largest),
      yearly: this.yearlyNumber(loss.upper),
      yearlyBounds: this.yearlyBounds(loss),
    }));
  }

  private controlNames(chosen: number[]): string[] {
    return chosen.map((index) => this.system.controls[index].name);
  }

  /** Null where no budget is enough. */
  private budget(budget: Bounds): object | null {
    if (budget.upper === Infinity) return null;
    return { budget: this.number(budget.upper, 'cost'), ...this.bounded(budget, 'cost') };
  }

  private chances(chances: Chances | undefined): number[][] | undefined {
    if (!this.options.withChances) return undefined;
    return chances?.steps.map(({ loss, chance }) => [this.number(loss), chance]);
  }

  private yearly(loss: Bounds | undefined): object | undefined {
    if (!this.wording.isYearly || !loss) return undefined;
    return { loss: this.number(loss.upper), ...this.bounded(loss) };
  }

  private yearlyNumber(loss: number): number | undefined {
    return this.wording.isYearly ? this.number(loss) : undefined;
  }

  /** These go with a yearly number that is not exact. */
  private yearlyBounds(loss: Bounds): number[] | undefined {
    return this.wording.isYearly && !isExact(loss) ? this.ends(loss) : undefined;
  }

  private bounded(bounds: Bounds, dimension?: Dimension): object {
    return { exact: isExact(bounds), bounds: this.ends(bounds, dimension) };
  }

  private ends({ lower, upper }: Bounds, dimension?: Dimension): number[] {
    return [this.number(lower, dimension), this.number(upper, dimension)];
  }

  private number(steps: number, dimension?: Dimension): number {
    return this.wording.number(steps, dimension);
  }
}

/** JSON that is safe to print: it also escapes the control characters that JSON itself allows. */
export function stringify(value: object): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`;
}
