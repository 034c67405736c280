// A row of links as a firewall sees it. A plain link is a rule that allows.
import type { DraftLayer } from '../../draft';
import type { TableRecord } from '../records';

export type End = DraftLayer | 'outside';

/** What one cell stands for. Equal cells share one group, so its routes can be shared too. */
export class Group {
  private split?: Group[];

  constructor(
    readonly title: string,
    readonly members: ReadonlySet<End>,
    /** Like `any` or a subnet, it takes in more as layers are added. */
    readonly isOpenEnded = false,
  ) {}

  get size(): number {
    return this.members.size;
  }

  sharedWith(other: Group): End[] {
    const [small, large] = this.size < other.size ? [this, other] : [other, this];
    return [...small.members].filter((end) => large.members.has(end));
  }

  /** All but these members, as few halves, quarters and so on, which other exceptions can share. */
  without(excluded: readonly End[]): Group[] {
    if (excluded.length === this.size) return [];
    if (excluded.length === 0) return [this];
    return this.halves.flatMap((half) =>
      half.without(excluded.filter((end) => half.members.has(end))),
    );
  }

  private get halves(): Group[] {
    if (this.split) return this.split;
    const all = [...this.members];
    const middle = all.length >>> 1;
    this.split = [all.slice(0, middle), all.slice(middle)].map(
      (half, index) => new Group(`${this.title}-${index + 1}`, new Set(half)),
    );
    return this.split;
  }
}

export interface Rule {
  link: TableRecord;
  /** Its place among all rules. */
  order: number;
  sources: Group;
  targets: Group;
  /** The way back of a link that runs both ways. */
  isReversed: boolean;
  /** It may match less than its groups say, or not be in force. */
  isDoubtful: boolean;
}
