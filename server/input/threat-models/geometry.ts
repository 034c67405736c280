// Threat Dragon draws its trust boundaries, so a crossing is a matter of geometry.
export interface Point {
  x: number;
  y: number;
}
export interface Box extends Point {
  width: number;
  height: number;
}

export const centerOf = ({ x, y, width, height }: Box): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

export const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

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
