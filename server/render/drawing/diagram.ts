// The diagram of a scene. The panel, the SVG file and the report all use this drawing.
import type { Line } from './box';
import type { DrawnDiagram } from './drawn-diagram';
import type { Unfolded } from './fold';
import { NEED } from './needs';
import { drawNetwork } from './network';
import type { Mark, Scene } from './scene';
import { MARKS } from './style';
import { drawTree } from './tree';

export function drawDiagram(
  scene: Scene,
  unfolded: Unfolded = { opened: new Map() },
): DrawnDiagram {
  return scene.isNetwork
    ? drawNetwork(scene, unfolded)
    : { ...drawTree(scene, unfolded), omissions: [] };
}

/** One entry for each mark that the scene uses, one for any needs, and last one for the figures on edges. */
export function legendOf({ layers, edges, units, isPlain }: Scene, planName?: string): Line[] {
  const used = (Object.keys(MARKS) as Mark[]).filter((mark) =>
    [layers, edges].some((marked) => marked.some(({ marks }) => marks[mark])),
  );
  const meaningOf = (mark: Mark): string =>
    mark === 'planned' && planName ? `in plan ${planName}` : MARKS[mark].meaning;
  const unit = units.cost.label;
  return [
    ...used.map((mark) => ({ text: `${MARKS[mark].symbol} ${meaningOf(mark)}`, style: mark })),
    ...(edges.some(({ needs }) => needs)
      ? [{ text: `${NEED.symbol} ${NEED.meaning}`, style: '' }]
      : []),
    {
      text: `${isPlain ? 'Lines show the effort' : 'Edges show their cost'}${unit ? ` in ${unit}` : ''}.`,
      style: 'muted',
    },
  ];
}
