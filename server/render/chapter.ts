// One system's chapter of the report: its plans, and which attacker and plan come first.
import { strongestAttacker, type Attack, type Bounds } from '../analysis/findings';
import { purchasesOf, priceOf, type Purchases } from '../model/purchases';
import { hasPrices, type Defense } from '../model/system';
import { PlainLanguage } from '../wording/plain-language';
import { RoundedWording } from '../wording/rounded';
import type { Wording } from '../wording/wording';
import { planLetter, isAimedAt, isComparable, isPossible, type Focus } from './focus';
import { largestOf } from '../analysis/losses/objective';
import type { Plan } from '../analysis/plan';
import { ShownObjective } from './objective';
import { doubtsAbout } from './plan-doubts';

export type { Focus };

export interface Proposal extends Purchases {
  /** What marks it in a chart. */
  letter: string;
  /** What a sentence calls it: its label in quotes, or else "plan A". */
  name: string;
  /** What was asked, without the label. */
  terms: string;
  defense: Defense;
  plan: Plan;
  price: number;
  /** False where no plan does what is asked, or it is not known that one does. */
  isPossible: boolean;
  /** What the worst of all attackers takes in one attack under it, once that is known. */
  largestLoss?: Bounds;
}

export class Chapter {
  readonly wording: Wording;
  readonly plain: PlainLanguage;
  readonly objective: ShownObjective;
  readonly attacker: number;
  readonly proposals: Proposal[];
  /** The plan on the first page. */
  readonly lead?: Proposal;
  /** The report is about one attacker, where that is not the one who takes most. */
  readonly isNarrowed: boolean;

  constructor(
    private readonly focus: Focus,
    private readonly isChosen: boolean,
  ) {
    const { wording, attacker, plan: leading } = focus;
    const { system, findings } = wording;
    this.wording = wording;
    this.plain = new PlainLanguage(wording);
    this.objective = new ShownObjective(wording, this.plain);
    this.attacker = attacker;
    this.isNarrowed = attacker !== strongestAttacker(findings);
    this.proposals = system.defenses.flatMap((defense, index) => {
      const plan = findings.plans[index];
      if (!plan || defense.attackers.length === 0) return [];
      const purchases = purchasesOf(system, plan);
      const price = priceOf(purchases.controls);
      return {
        ...purchases,
        letter: planLetter(index),
        name: defense.label?.trim() ? `“${defense.label.trim()}”` : `plan ${planLetter(index)}`,

        terms: this.plain.terms(index),
        defense,
        plan,
        price,
        isPossible: isPossible(plan),
        largestLoss: plan.outcome && largestOf(plan.outcome.attacks),
      };
    });
    const named = this.proposals.find(({ defense }) => defense === system.defenses[leading ?? -1]);
    const mayLead = named && named.isPossible && isComparable(system, named.defense);
    this.lead = isChosen || mayLead ? named : undefined;
  }

  /** The same, with losses to three significant digits. */
  rounded(): Chapter {
    const { system, findings } = this.wording;
    return new Chapter(
      { ...this.focus, wording: new RoundedWording(system, findings) },
      this.isChosen,
    );
  }

  /** Whether a plan was chosen against just those whom the report is about. */
  isAimedAtSubject({ defense }: Proposal): boolean {
    return isAimedAt(this.wording.system, defense, this.isNarrowed ? this.attacker : undefined);
  }

  /** Whom a plan was chosen against. */
  aimOf({ defense: { attackers } }: Proposal): string {
    if (attackers.length === 1) return this.plain.attacker(attackers[0]);
    return this.objective.isYearly ? 'all attackers together' : 'whoever takes most';
  }

  get hasPrices(): boolean {
    return hasPrices(this.wording.system);
  }

  get attack(): Attack | undefined {
    return this.wording.findings.attackers.at(this.attacker)?.attack;
  }

  /** The attackers whom the report is about. */
  get subject(): number[] {
    return this.isNarrowed ? [this.attacker] : [...this.wording.system.attackers.keys()];
  }

  /** Who takes most in one attack under a plan, of those whom the report is about. */
  after({ plan }: Proposal): { attacker: number; attack: Attack; loss: Bounds } | undefined {
    const attacks = plan.outcome?.attacks;
    if (!attacks) return undefined;
    if (this.isNarrowed)
      return {
        attacker: this.attacker,
        attack: attacks[this.attacker],
        loss: attacks[this.attacker],
      };
    const attacker = attacks.reduce(
      (most, { lower }, index) => (lower > attacks[most].lower ? index : most),
      0,
    );
    return { attacker, attack: attacks[attacker], loss: largestOf(attacks) };
  }

  /** Why a plan cannot exist, or what is not proven about it. */
  doubts(proposal: Proposal): string | undefined {
    return doubtsAbout(this, proposal);
  }
}
