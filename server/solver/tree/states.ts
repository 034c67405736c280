// The storage of a sweep: lists of partial attacks, and the back pointers that tell how each was made.
import { floats, ints } from '../scratch';

/** Partial attacks in ascending order of both cost and prize, so that none dominates another. */
export class States {
  length = 0;
  cost = floats(0);
  prize = floats(0);
  /** Each state's last step among the back pointers. */
  step = ints(0);

  /** Empties the list, and makes room for this many. */
  reset(room: number): this {
    this.length = 0;
    if (room > this.cost.length) {
      const capacity = Math.max(32, Math.ceil(room * 1.5));
      this.cost = floats(capacity);
      this.prize = floats(capacity);
      this.step = ints(capacity);
    }
    return this;
  }

  /** The list that holds only the empty attack. */
  static start(): States {
    const states = new States().reset(1);
    states.length = 1;
    return states;
  }
}

const FEW_STEPS = 1 << 16;
/** Collecting this many takes a few tens of milliseconds, which is how long a Cancel may wait. */
const MAX_STEPS = 6_000_000;

/** Linked lists of positions that share their beginnings. Step 0 is the empty list. */
export class BackPointers {
  length = 1;
  position = ints(256);
  previous = ints(256);
  private moved = ints(0);
  private collectAt = FEW_STEPS;

  /** Makes room for more steps, dropping those that no list leads to. False if memory is used up. */
  reserve(room: number, live: () => Int32Array[]): boolean {
    if (this.length + room > this.position.length && this.position.length < MAX_STEPS) {
      // Memory costs nothing until it is written, so a long list takes all at once and is never copied.
      const capacity = this.length + room > FEW_STEPS ? MAX_STEPS : 4 * (this.length + room);
      this.position = grown(this.position, this.length, capacity);
      this.previous = grown(this.previous, this.length, capacity);
    }
    if (this.length + room <= this.collectAt) return true;
    this.collect(live());
    this.collectAt = Math.min(MAX_STEPS, Math.max(this.collectAt, 3 * (this.length + room)));
    return this.length + room <= 0.9 * MAX_STEPS;
  }

  /** Marks and compacts. A step's predecessor is older, so one pass each way is enough. */
  private collect(live: Int32Array[]): void {
    const { position, previous } = this;
    if (this.moved.length < position.length) this.moved = ints(position.length);
    const moved = this.moved.fill(0, 0, this.length);
    for (const steps of live)
      for (let index = 0; index < steps.length; index++) moved[steps[index]] = 1;
    for (let step = this.length - 1; step > 0; step--) if (moved[step]) moved[previous[step]] = 1;
    moved[0] = 0;
    let length = 1;
    for (let step = 1; step < this.length; step++) {
      if (!moved[step]) continue;
      position[length] = position[step];
      previous[length] = moved[previous[step]];
      moved[step] = length++;
    }
    this.length = length;
    for (const steps of live)
      for (let index = 0; index < steps.length; index++) steps[index] = moved[steps[index]];
  }
}

function grown(array: Int32Array, used: number, capacity: number): Int32Array {
  const larger = ints(capacity);
  larger.set(array.subarray(0, used));
  return larger;
}
