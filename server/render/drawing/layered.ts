// Places boxes and links in columns, by dagre. Its own lines may cut a box's corner, so only its
// positions are kept: a link runs level through each column, and bends in the gaps between them.
import { Graph, layout } from '@dagrejs/dagre';
import { groupBy } from '../../model/group-by';

export interface Size {
  width: number;
  height: number;
}

export interface Link {
  from: number;
  to: number;
  label: Size;
  /** How much it matters that the link is short and straight. */
  weight: number;
}

/** A level stretch, as wide as its column. */
export interface Stretch {
  left: number;
  right: number;
  y: number;
}

export interface Course {
  /** From left to right. The first and the last have no length, and lie on the sides of boxes. */
  stretches: Stretch[];
  /** The stretch on which the label stands. */
  label: Stretch;
  isBackward: boolean;
}

interface Point {
  x: number;
  y: number;
}

const COLUMN_GAP = 36;
const ROW_GAP = 14;
const LINK_GAP = 10;
const LABEL_GAP = 4;
const PORT_GAP = 14;

/** Each link is laid from its earlier box to its later one, so the boxes' order breaks cycles. */
export function arrange(
  boxes: Size[],
  links: Link[],
  margin: number,
): Size & { boxes: Stretch[]; courses: Course[] } {
  const graph = new Graph<object, Size, Size & { weight: number; labelpos: 'c' }>().setGraph({
    rankdir: 'LR',
    ranksep: 2 * COLUMN_GAP,
    nodesep: ROW_GAP,
    edgesep: LINK_GAP,
  });
  boxes.forEach(({ width, height }, index) => graph.setNode(String(index), { width, height }));
  // Links between the same two boxes are one edge to dagre, with their labels in a stack.
  const bundles = [...groupBy(links, (link) => endsOf(link).join()).values()].map((members) => {
    const [first, last] = endsOf(members[0]).map(String);
    graph.setEdge(first, last, {
      width: members.reduce((most, { label }) => Math.max(most, label.width), 0),
      height: members.reduce((sum, { label }) => sum + label.height + LABEL_GAP, 0),
      weight: members.reduce((most, { weight }) => Math.max(most, weight), 0),
      labelpos: 'c',
    });
    return {
      members,
      edge: () => graph.edge(first, last) as unknown as Size & Point & { points: Point[] },
    };
  });
  layout(graph as Parameters<typeof layout>[0]);

  const nodes = boxes.map((_, index) => graph.node(String(index)) as Size & Point);
  const widths = new Map<number, number>();
  for (const { x, width } of [...nodes, ...bundles.map(({ edge }) => edge())])
    widths.set(Math.round(x), Math.max(width, widths.get(Math.round(x)) ?? 0));
  const stretchAt = ({ x, y }: Point): Stretch => {
    const half = (widths.get(Math.round(x)) ?? 0) / 2;
    return { left: margin + x - half, right: margin + x + half, y: margin + y };
  };
  const placed = nodes.map(stretchAt);

  const courseOf = new Map<Link, Course>();
  for (const { members, edge } of bundles) {
    const { x, y, height, points } = edge();
    let floor = y - height / 2;
    for (const link of members) {
      floor += link.label.height + LABEL_GAP;
      const label = stretchAt({ x, y: floor });
      const [first, last] = endsOf(link).map((end) => placed[end]);
      const between = points
        .slice(1, -1)
        .map((point) => (Math.round(point.x) === Math.round(x) ? label : stretchAt(point)));
      const stretches = [
        { ...first, left: first.right },
        ...between,
        { ...last, right: last.left },
      ];
      courseOf.set(link, { stretches, label, isBackward: link.from > link.to });
    }
  }
  const courses = links.flatMap((link) => courseOf.get(link) ?? []);
  spreadPorts(boxes, links, courses);

  const bottoms = [
    ...placed.map(({ y }, index) => y + boxes[index].height / 2),
    ...courses.flatMap(({ stretches }) => stretches.map(({ y }) => y)),
  ];
  return {
    width: Math.max(...placed.map(({ right }) => right)) + margin,
    height: bottoms.reduce((most, y) => Math.max(most, y)) + margin,
    boxes: placed,
    courses,
  };
}

function endsOf({ from, to }: Link): number[] {
  return from < to ? [from, to] : [to, from];
}

/** Gives each link its own point on a box's side, so that arrowheads can be told apart. */
function spreadPorts(boxes: Size[], links: Link[], courses: Course[]): void {
  for (const side of [0, 1]) {
    const ports = courses.map(({ stretches }, index) => {
      const [port, next] = side === 0 ? stretches : stretches.toReversed();
      return { box: endsOf(links[index])[side], port, next };
    });
    for (const [box, own] of groupBy(ports, (port) => port.box)) {
      const gap = Math.min(PORT_GAP, boxes[box].height / (own.length + 1));
      own.sort((a, b) => a.next.y - b.next.y);
      own.forEach(({ port }, place) => (port.y += gap * (place - (own.length - 1) / 2)));
    }
  }
}
