// Findings in words. The editor, the command line and the report all say the same thing, in plain
// text; each of them escapes it for its own medium.
import { quote } from '../../grammar/phrasing';
import type { Edge, Requirement } from '../model/system';
import type { Attack, Bounds } from '../analysis/findings';
import { difference, changeByControl } from '../analysis/losses/savings';
import { MOST_NAMED } from './lists';
import {
  describeAttack,
  distinctBestCase,
  routeSteps,
  describeShares,
  describeNextJump,
  describeCurveError,
  type RouteStep,
} from './attacks';
import {
  describeBestEdge,
  describeDetour,
  isOnlyWayIn,
  distinctBestCaseEdge,
  rankedEdges,
  type RankedEdge,
} from './edges';
import { describePlan } from './plan-summary';
import { defenseStatement, requirementStatement, statedLimit } from './statements';
import { Figures } from './figures';

export const NO_DEFENSE = "There is no plan to make. Ask for one, as in 'defend edges 2'.";

/** Each subject's sentences are in the file named after it. */
export class Wording extends Figures {
  attack(attacker: number): string | undefined {
    return describeAttack(this, attacker);
  }

  bestCase(attacker: number): Bounds | undefined {
    return distinctBestCase(this, attacker);
  }

  route(attack: Attack, attacker: number, most = Infinity): RouteStep[] {
    return routeSteps(this, attack, attacker, most);
  }

  shares(attacker: number): string[] {
    return describeShares(this, attacker);
  }

  nextJump(attacker: number): string | undefined {
    return describeNextJump(this, attacker);
  }

  curve(attacker: number): string | undefined {
    return describeCurveError(this, attacker);
  }

  bestEdge(attacker: number): string | undefined {
    return describeBestEdge(this, attacker);
  }

  detour(attacker: number, sealed: Edge): string | undefined {
    return describeDetour(this, attacker, sealed);
  }

  isOnlyWayIn(attacker: number): boolean {
    return isOnlyWayIn(this, attacker);
  }

  bestCaseEdge(attacker: number): Edge | undefined {
    return distinctBestCaseEdge(this, attacker);
  }

  rankedEdges(attacker: number): RankedEdge[] {
    return rankedEdges(this, attacker);
  }

  plan(index: number, mostNamed = MOST_NAMED): string | undefined {
    return describePlan(this, index, mostNamed);
  }

  defense(index: number): string {
    return defenseStatement(this, index);
  }

  requirement(index: number): string {
    return requirementStatement(this, index);
  }

  limit(requirement: Extract<Requirement, { kind: 'prize' }>): string {
    return statedLimit(this, requirement);
  }

  /** What a control saves on its own, by the system's objective. */
  saving(control: number): Bounds | undefined {
    if (this.system.controls[control].bought) return undefined;
    const change = changeByControl(this, control);
    return change && difference(change.before, change.after);
  }

  refusal(): string | undefined {
    const { refusal } = this.findings;
    if (!refusal) return undefined;
    if (refusal.code === 'method-needs-tree')
      return `The chosen method needs a tree, and ${quote(this.system.name)} has ${this.system.hasRoutes ? 'routes' : "edges with 'needs'"}. Use the method 'auto'.`;
    const gigabytes = (refusal.bytes / 2 ** 30).toLocaleString('en-US', {
      maximumSignificantDigits: 2,
    });
    return `The chosen method needs a table of ${gigabytes} GB for ${quote(this.system.name)}, which does not fit in memory. Use the method 'auto'.`;
  }
}
