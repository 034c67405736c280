// Findings in words. The editor, the command line and the report all say the same thing, in plain
// text; each of them escapes it for its own medium.
import { quote, shownOf } from '../../grammar/mistake';
import { purchasesOf, spentOn } from '../model/edits';
import { labelled, toDisplay, toPercent } from '../model/quantity';
import {
  holds,
  isRoute,
  isSealable,
  OUTSIDE,
  type Defense,
  type Dimension,
  type Edge,
  type Layer,
  type Requirement,
  type System,
} from '../model/system';
import { cutOffCounts } from '../analysis/reach';
import {
  boundsAt,
  HELD,
  helpfulEdge,
  isExact,
  type Attack,
  type Bounds,
  type Findings,
} from '../analysis/findings';
import { difference, changeByPlan, changeByControl } from '../analysis/savings';
import { type Plan, statusOf, isFeasible, leastPriceOf, minimisesPrice } from '../analysis/plan';
import { sizeOf } from '../model/selection';
import { someNames, MOST_NAMED } from './lists';

export interface RouteStep {
  layer: Layer;
  /** Absent where the layer is held. */
  edge?: Edge;
  /** The layer's name, and the route if it is entered by one. */
  title: string;
  /** "held" for an insider's own layers. */
  cost: string;
  prize: string;
  costSoFar: string;
  prizeSoFar: string;
}

export interface RankedEdge extends Bounds {
  edge: Edge;
}

export const NO_DEFENSE = "There is no plan to make. Ask for one, as in 'defend edges 2'.";

export class Wording {
  constructor(
    readonly system: System,
    readonly findings: Findings,
  ) {}

  /** "91", or "88 to 93" where that is all that was proven. */
  figure(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    const unit = this.system.units[dimension];
    if (typeof amount === 'number') return toDisplay(amount, unit);
    const lower = toDisplay(amount.lower, unit);
    return isExact(amount) ? lower : `${lower} to ${toDisplay(amount.upper, unit)}`;
  }

  /** As `figure`, with the unit's label. */
  amount(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    return labelled(this.figure(amount, dimension), this.system.units[dimension]);
  }

  /** What to call the loss to these attackers, where a sentence would not be true of every attacker's. */
  lossTo(attackers: readonly number[] = [...this.system.attackers.keys()]): string {
    if (attackers.length > 1) return 'the largest loss';
    return this.system.attackers.length > 1
      ? `the loss to ${quote(this.system.attackers[attackers[0]].name)}`
      : 'the loss';
  }

  share(prize: number): string {
    return toPercent(prize, this.system.totalPrize);
  }

  attack(attacker: number): string | undefined {
    const { attack } = this.findings.attackers[attacker];
    const bestCase = this.bestCase(attacker);
    if (!attack) return undefined;
    const { name, budget } = this.system.attackers[attacker];
    const taken = `${this.figure(attack.lower)} of ${this.amount(this.system.totalPrize)} (${this.share(attack.lower)})`;
    const cost = `spending ${this.figure(attack.cost, 'cost')} of a budget of ${this.amount(budget, 'cost')}`;
    const sentences = isExact(attack)
      ? [`${quote(name)} takes ${taken}, ${cost}.`]
      : [
          `${quote(name)} takes at least ${taken}, ${cost}.`,
          `Not proven optimal: no attack takes more than ${this.figure(attack.upper)}.`,
        ];
    if (bestCase)
      sentences.push(`That is the worst case; the best case is ${this.figure(bestCase)}.`);
    return sentences.join(' ');
  }

  /** Absent where it is known to be the same as the worst case. */
  bestCase(attacker: number): Bounds | undefined {
    const { attack, bestCase } = this.findings.attackers[attacker];
    return bestCase?.lower === attack?.upper ? undefined : bestCase;
  }

  /** The first steps, or all of them if only one would be left out. */
  route(attack: Attack, most = Infinity): RouteStep[] {
    let spent = 0;
    let gained = 0;
    const shown = shownOf(attack.layers.length, most);
    return Array.from(attack.layers.slice(0, shown), (index, step) => {
      const layer = this.system.layers[index];
      const edge = attack.edges[step] === HELD ? undefined : this.system.edges[attack.edges[step]];
      spent += edge?.cost ?? 0;
      gained += layer.prize;
      return {
        layer,
        edge,
        title: layer.name + (edge && isRoute(edge) ? ` by ${edge.name}` : ''),
        cost: edge ? this.figure(edge.cost, 'cost') : 'held',
        prize: this.figure(layer.prize),
        costSoFar: this.figure(spent, 'cost'),
        prizeSoFar: this.figure(gained),
      };
    });
  }

  edge(edge: Edge): string {
    const { name, from, to, via } = edge;
    const { layers } = this.system;
    const ends = `${from === OUTSIDE ? 'outside' : layers[from].name} → ${layers[to].name}`;
    if (isRoute(edge)) return `route ${name} (${ends}${via ? `, ${via}` : ''})`;
    return via ? `${ends} (${via})` : ends;
  }

  bestEdge(attacker: number): string | undefined {
    const { attack, bestEdge } = this.findings.attackers[attacker];
    if (!attack || bestEdge === undefined) return undefined;
    if (bestEdge === null) return 'No edge can be sealed.';
    const edge = this.system.edges[bestEdge.edge];
    const name = quote(this.system.attackers[attacker].name);
    const sentences: string[] = [];
    if (bestEdge.lower >= attack.upper) sentences.push(`No single edge lowers what ${name} takes.`);
    else if (isExact(bestEdge) && isExact(attack)) {
      sentences.push(
        `Sealing ${this.edge(edge)} lowers what ${name} takes from ${this.figure(attack)} to ${this.amount(bestEdge)}.`,
      );
    } else {
      sentences.push(
        `Sealing ${this.edge(edge)} leaves ${name} at most ${this.amount(bestEdge.upper)}, against ${this.figure(attack)} now.`,
      );
      if (!isExact(bestEdge))
        sentences.push(`Not proven best: no edge leaves less than ${this.figure(bestEdge.lower)}.`);
    }
    if (this.isOnlyWayIn(attacker)) {
      sentences.push(
        "It is the only way in to any prize that this attacker can afford, so that says little: if it must stay open, mark it 'fixed'.",
      );
    }
    const other = this.bestCaseEdge(attacker);
    if (other)
      sentences.push(
        `In the best case another edge is best, ${this.edge(other)}, so narrow the estimates before you spend.`,
      );
    return sentences.join(' ');
  }

  /** How an attacker gets round an edge once it is sealed, if they do. */
  detour(attacker: number, sealed: Edge): string | undefined {
    const detour = this.findings.attackers[attacker].ranking?.detours?.get(sealed.index);
    if (detour === undefined) return undefined;
    return `${quote(this.system.attackers[attacker].name)} then goes round it by ${this.edge(this.system.edges[detour])}.`;
  }

  isOnlyWayIn(attacker: number): boolean {
    return helpfulEdge(this.findings.attackers[attacker])?.upper === 0;
  }

  /** The best case's best edge, where that helps and is not the worst case's. */
  bestCaseEdge(attacker: number): Edge | undefined {
    const { bestEdge, bestCase, bestCaseEdge } = this.findings.attackers[attacker];
    const other = helpfulEdge({ attack: bestCase, bestEdge: bestCaseEdge });
    const differs =
      bestEdge && other && isExact(bestEdge) && isExact(other) && other.edge !== bestEdge.edge;
    return differs ? this.system.edges[other.edge] : undefined;
  }

  /** Every edge that can be sealed against this attacker, best first. */
  rankedEdges(attacker: number): RankedEdge[] {
    const { ranking } = this.findings.attackers[attacker];
    if (!ranking) return [];
    const { layers, edges, attackers } = this.system;
    const cutOff = cutOffCounts(this.system);
    return edges
      .filter((edge) => isSealable(edge) && !holds(attackers[attacker], layers[edge.to]))
      .map((edge) => ({ edge, ...boundsAt(ranking, edge.index) }))
      .sort(
        (a, b) =>
          a.upper - b.upper ||
          cutOff[a.edge.index] - cutOff[b.edge.index] ||
          a.edge.fileOrder - b.edge.fileOrder,
      );
  }

  shares(attacker: number): string[] {
    return (this.findings.attackers[attacker].milestones?.shares ?? []).map(
      ({ percent, budget }) =>
        budget.lower === Infinity
          ? `No budget takes ${percent}% of the prize.`
          : `The least budget that takes ${percent}% of the prize is ${this.amount(budget, 'cost')}.`,
    );
  }

  nextJump(attacker: number): string | undefined {
    const jump = this.findings.attackers[attacker].milestones?.nextJump;
    if (!jump) return jump === null ? 'No larger budget takes more.' : undefined;
    const prize = isExact(jump.prize)
      ? this.amount(jump.prize)
      : `at least ${this.amount(jump.prize.lower)}`;
    return `The loss next jumps at a budget of ${this.amount(jump.budget, 'cost')}, to ${prize}.`;
  }

  /** How far off the curve may be. */
  curve(attacker: number): string | undefined {
    const { curve } = this.findings.attackers[attacker];
    if (!curve || curve.error === 0) return undefined;
    return `The curve is thinned: at any budget the optimum is at most ${this.amount(curve.error)} above it.`;
  }

  /** The statement as it could be written. */
  defense(index: number): string {
    const { kind, limit, attackers } = this.system.defenses[index];
    if (kind === 'requirements') return `defend requirements${this.scope(attackers)}`;
    const written = kind === 'edges' ? String(limit) : this.amount(limit, 'price');
    return `defend ${kind} ${written}${this.scope(attackers)}`;
  }

  plan(index: number, mostNamed = MOST_NAMED): string | undefined {
    const defense = this.system.defenses[index];
    const plan = this.findings.plans[index];
    const before = changeByPlan(this, index)?.before;
    if (!plan || !before) return undefined;
    if (defense.attackers.length === 0) return 'There is no attacker to defend against.';
    const purchases = purchasesOf(this.system, plan);
    const doubt = isExact(plan)
      ? ''
      : ` Not proven best: no plan ${minimisesPrice(plan) ? 'that meets them as cheaply' : 'within the limit'} leaves less than ${this.figure(plan.lower)}.`;
    if (!isFeasible(plan)) {
      return statusOf(plan) === 'impossible'
        ? 'No purchase makes every requirement hold.'
        : 'Time ran out before it was known whether any purchase makes every requirement hold.';
    }
    if (minimisesPrice(plan) && sizeOf(plan) === 0)
      return 'Every requirement holds with nothing bought.';
    if (sizeOf(plan) === 0) {
      return `Nothing within the limit ${isExact(plan) ? 'lowers' : 'was found to lower'} ${this.lossTo(defense.attackers)}${this.system.attackers.length > 1 ? ', which is' : ' of'} ${this.amount(before)}.${doubt}`;
    }
    const action =
      defense.kind === 'edges'
        ? `Seal ${someNames(purchases.seals, mostNamed)}`
        : `Buy ${someNames(purchases.controls, mostNamed)} for ${this.amount(spentOn(purchases), 'price')}`;
    const outcome = this.change(before, plan, defense.attackers);
    const surplus = plan.isMinimal
      ? ''
      : ' Time ran out before each part of it was shown to be needed.';
    const met = minimisesPrice(plan) ? ' Every requirement then holds.' : '';
    return `${action}: ${outcome}.${met}${minimisesPrice(plan) && !plan.isCheapest ? '' : doubt}${surplus}${this.doubtAboutPrice(defense, plan)}`;
  }

  private change(before: Bounds, after: Bounds, attackers: number[]): string {
    if (!isExact(before) || !isExact(after))
      return `the loss is then at most ${this.amount(after.upper)}, against ${this.figure(before)} now`;
    return after.upper < before.lower
      ? `the loss falls from ${this.figure(before)} to ${this.amount(after)}`
      : `${this.lossTo(attackers)} stays at ${this.amount(after)}`;
  }

  private doubtAboutPrice({ kind }: Defense, plan: Plan): string {
    if (plan.isCheapest !== false) return '';
    const price = leastPriceOf(plan);
    if (price)
      return ` Not proven cheapest: it takes at least ${this.amount(price.lower, 'price')}.`;
    if (!isExact(plan)) return '';
    return kind === 'edges' ? ' Fewer edges may do as well.' : ' A cheaper plan may do as well.';
  }

  /** What a control saves on its own, by the system's objective. */
  saving(control: number): Bounds | undefined {
    if (this.system.controls[control].bought) return undefined;
    const change = changeByControl(this, control);
    return change && difference(change.before, change.after);
  }

  requirement(index: number): string {
    const requirement = this.system.requirements[index];
    const demand =
      requirement.kind === 'safe'
        ? `safe ${this.system.layers[requirement.layer].name}`
        : `prize <= ${this.limit(requirement)}`;
    return `require ${demand}${this.scope(requirement.attackers)}`;
  }

  limit({ stated, limit }: Extract<Requirement, { kind: 'prize' }>): string {
    return stated ?? this.amount(limit);
  }

  refusal(): string | undefined {
    const { refusal } = this.findings;
    if (!refusal) return undefined;
    if (refusal.code === 'method-needs-tree')
      return `The chosen method needs a tree, and ${quote(this.system.name)} has routes. Use the method 'auto'.`;
    const gigabytes = (refusal.bytes / 2 ** 30).toLocaleString('en-US', {
      maximumSignificantDigits: 2,
    });
    return `The chosen method needs a table of ${gigabytes} GB for ${quote(this.system.name)}, which does not fit in memory. Use the method 'auto'.`;
  }

  private scope(attackers: number[]): string {
    return attackers.length < this.system.attackers.length
      ? ` for ${this.system.attackers[attackers[0]].name}`
      : '';
  }
}
