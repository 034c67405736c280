// Chooses the rows of a system's outline: each layer under the one from which it is reached most
// cheaply, with what that way needs and its other ways in. What does not fit is folded.
import { Reach } from '../../analysis/reach/reach';
import { groupBy } from '../../model/group-by';
import { edgesInto, OUTSIDE, type Edge, type Layer, type System } from '../../model/system';

export type Entry =
  | { layer: Layer; edge?: Edge }
  | { needsOf: Edge }
  | { otherWay: Edge }
  | { folded: number; prize: number };

/** For each level down to the row's own, whether more follows there. */
export type Row = Entry & { continues: boolean[] };

export interface Outline {
  rows: Row[];
  foldedLayers: number;
  omittedWays: number;
}

/** Rows kept back for other ways in, where layers alone would fill the page. */
const ROWS_FOR_WAYS = 8;

export function outlineOf(
  system: System,
  mostRows: number,
  matters: (item: Layer | Edge) => boolean,
): Outline {
  const { layers, edges } = system;
  const { entries } = Reach.of(system);
  const edgeOf = ({ index }: Layer): Edge | undefined =>
    entries[index] < 0 ? undefined : edges[entries[index]];
  const parentOf = (layer: Layer): number => edgeOf(layer)?.from ?? OUTSIDE;
  const children = groupBy(layers, parentOf);
  const downward = [...(children.get(OUTSIDE) ?? [])];
  for (const { index } of downward)
    for (const child of children.get(index) ?? []) downward.push(child);

  const under = layers.map((layer) => ({
    layers: 1,
    prize: layer.prize,
    weight: matters(layer) ? layer.prize + 1 : 0,
  }));
  for (const layer of downward.toReversed()) {
    const above = parentOf(layer);
    if (above !== OUTSIDE)
      for (const field of ['layers', 'prize', 'weight'] as const)
        under[above][field] += under[layer.index][field];
  }
  // A parent sorts before its children, so every prefix of this list is a connected tree.
  const byWorth = downward.toSorted(
    (a, b) =>
      under[b.index].weight - under[a.index].weight || under[b.index].prize - under[a.index].prize,
  );
  const hasFold = (shown: Set<Layer>, index: number): boolean =>
    children.get(index)?.some((child) => !shown.has(child)) === true;
  const needsUnder = (index: number): Entry[] => {
    const edge = index === OUTSIDE ? undefined : edgeOf(layers[index]);
    return edge?.needs.length ? [{ needsOf: edge }] : [];
  };
  const rowsFor = ({ index }: Layer): number => 1 + needsUnder(index).length;
  const rowCount = (shown: Set<Layer>): number =>
    [...shown].reduce((sum, layer) => sum + rowsFor(layer), 0) +
    [OUTSIDE, ...[...shown].map(({ index }) => index)].filter((index) => hasFold(shown, index))
      .length;
  const otherWayCount = edges.length - layers.filter(edgeOf).length;
  const roomForLayers = mostRows - Math.min(otherWayCount, ROWS_FOR_WAYS);
  let shown = new Set(byWorth.slice(0, roomForLayers));
  while (rowCount(shown) > roomForLayers) shown = new Set(byWorth.slice(0, shown.size - 1));
  // One layer takes no more room than the row that would count it.
  for (const index of [OUTSIDE, ...[...shown].map((layer) => layer.index)]) {
    const hidden = children.get(index)?.filter((child) => !shown.has(child)) ?? [];
    if (hidden.length === 1 && under[hidden[0].index].layers === 1 && rowsFor(hidden[0]) === 1)
      shown.add(hidden[0]);
  }

  const otherWays = new Set(
    [...shown]
      .flatMap((layer) => edgesInto(system, layer).filter((edge) => edge !== edgeOf(layer)))
      .sort((a, b) => Number(matters(b)) - Number(matters(a)))
      .slice(0, mostRows - rowCount(shown)),
  );

  // This recurses only over what is shown, which is at most a page.
  const rowsUnder = (index: number, above: boolean[]): Row[] => {
    const own = children.get(index) ?? [];
    const hidden = own.filter((child) => !shown.has(child)).map((child) => under[child.index]);
    const listed: Entry[] = [
      ...needsUnder(index),
      ...[...otherWays].filter(({ to }) => to === index).map((otherWay) => ({ otherWay })),
      ...own.filter((child) => shown.has(child)).map((layer) => ({ layer, edge: edgeOf(layer) })),
      ...(hidden.length > 0
        ? [
            {
              folded: hidden.reduce((sum, part) => sum + part.layers, 0),
              prize: hidden.reduce((sum, part) => sum + part.prize, 0),
            },
          ]
        : []),
    ];
    return listed.flatMap((entry, place) => {
      const continues = [...above, place < listed.length - 1];
      return [
        { ...entry, continues },
        ...('layer' in entry ? rowsUnder(entry.layer.index, continues) : []),
      ];
    });
  };
  return {
    rows: rowsUnder(OUTSIDE, []),
    foldedLayers: layers.length - shown.size,
    omittedWays: otherWayCount - otherWays.size,
  };
}
