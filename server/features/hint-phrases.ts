// What the hint on each kind of statement says.
import { clauseOf } from '../../grammar/syntax';
import { boundsAt, HELD, helpfulEdge, isExact, type Bounds } from '../analysis/findings';
import { groupBy } from '../model/group-by';
import { purchasesOf, spentOn } from '../model/purchases';
import {
  edgesInto,
  isRoute,
  isSealable,
  OUTSIDE,
  prizeFor,
  type Control,
  type Defense,
  type Edge,
  type Estimate,
  type Layer,
  type Named,
} from '../model/system';
import { bundleOf } from '../wording/controls';
import { describeRate } from '../wording/frequency';
import { describePurpose, neededNames } from '../wording/needs';
import { whyNoPlan } from '../wording/obstacles';
import { nounFor, rankedRanges, type RankedRange } from '../wording/ranges';
import { defenseClauses } from '../wording/statements';
import { yearlyLossToday } from '../wording/yearly';
import type { Wording } from '../wording/wording';
import {
  explainAttacker,
  explainControl,
  explainPlan,
  explainRange,
  explainRequirement,
  explainYearlyLoss,
  valueOf,
} from './explanations/results';
import type { Block } from './explanations/prose';
import type { Snapshot } from './snapshot';
import { edgeInto } from '../analysis/reach/attack-steps';
import { plural } from '../wording/lists';
import { isFeasible } from '../analysis/plan';
import { changeByPlan } from '../analysis/losses/savings';

export const HINT_KINDS = [
  'attack',
  'breached',
  'bestEdge',
  'edges',
  'plans',
  'controls',
  'requirements',
  'estimates',
  'ranges',
] as const;
export type HintKind = (typeof HINT_KINDS)[number];

export interface HintPhrase {
  kind: HintKind;
  text: string;
  tooltip: () => Block[];
}

/** Only the few that matter most get a hint. */
const MOST_RANGES = 3;

export class HintPhrases {
  private readonly followed: number;
  private readonly worthMeasuring: RankedRange[];
  /** For each edge and control, the defenses whose plans choose it. */
  private readonly planned: Map<Edge | Control, { defense: number }[]>;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly wording: Wording,
  ) {
    const { system, findings } = wording;
    this.followed = snapshot.followedAttacker(wording);
    const choices = system.defenses.flatMap((statement, defense) => {
      const { seals, controls } = purchasesOf(system, findings.plans[defense]);
      return [...seals, ...controls].map((item) => ({ item, defense }));
    });
    this.worthMeasuring = rankedRanges(wording)
      .filter(({ saving }) => saving.lower > 0)
      .slice(0, MOST_RANGES);
    this.planned = groupBy(choices, ({ item }) => item);
  }

  system(): HintPhrase[] {
    const { wording } = this;
    const yearly = yearlyLossToday(wording);
    if (yearly)
      return [
        {
          kind: 'attack',
          text: `loss ${this.yearly(yearly)}`,
          tooltip: () => explainYearlyLoss(wording),
        },
      ];
    if (wording.system.attackers.length > 0) return [];
    // An import has no attacker, and the diagnostic that says so is only three dots.
    const tooltip = (): Block[] => ['Without an attacker there is nothing to solve.'];
    return [{ kind: 'attack', text: "no attacker: add one, as in 'budget 10'", tooltip }];
  }

  attacker(index: number): HintPhrase[] {
    const { wording } = this;
    const attacker = wording.system.attackers[index];
    const { attack, yearly } = wording.findings.attackers[index];
    const bestCase = wording.bestCase(index);
    if (!attack) return this.pending('attack');
    const parts = [
      ...(yearly ? [this.yearly(yearly)] : []),
      ...(attacker.rate ? [describeRate(attacker.rate)] : []),
      isExact(attack)
        ? `takes ${wording.amount(attack)} (${wording.share(attack.lower)}) for ${wording.amount(attack.cost, 'cost')}`
        : `takes ${wording.amount(attack)}, not proven`,
      ...(bestCase ? [`best case ${wording.figure(bestCase)}`] : []),
    ];
    return [
      { kind: 'attack', text: parts.join(' · '), tooltip: () => explainAttacker(wording, index) },
      ...this.measuringAdvice(attacker),
    ];
  }

  private yearly(loss: Bounds): string {
    return this.wording.loss(loss) + (isExact(loss) ? '' : ', not proven');
  }

  layer(layer: Layer): HintPhrase[] {
    const { ownEdge } = layer;
    return [
      ...this.values(ownEdge?.estimate, layer.estimate),
      ...this.breach(layer),
      ...(ownEdge ? this.advice(ownEdge) : []),
      ...this.measuringAdvice(layer),
    ];
  }

  route(route: Edge): HintPhrase[] {
    const { wording } = this;
    const values = this.values(route.estimate);
    const attack = wording.findings.attackers.at(this.followed)?.attack;
    if (!attack || edgeInto(attack, route.to) !== route.index)
      return [...values, ...this.advice(route)];
    const { name } = wording.system.attackers[this.followed];
    const tooltip = (): Block[] => [
      `${name} pays ${wording.amount(route.cost, 'cost')} here to enter ${wording.system.layers[route.to].name}.`,
      this.needsOf(route),
    ];
    return [
      ...values,
      { kind: 'breached', text: `used${this.byWhom()}`, tooltip },
      ...this.advice(route),
    ];
  }

  private needsOf(edge: Edge | undefined): Block {
    return edge?.needs.length
      ? `This step needs ${neededNames(this.wording.system, edge)}.`
      : undefined;
  }

  private byWhom(): string {
    const { attackers } = this.wording.system;
    return attackers.length > 1 ? ` by ${attackers[this.followed].name}` : '';
  }

  /** Said only of a layer that routes enter. */
  private byWhichEdge(layer: Layer, edge: Edge): string {
    const { system } = this.wording;
    if (isRoute(edge)) return ` through ${edge.name}`;
    if (edgesInto(system, layer).length === 1) return '';
    return ` from ${edge.from === OUTSIDE ? 'outside' : system.layers[edge.from].name}`;
  }

  private advice(edge: Edge): HintPhrase[] {
    return [...this.seal(edge), ...this.choice(edge), ...this.measuringAdvice(edge)];
  }

  estimate(estimate: Estimate): HintPhrase[] {
    return this.measuringAdvice(estimate);
  }

  private values(...estimates: (Estimate | undefined)[]): HintPhrase[] {
    return estimates
      .filter((estimate) => estimate !== undefined)
      .map((estimate) => ({
        kind: 'estimates',
        text: `${estimate.name} = ${valueOf(this.wording, estimate)}`,
        tooltip: () => [estimate.label],
      }));
  }

  private measuringAdvice(owner: Named): HintPhrase[] {
    const range = this.worthMeasuring.find((own) => own.owner === owner);
    if (!range) return [];
    const text = `measure ${range.of === 'estimate' ? 'this' : `the ${nounFor(range.of)}`}: loss may be ${this.wording.figure(range.loss)}${this.wording.period}`;
    return [{ kind: 'ranges', text, tooltip: () => [explainRange(this.wording, range)] }];
  }

  control(index: number): HintPhrase[] {
    const control = this.wording.system.controls[index];
    const text = this.worth(index);
    const alone: HintPhrase[] = text
      ? [{ kind: 'controls', text, tooltip: () => explainControl(this.wording, index) }]
      : [];
    return [...this.choice(control), ...alone, ...this.measuringAdvice(control)];
  }

  private worth(index: number): string | undefined {
    const { wording } = this;
    const { controls, attackers } = wording.system;
    if (controls[index].bought) return undefined;
    const bundle = bundleOf(wording.system, controls[index]);
    if (!bundle) return 'ruled out';
    const saving = wording.saving(index);
    if (!saving) return undefined;
    const how = bundle.needs.length > 0 ? 'with what it needs,' : 'alone';
    if (saving.upper > 0) return `${how} saves ${wording.figure(saving)}${wording.period}`;
    return attackers.length > 1 && !wording.isYearly
      ? `${how} leaves the largest loss as it is`
      : `${how} saves nothing${wording.isYearly ? ' in a year' : ''}`;
  }

  defense(index: number): HintPhrase[] {
    const { wording } = this;
    const defense = wording.system.defenses[index];
    if (defense.attackers.length === 0) return [];
    const plan = wording.findings.plans[index];
    const before = changeByPlan(wording, index)?.before;
    if (!plan || !before) return this.pending('plans');
    const tooltip = (): Block[] => explainPlan(wording, index);
    if (!isFeasible(plan))
      return [{ kind: 'plans', text: whyNoPlan(wording, defense, plan).phrase, tooltip }];
    const spent = spentOn(purchasesOf(wording.system, plan));
    const outlay =
      defense.kind === 'edges' ? `seals ${spent}` : `spends ${wording.amount(spent, 'price')}`;
    const { unmet = [], higherBudgetLoss, wasCut } = plan.outcome ?? {};
    const mayBeDear = plan.isCheapest === false && isExact(plan) && defense.kind !== 'given';
    const parts = [
      `loss ${wording.figure(before)} → ${this.outcome(plan)}`,
      outlay + (mayBeDear ? ', not proven least' : ''),
      unmet.length > 0 &&
        `${plural(unmet.length, 'requirement')} ${wasCut ? 'not shown to hold' : 'unmet'}`,
      higherBudgetLoss &&
        `attacker 10% stronger → ${wording.figure(higherBudgetLoss.prize)}${wording.isYearly ? ' in one attempt' : ''}`,
    ];
    return [{ kind: 'plans', text: parts.filter(Boolean).join(' · '), tooltip }];
  }

  requirement(index: number): HintPhrase[] {
    const { wording } = this;
    const [verdict, margin] = [wording.findings.verdicts[index], wording.findings.margins[index]];
    if (!verdict) return this.pending('requirements');
    let text =
      verdict.status === 'failed'
        ? `fails for ${wording.system.attackers[verdict.attacker].name}`
        : verdict.status;
    if (verdict.status === 'holds' && margin) {
      const { attackers } = wording.system;
      const whose = attackers.length > 1 ? ` for ${attackers[margin.attacker].name}` : '';
      text +=
        margin.budget.lower === Infinity
          ? ' at any budget'
          : ` · breaks at a budget of ${wording.figure(margin.budget, 'cost')}${whose}`;
    }
    return [{ kind: 'requirements', text, tooltip: () => explainRequirement(wording, index) }];
  }

  private breach(layer: Layer): HintPhrase[] {
    const { wording } = this;
    const attack = wording.findings.attackers.at(this.followed)?.attack;
    const entry = attack && edgeInto(attack, layer.index);
    if (!attack || entry === undefined) return [];
    const attacker = wording.system.attackers[this.followed];
    const prize = prizeFor(attacker, layer);
    const edge = entry === HELD ? undefined : wording.system.edges[entry];
    const purpose = describePurpose(wording.system, this.followed, attack, layer.index);
    const tooltip = (): Block[] => {
      const deed = edge ? `pays ${wording.amount(edge.cost, 'cost')} here` : 'starts here';
      const whole = isExact(attack) ? 'its optimal attack' : 'the best attack found so far';
      return [
        `${attacker.name} ${deed} and takes ${wording.amount(prize)}, of ${wording.figure(attack.lower)} in ${whole}.`,
        purpose && `It is taken ${purpose}.`,
        this.needsOf(edge),
      ];
    };
    const by = this.byWhom();
    const text = edge ? `breached${by}${this.byWhichEdge(layer, edge)}` : `held${by}`;
    const parts = [text, purpose, prize < layer.prize && 'prize not wanted'];
    return [{ kind: 'breached', text: parts.filter(Boolean).join(', '), tooltip }];
  }

  private seal(edge: Edge): HintPhrase[] {
    const { wording, followed } = this;
    const own = wording.findings.attackers.at(followed);
    if (!own?.attack || !isSealable(edge)) return [];
    const best = helpfulEdge(own);
    if (best?.edge === edge.index) {
      const caveat = wording.bestCaseEdge(followed) ? ' (another in the best case)' : '';
      const text = `best edge${isExact(best) ? '' : ' so far'}: sealed → ${wording.figure(best)}${caveat}`;
      return [
        {
          kind: 'bestEdge',
          text,
          tooltip: () => [wording.bestEdge(followed), wording.detour(followed, edge)],
        },
      ];
    }
    const left = own.ranking && boundsAt(own.ranking, edge.index);
    if (!left || left.lower >= own.attack.lower) return [];
    const tooltip = (): Block[] => [
      `With ${wording.edge(edge)} sealed, ${wording.system.attackers[followed].name} takes ${wording.amount(left)}.`,
      wording.detour(followed, edge),
    ];
    return [{ kind: 'edges', text: `sealed → ${wording.figure(left)}`, tooltip }];
  }

  private choice(item: Edge | Control): HintPhrase[] {
    const defenses = this.planned.get(item);
    if (!defenses) return [];
    const tooltip = (): Block[] =>
      defenses.map(({ defense }) => `Chosen by ${this.wording.defense(defense)}.`);
    const all = this.wording.system.defenses;
    const names =
      defenses.length === all.length
        ? 'every plan'
        : defenses.map(({ defense }) => shortName(this.wording, all[defense])).join(', ');
    const which = all.length > 1 ? ` (${names})` : '';
    return [{ kind: 'plans', text: `plan: ${'price' in item ? 'buy' : 'seal'}${which}`, tooltip }];
  }

  private outcome(bounds: Bounds): string {
    return (
      this.wording.figure(bounds) + this.wording.period + (isExact(bounds) ? '' : ', not proven')
    );
  }

  private pending(kind: HintKind): HintPhrase[] {
    return this.snapshot.progress === 'solving'
      ? [{ kind, text: 'solving…', tooltip: () => ['The solver is at work.'] }]
      : [];
  }
}

/** Its label, or else its clauses with the limit as written: "spend 150k for thief". */
function shortName(wording: Wording, defense: Defense): string {
  const limit = clauseOf(defense.syntax, defense.kind === 'edges' ? 'edges' : 'spend');
  return defense.label ?? defenseClauses(wording, defense, limit?.value?.text ?? '');
}
