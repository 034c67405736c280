// The branches that are still open. The one with the highest bound is taken next, which tightens the
// overall bound soonest. Once they hold too much memory, the newest is, and that lets none pile up.
import { Heap } from './heap';

const MAX_BYTES = 250e6;
const BYTES_PER_BRANCH = 1500;

export class NodeQueue<Branch extends { bound: number }> {
  private readonly heap = new Heap();
  private readonly waiting = new Map<number, Branch>();
  private added = 0;
  private bytes = 0;
  /** Each with the highest bound of it and those before it. */
  private readonly overflow: { branch: Branch; highest: number }[] = [];

  /** `bytesOf` tells the memory that a branch's lists take. */
  constructor(private readonly bytesOf: (branch: Branch) => number) {}

  /** −Infinity when none is open. */
  get bound(): number {
    return Math.max(-this.heap.leastKey, this.overflow.at(-1)?.highest ?? -Infinity);
  }

  add(branch: Branch): void {
    if (this.bytes > MAX_BYTES || this.overflow.length > 0) {
      const highest = Math.max(branch.bound, this.overflow.at(-1)?.highest ?? -Infinity);
      this.overflow.push({ branch, highest });
      return;
    }
    this.bytes += BYTES_PER_BRANCH + this.bytesOf(branch);
    this.waiting.set(this.added, branch);
    this.heap.push(this.added++, -branch.bound);
  }

  /** There must be one. */
  take(): Branch {
    const newest = this.overflow.pop();
    if (newest) return newest.branch;
    const number = this.heap.pop();
    const branch = this.waiting.get(number);
    if (!branch) throw new Error('No branch is open.');
    this.waiting.delete(number);
    this.bytes -= BYTES_PER_BRANCH + this.bytesOf(branch);
    return branch;
  }
}
