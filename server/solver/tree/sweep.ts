// The bounded sweep: every undominated partial attack is carried along the walk at once.
//
// Invariant: the states at a position stand for all walks that reach it and could still take the
// target. A state is dropped when its completion cannot, and the target rises whenever a state can be
// finished to beat it. Where more than `width` states remain, the least promising go too, and the
// most that they might have taken is reported. O(n · width).
import type { Clock } from '../answer';
import { valueAtRank } from '../numbers';
import { flags, floats, ints } from '../scratch';
import { CompletionBounds } from './completion-bounds';
import { States, BackPointers } from './states';
import type { Tree } from './tree';

export interface SweepTask {
  tree: Tree;
  budget: number;
  multiplier: number;
  /** The choice that most good attacks make for each layer. Only departures from it are recorded. */
  usual: Uint8Array;
  /** The least prize of interest, and how far above a found attack the next one starts. */
  target: number;
  increment: number;
  /** A prize at which to stop looking. */
  enough: number;
  width: number;
  clock: Clock;
}

export interface SweepResult {
  /** The best attack found, if it reaches the first target. */
  found?: { taken: Uint8Array; prize: number };
  /** The most that any attack that was not looked at might take. */
  unexplored: number;
}

export function sweep(task: SweepTask): SweepResult {
  return new Sweep(task).run();
}

const NO_STATES = new States();
const USUAL = -1;
const STATES_BETWEEN_CLOCK_CHECKS = 1 << 15;

class Sweep {
  private readonly completion: CompletionBounds;
  private readonly backPointers = new BackPointers();
  private current = States.start();
  /** The states that skipped a subtree and wait at its end, nearest end last. */
  private readonly waiting: { position: number; states: States }[] = [];
  private readonly spare: States[] = [];
  /** The upper bound of each state of the list that was built last. */
  private promise = floats(0);
  private target: number;
  private unexplored = -Infinity;
  private best = { prize: -Infinity, position: 0, slope: 0 };
  /** An array, so that it can be updated when the back pointers are compacted. */
  private readonly bestStep = ints(1);

  constructor(private readonly task: SweepTask) {
    this.completion = new CompletionBounds(task.tree, task.multiplier);
    this.target = task.target;
  }

  run(): SweepResult {
    const { tree, enough } = this.task;
    let work = 0;
    for (let layer = 0; layer < tree.size && this.unexplored < Infinity; layer++) {
      work += this.current.length + 1;
      if (work > STATES_BETWEEN_CLOCK_CHECKS) {
        if (this.isLate()) break;
        work = 0;
      }
      if (
        this.best.prize < enough &&
        this.backPointers.reserve(this.current.length + 1, () => this.liveSteps())
      )
        this.decide(layer);
      else this.unexplored = Infinity;
    }
    return {
      found: this.best.prize >= 0 ? this.retrace() : undefined,
      unexplored: this.unexplored,
    };
  }

  /** A sweep that runs out of time has proven nothing. */
  private isLate(): boolean {
    if (this.task.clock.expired()) this.unexplored = Infinity;
    return this.unexplored === Infinity;
  }

  private decide(layer: number): void {
    const { tree, usual } = this.task;
    const before = this.current;
    const [skipStep, takeStep] = usual[layer] ? [layer, USUAL] : [USUAL, layer];
    const end = tree.end[layer];
    if (end === layer + 1) {
      this.current = this.merge(
        end,
        before,
        skipStep,
        before,
        takeStep,
        tree.cost[layer],
        tree.prize[layer],
      );
    } else if (before.length > 0) {
      const earlier = this.takeWaiting(end);
      this.waiting.push({
        position: end,
        states: this.merge(end, before, skipStep, earlier, USUAL, 0, 0),
      });
      this.release(earlier);
      this.current = this.merge(
        layer + 1,
        NO_STATES,
        USUAL,
        before,
        takeStep,
        tree.cost[layer],
        tree.prize[layer],
      );
    } else return;
    this.release(before);

    const arrived = this.takeWaiting(layer + 1);
    if (arrived.length > 0) {
      const walked = this.current;
      this.current = this.merge(layer + 1, walked, USUAL, arrived, USUAL, 0, 0);
      this.release(walked);
    }
    this.release(arrived);
  }

  private takeWaiting(position: number): States {
    return this.waiting.at(-1)?.position === position
      ? this.waiting.splice(-1)[0].states
      : NO_STATES;
  }

  private release(states: States): void {
    if (states !== NO_STATES) this.spare.push(states);
  }

  /** The states worth keeping at a position, of `first` and of `second` with a cost and prize added. */
  private merge(
    position: number,
    first: States,
    firstStep: number,
    second: States,
    secondStep: number,
    addedCost: number,
    addedPrize: number,
  ): States {
    const room = first.length + second.length;
    const merged = (this.spare.pop() ?? new States()).reset(room);
    if (room > this.promise.length) this.promise = floats(merged.cost.length);
    const { promise, backPointers } = this;
    const { budget } = this.task;
    const { multipliers, margin, cost: restCost, prize: restPrize } = this.completion;
    const { cost: firstCosts, prize: firstPrizes, step: firstSteps, length: firstLength } = first;
    const {
      cost: secondCosts,
      prize: secondPrizes,
      step: secondSteps,
      length: secondLength,
    } = second;
    const { cost: costs, prize: prizes, step: steps } = merged;
    const row = position * multipliers.length;

    let { target } = this;
    let length = 0;
    let richest = -1;
    // The completion's first attack that fits, and the line of the one before it.
    let slope = 0;
    let fitCost = restCost[row];
    let fitPrize = restPrize[row];
    let fitSlope = multipliers[0];
    let overCost = fitCost;
    let overPrize = fitPrize;
    let overSlope = fitSlope;
    for (let inFirst = 0, inSecond = 0; inFirst < firstLength || inSecond < secondLength;) {
      const firstCost = inFirst < firstLength ? firstCosts[inFirst] : Infinity;
      const secondCost = inSecond < secondLength ? secondCosts[inSecond] + addedCost : Infinity;
      let cost, prize, step, departure;
      if (
        firstCost < secondCost ||
        (firstCost === secondCost && firstPrizes[inFirst] >= secondPrizes[inSecond] + addedPrize)
      ) {
        cost = firstCost;
        prize = firstPrizes[inFirst];
        step = firstSteps[inFirst++];
        departure = firstStep;
      } else {
        cost = secondCost;
        prize = secondPrizes[inSecond] + addedPrize;
        step = secondSteps[inSecond++];
        departure = secondStep;
      }
      if (prize <= richest) continue;
      richest = prize;
      const left = budget - cost;
      if (left < 0) break;

      while (fitCost > left) {
        overCost = fitCost;
        overPrize = fitPrize;
        overSlope = fitSlope;
        fitCost = restCost[row + ++slope];
        fitPrize = restPrize[row + slope];
        fitSlope = multipliers[slope];
      }
      const byFit = fitPrize + fitSlope * (left - fitCost);
      const byOver = overPrize - overSlope * (overCost - left);
      const rest = (byFit < byOver ? byFit : byOver) + margin;
      if (rest < target - prize) continue;

      if (departure !== USUAL) {
        backPointers.position[backPointers.length] = departure;
        backPointers.previous[backPointers.length] = step;
        step = backPointers.length++;
      }
      if (prize + fitPrize >= target) {
        this.best = { prize: prize + fitPrize, position, slope };
        this.bestStep[0] = step;
        target = prize + fitPrize + this.task.increment;
      }
      costs[length] = cost;
      prizes[length] = prize;
      steps[length] = step;
      promise[length++] = prize + rest;
      if (length % STATES_BETWEEN_CLOCK_CHECKS === 0 && this.isLate()) break;
    }
    this.target = target;
    merged.length = length;
    const width = Math.ceil(this.task.width / (1 + this.waiting.length));
    if (length > width) this.narrow(merged, Math.ceil(0.7 * width));
    return merged;
  }

  /** Keeps about this many of the most promising states. */
  private narrow(states: States, count: number): void {
    const { promise } = this;
    const stride = Math.ceil(states.length / 1024);
    const sample = Float64Array.from(
      { length: Math.floor(states.length / stride) },
      (_, index) => promise[index * stride],
    );
    const cutoff = valueAtRank(sample, Math.floor(sample.length * (1 - count / states.length)));
    let length = 0;
    for (let index = 0; index < states.length; index++) {
      // Every other one of those that tie, to keep a spread of costs.
      if (promise[index] < cutoff || (promise[index] === cutoff && index % 2 === 1)) continue;
      states.cost[length] = states.cost[index];
      states.prize[length] = states.prize[index];
      states.step[length++] = states.step[index];
    }
    states.length = length;
    this.unexplored = Math.max(this.unexplored, cutoff);
  }

  private liveSteps(): Int32Array[] {
    const lists = [this.current, ...this.waiting.map(({ states }) => states)];
    return [this.bestStep, ...lists.map((states) => states.step.subarray(0, states.length))];
  }

  private retrace(): { taken: Uint8Array; prize: number } {
    const { tree, usual } = this.task;
    const departs = flags(tree.size);
    for (let step = this.bestStep[0]; step !== 0; step = this.backPointers.previous[step]) {
      departs[this.backPointers.position[step]] = 1;
    }
    const taken = flags(tree.size);
    for (
      let layer = 0;
      layer < this.best.position;
      layer = taken[layer] ? layer + 1 : tree.end[layer]
    ) {
      taken[layer] = usual[layer] ^ departs[layer];
    }
    this.completion.finish(taken, this.best.position, this.best.slope);
    return { taken, prize: this.best.prize };
  }
}
