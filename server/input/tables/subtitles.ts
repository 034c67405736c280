// A header of two rows, such as "Loss" above "Min" and "Max".
import { BOUND_WORDS, looksLikeTitle } from './columns';
import { isFilled, type Grid, type Row } from './grid';
import { positionsTitled, type NamedColumns } from './header';
import { headerRowOf } from './sheet';

const BOUND = new RegExp(`^(?:${BOUND_WORDS.low.source}|${BOUND_WORDS.high.source})\\.?$`, 'i');

export function withOneHeaderRow(grid: Grid, named: NamedColumns): Grid {
  const top = headerRowOf(grid, named);
  const below = top && grid.rows.find(({ number }) => number === top.number + 1);
  if (!below || !holdsSubtitles(below, top, named)) return grid;
  const cells = Array.from({ length: Math.max(top.cells.length, below.cells.length) }, (_, at) => {
    const [title, subtitle] = [top, below].map((row) => (row.cells.at(at) ?? '').trim());
    if (subtitle === '' || subtitle === title) return title;
    // A title that spans columns stands in the first of them.
    const above = top.cells.slice(0, at + 1).findLast(isFilled) ?? '';
    return BOUND.test(subtitle) ? `${subtitle} ${above}` : `${above} (${subtitle})`;
  });
  return {
    ...grid,
    rows: grid.rows.flatMap((row) => (row === below ? [] : row === top ? { ...top, cells } : row)),
  };
}

/** A CSV file has no merged cells, so there only low and high ends under no name give it away. */
function holdsSubtitles(row: Row, top: Row, named: NamedColumns): boolean {
  // A note beside the table may be merged downwards too.
  const isTitle = (cell: string): boolean =>
    looksLikeTitle(cell) || named.some(({ header }) => positionsTitled([cell], header).length > 0);
  if (row.continuesAbove && row.cells.some((cell, at) => cell === top.cells[at] && isTitle(cell)))
    return true;
  const filled = row.cells.filter(isFilled);
  return (
    filled.length > 1 &&
    filled.every((cell) => BOUND.test(cell.trim())) &&
    row.cells.some((cell, at) => isFilled(cell) && !isFilled(top.cells.at(at) ?? ''))
  );
}
