// Writes a control that is yet to be bought, so that no figure of today changes.
import type { Fix } from '../../../grammar/mistake';
import { freeName } from '../names';
import { lastStatementEdit } from './insertions';
import { toSource } from '../quantity';
import type { Edge, Layer, System } from '../system';

/** A control needs a price to be valid, and only the user knows it. */
export const PRICE_PLACEHOLDER = '1 /* Put its real price here */';

/** Once bought, the control brings each of these ways into the layer to its new cost. */
export function addControlFix(
  text: string,
  system: System,
  layer: Layer,
  raises: readonly { edge: Edge; cost: number }[],
): Fix {
  const amounts = raises.map(({ edge, cost }) => toSource(cost - edge.cost, system.units.cost));
  const effects = raises.map(({ edge }, index) => `on ${edge.name} adds ${amounts[index]}`);
  const taken = new Set(system.controls.map(({ name }) => name));
  const name = freeName(`guard-${layer.name}`, (wanted) => taken.has(wanted));
  const control = `control ${name} price ${PRICE_PLACEHOLDER} { ${effects.join(' ')} }`;
  return {
    title: `Add a control to buy, which ${raises.length > 1 ? `guards these ${raises.length} ways in` : `adds ${amounts[0]}`}`,
    edits: [{ ...lastStatementEdit(text, system.syntax, control), placeholder: PRICE_PLACEHOLDER }],
  };
}
