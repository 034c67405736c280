// Places a tree of one-line boxes within a given width, on as few lines as it can. Children stand
// beside their parent, or else under it, indented, so that depth costs height and not legibility.

export interface Branch {
  /** Its parent's place in the list, which is in preorder; −1 for the root. */
  above: number;
  width: number;
  /** The length of the arrow into it. */
  lead: number;
}

export interface Spot {
  left: number;
  line: number;
  /** Where the line to its children runs down. */
  trunk: number;
  hasChildrenBeside: boolean;
}

const TRUNK_GAP = 6;
/** A box that passes the right side counts as this many lines, so it is a last resort. */
const OVERFLOW = 1000;

export function layOut(branches: readonly Branch[], room: number): Spot[] {
  const last = Math.max(0, Math.floor(room));
  // For each branch and each place of its trunk, the fewest lines that its descendants take.
  const behind = branches.map(() => new Float64Array(last + 1));
  const bestAt = (index: number, left: number): Omit<Spot, 'left' | 'line'> & { lines: number } => {
    const right = left + Math.ceil(branches[index].width);
    const linesFrom = (edge: number): number => behind[index][Math.min(last, edge + TRUNK_GAP)];
    const [beside, under] = [Math.max(1, linesFrom(right)), 1 + linesFrom(left)];
    const hasChildrenBeside = beside <= under;
    return {
      hasChildrenBeside,
      trunk: (hasChildrenBeside ? right : left) + TRUNK_GAP,
      lines: Math.min(beside, under) + (right > last ? OVERFLOW : 0),
    };
  };
  for (let index = branches.length - 1; index > 0; index--) {
    const { above, lead } = branches[index];
    for (let trunk = 0; trunk <= last; trunk++)
      behind[above][trunk] += bestAt(index, trunk + Math.ceil(lead)).lines;
  }

  const spots: Spot[] = [];
  let line = -1;
  for (const [index, { above, lead }] of branches.entries()) {
    const parent = above < 0 ? undefined : spots[above];
    const sharesLine = parent?.hasChildrenBeside && above === index - 1;
    if (!sharesLine) line++;
    const left = parent ? parent.trunk + Math.ceil(lead) : 0;
    const { trunk, hasChildrenBeside } = bestAt(index, left);
    spots.push({ left, line, trunk, hasChildrenBeside });
  }
  return spots;
}
