// The best attack so far, and so the prize that is still worth looking for.
import type { Attack, Goal } from '../answer';
import { commonFactor } from '../numbers';
import { roundDownToStep, targetAfter } from '../prize-steps';
import type { Threat } from '../threat';
import { attackWith } from './attack';

export class Incumbent {
  /** Every prize is a multiple of this. */
  readonly prizeStep: number;
  private attack: Attack;

  /** `openBound` tells the most that the rest of the search may still find. */
  constructor(
    private readonly threat: Threat,
    private readonly goal: Goal,
    private readonly openBound: () => number,
  ) {
    this.prizeStep = commonFactor(threat.network.prize);
    this.attack = attackWith(threat, []);
  }

  get prize(): number {
    return this.attack.lower;
  }

  /** The least prize that is still worth finding. */
  get target(): number {
    return targetAfter(this.prize, this.prizeStep, this.goal);
  }

  get isEnough(): boolean {
    return this.prize >= (this.goal.enough ?? Infinity);
  }

  get answer(): Attack {
    const open = roundDownToStep(this.openBound(), this.prizeStep);
    return { ...this.attack, upper: Math.max(this.target - this.prizeStep, open) };
  }

  /** These edges fit the budget. Returns the attack that can be carried out with them. */
  offer(edges: Iterable<number>): Attack {
    const attack = attackWith(this.threat, edges);
    if (attack.lower <= this.prize) return attack;
    this.attack = attack;
    this.goal.onProgress?.(this.answer);
    return attack;
  }
}
