// Some tools only draw their trust boundaries, so a crossing is a matter of geometry.
import type { Field } from './fields';

export interface Point {
  x: number;
  y: number;
}
export interface Box extends Point {
  width: number;
  height: number;
}

export const pointOf = (field: Field): Point => ({
  x: field.get('x').number(),
  y: field.get('y').number(),
});

export const boxOf = (shape: Field): Box => ({
  ...pointOf(shape.get('position')),
  width: shape.get('size').get('width').number(),
  height: shape.get('size').get('height').number(),
});

export const centerOf = ({ x, y, width, height }: Box): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

export const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

export const distanceTo = (box: Box, { x, y }: Point): number =>
  Math.hypot(
    Math.max(box.x - x, 0, x - box.x - box.width),
    Math.max(box.y - y, 0, y - box.y - box.height),
  );

/** Where the line from the center of a box through a point meets its border. */
export function borderToward(box: Box, point: Point): Point {
  const center = centerOf(box);
  const [dx, dy] = [point.x - center.x, point.y - center.y];
  const scale = Math.min(box.width / Math.abs(dx), box.height / Math.abs(dy)) / 2;
  return Number.isFinite(scale) ? { x: center.x + dx * scale, y: center.y + dy * scale } : center;
}

const isLeftOf = (a: Point, b: Point, point: Point): boolean =>
  (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

/** A path that crosses a line twice ends on the side where it began. */
export function endsAcross(path: Point[], line: Point[]): boolean {
  let isAcross = false;
  for (let i = 1; i < path.length; i++)
    for (let j = 1; j < line.length; j++)
      if (
        isLeftOf(path[i - 1], path[i], line[j - 1]) !== isLeftOf(path[i - 1], path[i], line[j]) &&
        isLeftOf(line[j - 1], line[j], path[i - 1]) !== isLeftOf(line[j - 1], line[j], path[i])
      )
        isAcross = !isAcross;
  return isAcross;
}
