// The cells of a Threat Dragon diagram, in the same terms for versions 1 and 2.
import type { Field } from './fields';

export interface Cell {
  id: string;
  /** As version 2 calls it. */
  shape: string;
  name: string;
  /** Holds flags such as `outOfScope`. */
  properties: Field;
  /** Holds the position and size, or the ends and vertices. */
  drawing: Field;
  /** The ids of the cells that a line is attached to. An end that is loose has an empty one. */
  source: string;
  target: string;
}

export const CURVE = 'trust-boundary-curve';

const OLDER_SHAPES = new Map([
  ['tm.Actor', 'actor'],
  ['tm.Process', 'process'],
  ['tm.Store', 'store'],
  ['tm.Flow', 'flow'],
  ['tm.Boundary', CURVE],
  // Some releases of version 2 wrote this spelling.
  ['trust-broundary-curve', CURVE],
]);

export function cellsOf(diagram: Field): Cell[] {
  const cells = diagram.get('cells');
  return cells.exists
    ? cells.items().map(fromVersion2)
    : diagram.get('diagramJson').get('cells').items().map(fromVersion1);
}

const shapeOf = (kind: Field): string => OLDER_SHAPES.get(kind.text()) ?? kind.text();

function fromVersion1(cell: Field): Cell {
  const labelled = cell.get('labels').items().at(0) ?? cell;
  return {
    id: cell.get('id').text(),
    shape: shapeOf(cell.get('type')),
    name: labelled.get('attrs').get('text').get('text').text(),
    properties: cell,
    drawing: cell,
    source: cell.get('source').get('id').text(),
    target: cell.get('target').get('id').text(),
  };
}

function fromVersion2(cell: Field): Cell {
  return {
    id: cell.get('id').text(),
    shape: shapeOf(cell.get('shape')),
    name: cell.get('data').get('name').text(),
    properties: cell.get('data'),
    drawing: cell,
    source: cell.get('source').get('cell').text(),
    target: cell.get('target').get('cell').text(),
  };
}
