// OWASP Threat Dragon, version 2. Each diagram becomes a system.
import type { Reading, Word } from '../draft';
import { InputError } from '../errors';
import { counted } from '../notices';
import type { Field } from './fields';
import { centerOf, contains, endsAcross, type Box, type Point } from './geometry';
import { loss, readingOf, step, type Network } from './network';

const COMPONENTS = ['actor', 'process', 'store'];
/** Some releases of Threat Dragon wrote the second spelling. */
const CURVES = ['trust-boundary-curve', 'trust-broundary-curve'];
const SHAPES = [...COMPONENTS, ...CURVES, 'flow', 'trust-boundary-box', 'td-text-block'];

const shapeOf = (cell: Field): string => cell.get('shape').text();
const nameOf = (cell: Field): string => cell.get('data').get('name').text();
const has = (cell: Field, flag: string): boolean => cell.get('data').get(flag).flag();
const endOf = (flow: Field, end: string): string => flow.get(end).get('cell').text();
const pointOf = (field: Field): Point => ({
  x: field.get('x').number(),
  y: field.get('y').number(),
});
const boxOf = (cell: Field): Box => ({
  ...pointOf(cell.get('position')),
  width: cell.get('size').get('width').number(),
  height: cell.get('size').get('height').number(),
});

export function readThreatDragon(root: Field): Reading {
  const diagrams = root.get('detail').get('diagrams').items();
  if (diagrams.some((diagram) => diagram.get('diagramJson').exists))
    throw new InputError(
      'This looks like Threat Dragon version 1. Open and save it in version 2, then import that.',
    );
  const version = root.get('version').text();
  if (Number.parseInt(version) > 2)
    throw new InputError(
      `This looks like Threat Dragon version ${Number.parseInt(version)}, and only version 2 can be imported.`,
    );
  const title = root.get('summary').get('title').text();
  const { drafts, notices } = readingOf(
    diagrams.map((diagram) =>
      networkOf(
        diagram.get('cells').items(),
        (diagrams.length > 1 && diagram.get('title').text()) || title,
      ),
    ),
    'Threat Dragon',
    'the outside enters at each actor, and where a flow over a public network ends. A flow is authenticated if one of its ends provides authentication. Threats and mitigations are not imported.',
  );
  const strange = diagrams
    .flatMap((diagram) => diagram.get('cells').items())
    .filter((cell) => !SHAPES.includes(shapeOf(cell)))
    .map((cell) => nameOf(cell) || shapeOf(cell));
  return {
    drafts,
    notices: [
      ...notices,
      ...counted(
        strange,
        'shape is of an unknown kind and is left out',
        'shapes are of an unknown kind and are left out',
      ),
    ],
  };
}

function networkOf(cells: Field[], title: string): Network {
  const shaped = (...shapes: string[]): Field[] =>
    cells.filter((cell) => shapes.includes(shapeOf(cell)));
  const components = shaped(...COMPONENTS);
  const flows = shaped('flow');
  const centers = new Map(
    components.toReversed().map((cell) => [cell.get('id').text(), centerOf(boxOf(cell))]),
  );
  const boxes = shaped('trust-boundary-box').map(boxOf);
  const curves = shaped(...CURVES).map((cell) =>
    [cell.get('source'), ...cell.get('vertices').items(), cell.get('target')].map(
      (point) => centers.get(point.get('cell').text()) ?? pointOf(point),
    ),
  );
  const crosses = (flow: Field): boolean => {
    const from = centers.get(endOf(flow, 'source'));
    const to = centers.get(endOf(flow, 'target'));
    if (!from || !to) return false;
    const path = [from, ...flow.get('vertices').items().map(pointOf), to];
    return (
      boxes.some((box) => contains(box, from) !== contains(box, to)) ||
      curves.some((curve) => endsAcross(path, curve))
    );
  };
  const authenticating = new Set(
    components
      .filter((cell) => has(cell, 'providesAuthentication'))
      .map((cell) => cell.get('id').text()),
  );
  const exposed = new Set(
    flows
      .filter((flow) => has(flow, 'isPublicNetwork'))
      .flatMap((flow) =>
        has(flow, 'isBidirectional')
          ? [endOf(flow, 'source'), endOf(flow, 'target')]
          : [endOf(flow, 'target')],
      ),
  );
  return {
    title,
    components: components.map((cell) => ({
      id: cell.get('id').text(),
      name: nameOf(cell) || shapeOf(cell),
      isEntry: shapeOf(cell) === 'actor' || exposed.has(cell.get('id').text()),
      isOutOfScope: has(cell, 'outOfScope'),
      prize: prizeOf(cell),
    })),
    flows: flows.map((flow) => ({
      name: nameOf(flow),
      from: endOf(flow, 'source'),
      to: endOf(flow, 'target'),
      bothWays: has(flow, 'isBidirectional'),
      cost: step(
        crosses(flow),
        ['source', 'target'].some((end) => authenticating.has(endOf(flow, end)))
          ? 'authenticated'
          : undefined,
      ),
    })),
  };
}

function prizeOf(cell: Field): Word | undefined {
  if (shapeOf(cell) === 'actor') return undefined;
  if (has(cell, 'storesCredentials')) return loss('credentials', 'a store of credentials');
  if (has(cell, 'handlesCardPayment'))
    return loss('payments', 'a process that handles card payments');
  return loss(shapeOf(cell), `a ${shapeOf(cell)}`);
}
