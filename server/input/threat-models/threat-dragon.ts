// OWASP Threat Dragon, versions 1 and 2. Each diagram becomes a system.
import { InputError } from '../../files/input-error';
import type { Reading, Word } from '../draft';
import { counted } from '../notices';
import { cellsOf, CURVE, type Cell } from './dragon-cells';
import type { Field } from './fields';
import {
  borderToward,
  boxOf,
  centerOf,
  contains,
  distanceTo,
  endsAcross,
  pointOf,
  type Box,
  type Point,
} from './geometry';
import { loss, readingOf, step, type Network } from './network';

const COMPONENTS = ['actor', 'process', 'store'];
const BOX = 'trust-boundary-box';
const SHAPES = [...COMPONENTS, CURVE, BOX, 'flow', 'td-text-block'];
/** An end that is at most this many pixels from a shape looks attached to it. */
const TOUCHING_DISTANCE = 10;

const has = (cell: Cell, flag: string): boolean => cell.properties.get(flag).flag();
const shaped = (cells: Cell[], ...shapes: string[]): Cell[] =>
  cells.filter(({ shape }) => shapes.includes(shape));
const boxesById = (cells: Cell[]): Map<string, Box> =>
  new Map(cells.toReversed().map(({ id, drawing }) => [id, boxOf(drawing)]));
const verticesOf = ({ drawing }: Cell): Point[] => drawing.get('vertices').items().map(pointOf);
const loosePointOf = ({ drawing }: Cell, end: 'source' | 'target'): Point | undefined =>
  drawing.get(end).get('x').exists ? pointOf(drawing.get(end)) : undefined;

export function readThreatDragon(root: Field): Reading {
  const version = Number.parseInt(root.get('version').text());
  if (version > 2)
    throw new InputError(
      `This looks like Threat Dragon version ${version}, and only versions 1 and 2 can be imported.`,
    );
  const title = root.get('summary').get('title').text();
  const diagrams = root
    .get('detail')
    .get('diagrams')
    .items()
    .map((diagram, _, all) => {
      const cells = cellsOf(diagram);
      return {
        title: (all.length > 1 && diagram.get('title').text()) || title,
        cells,
        ...attachLooseEnds(cells),
      };
    });
  const { drafts, notices } = readingOf(
    // Routes between the same layers are numbered in order, so a mended one must not come first.
    diagrams.map(({ title, cells, asDrawn, mended }) =>
      networkOf(title, cells, [...asDrawn, ...mended]),
    ),
    'Threat Dragon',
    'the outside enters at each actor, and where a flow over a public network ends. A flow is authenticated if one of its ends provides authentication. Threats and mitigations are not imported.',
  );
  const strange = diagrams
    .flatMap(({ cells }) => cells)
    .filter(({ shape }) => !SHAPES.includes(shape))
    .map(({ name, shape }) => name || shape);
  return {
    drafts,
    notices: [
      ...notices,
      ...counted(
        diagrams.flatMap(({ mended }) => mended).map(({ name }) => name || 'unnamed'),
        'flow has a loose end on a shape, and is read as attached to it',
        'flows have a loose end on a shape, and are read as attached to it',
      ),
      ...counted(
        strange,
        'shape is of an unknown kind and is left out',
        'shapes are of an unknown kind and are left out',
      ),
    ],
  };
}

/** A flow is mended if each of its loose ends touches just one component. */
function attachLooseEnds(cells: Cell[]): { asDrawn: Cell[]; mended: Cell[] } {
  const boxes = [...boxesById(shaped(cells, ...COMPONENTS))];
  const componentAt = (point: Point | undefined): string => {
    if (!point) return '';
    const touched = boxes.filter(([, box]) => distanceTo(box, point) <= TOUCHING_DISTANCE);
    return touched.length === 1 ? touched[0][0] : '';
  };
  const asDrawn: Cell[] = [];
  const mended: Cell[] = [];
  for (const flow of shaped(cells, 'flow')) {
    const source = flow.source || componentAt(loosePointOf(flow, 'source'));
    const target = flow.target || componentAt(loosePointOf(flow, 'target'));
    const wasLoose = !flow.source || !flow.target;
    if (wasLoose && source && target && source !== target) mended.push({ ...flow, source, target });
    else asDrawn.push(flow);
  }
  return { asDrawn, mended };
}

/** Tells whether a flow crosses any trust boundary of the diagram. */
function crossingTest(cells: Cell[]): (flow: Cell) => boolean {
  const components = boxesById(shaped(cells, ...COMPONENTS));
  const boxes = shaped(cells, BOX).map(({ drawing }) => boxOf(drawing));
  const boundaries = boxesById(shaped(cells, BOX));
  const pathOf = (line: Cell): Point[] => {
    const [source, target] = (['source', 'target'] as const).map((end) => {
      const box = line[end] ? (components.get(line[end]) ?? boundaries.get(line[end])) : undefined;
      return box ? centerOf(box) : loosePointOf(line, end);
    });
    const path = [source ?? [], verticesOf(line), target ?? []].flat();
    if (path.length < 2) return path;
    // A curve stops at the border of a box, and does not divide what lies in it.
    const [first, last] = [line.source, line.target].map((id) => id && boundaries.get(id));
    if (first) path[0] = borderToward(first, path[1]);
    if (last) path[path.length - 1] = borderToward(last, path[path.length - 2]);
    return path;
  };
  const curves = shaped(cells, CURVE).map(pathOf);
  return (flow) => {
    if (![flow.source, flow.target].every((id) => id && components.has(id))) return false;
    const path = pathOf(flow);
    return (
      boxes.some((box) => contains(box, path[0]) !== contains(box, path[path.length - 1])) ||
      curves.some((curve) => endsAcross(path, curve))
    );
  };
}

function networkOf(title: string, cells: Cell[], flows: Cell[]): Network {
  const components = shaped(cells, ...COMPONENTS);
  const crosses = crossingTest(cells);
  const authenticating = new Set(
    components.filter((cell) => has(cell, 'providesAuthentication')).map(({ id }) => id),
  );
  const exposed = new Set(
    flows
      .filter((flow) => has(flow, 'isPublicNetwork'))
      .flatMap((flow) =>
        has(flow, 'isBidirectional') ? [flow.source, flow.target] : [flow.target],
      ),
  );
  return {
    title,
    components: components.map((cell) => ({
      id: cell.id,
      name: cell.name || cell.shape,
      isEntry: cell.shape === 'actor' || exposed.has(cell.id),
      isOutOfScope: has(cell, 'outOfScope'),
      prize: prizeOf(cell),
    })),
    flows: flows.map((flow) => ({
      name: flow.name,
      from: flow.source,
      to: flow.target,
      bothWays: has(flow, 'isBidirectional'),
      cost: step(
        crosses(flow),
        [flow.source, flow.target].some((id) => authenticating.has(id))
          ? 'authenticated'
          : undefined,
      ),
    })),
  };
}

function prizeOf(cell: Cell): Word | undefined {
  if (cell.shape === 'actor') return undefined;
  if (has(cell, 'storesCredentials')) return loss('credentials', 'a store of credentials');
  if (has(cell, 'handlesCardPayment'))
    return loss('payments', 'a process that handles card payments');
  return loss(cell.shape, `a ${cell.shape}`);
}
