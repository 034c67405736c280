// Devici writes every shape on its canvas as a component of the Open Threat Model. Each names
// itself as its trust zone, so only the drawing tells which boundary it lies in.
import type { Field } from './fields';
import { boxOf, centerOf, contains, type Box } from './geometry';

const typeOf = (component: Field): string => component.get('type').text();

export const isBoundary = (component: Field): boolean => typeOf(component) === 'trustBoundaryNode';
export const isNote = (component: Field): boolean => typeOf(component) === 'stickerNode';
export const isExternalEntity = (component: Field): boolean =>
  typeOf(component) === 'externalEntityNode';

interface Placed {
  id: string;
  canvas: string;
  box: Box;
}

function placesOf(component: Field): Placed[] {
  return component
    .get('representations')
    .items()
    .filter((shape) => shape.get('position').exists && shape.get('size').get('width').exists)
    .map((shape) => ({
      id: component.get('id').text(),
      canvas: shape.get('representation').text(),
      box: boxOf(shape),
    }));
}

/** For each component of Devici's, the id of the smallest boundary around it, or an empty one. */
export function drawnZones(components: Field[]): Map<string, string> {
  const areaOf = ({ box }: Placed): number => box.width * box.height;
  const boundaries = components
    .filter(isBoundary)
    .flatMap(placesOf)
    .sort((a, b) => areaOf(a) - areaOf(b));
  const zones = new Map<string, string>();
  for (const component of components) {
    const id = component.get('id').text();
    const isOwnZone = component.get('parent').get('trustZone').text() === id;
    if (!isOwnZone || !typeOf(component).endsWith('Node')) continue;
    const places = placesOf(component);
    const around = boundaries.find((boundary) =>
      places.some(
        ({ canvas, box }) => canvas === boundary.canvas && contains(boundary.box, centerOf(box)),
      ),
    );
    zones.set(id, around?.id ?? '');
  }
  return zones;
}
