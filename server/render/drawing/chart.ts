// Draws the loss against a budget as a step chart. Its marks are badges with a key below, so that
// their captions cannot run into each other.
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { curveStepAfter, line } from 'd3-shape';
import { markup, type Drawing, type Markup } from './markup';
import type { Chart } from './scene';
import { LINE_HEIGHT, widthOf, wrap } from './typeset';

const PLOT_HEIGHT = 150;
const TOP = 52;
const BADGE = 9;
const SAMPLE = 24;
const COMPACT = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});

export interface DrawnChart extends Drawing {
  /** Where amounts lie in the drawing. */
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
}

export function drawChart(chart: Chart, width: number, plotHeight = PLOT_HEIGHT): DrawnChart {
  const { band, compared } = chart;
  const [lastBudget, lastPrize] = chart.steps[chart.steps.length - 1];
  const y = scaleLinear(
    [0, Math.max(chart.steps[0][1], lastPrize, ...chart.marks.map(({ prize }) => prize)) || 1],
    [TOP + plotHeight, TOP],
  ).nice(4);
  const left = Math.max(...y.ticks(4).map((tick) => widthOf(short(tick)))) + 12;
  const right = width - 24;
  const x = scaleLinear(
    [0, Math.max(lastBudget, band?.to ?? 0, ...chart.marks.map(({ budget }) => budget)) || 1],
    [left, right],
  ).nice(4);
  const floor = y(0);

  const steps = line(
    ([budget]) => x(budget),
    ([, prize]) => y(prize),
  )
    .curve(curveStepAfter)
    .digits(1);
  const marks = chart.marks
    .toSorted((a, b) => a.budget - b.budget)
    .map((mark, index) => ({ badge: String(index + 1), ...mark }));
  const badges = spread(
    marks.map(({ budget }) => x(budget)),
    2 * BADGE + 2,
    width - BADGE - 1,
  );
  const key = [
    ...marks.flatMap(({ badge, caption }) => (caption ? `(${badge}) ${caption}` : [])),
    ...(band ? [band.caption] : []),
    ...(chart.note ? [chart.note] : []),
  ].flatMap((text) => wrap(text, width));
  const [across, up] = [chart.across, chart.up].map((title) => wrap(title, width)[0]);
  const keyTop = floor + 3.5 * LINE_HEIGHT;

  const body = markup`<text class="muted" y="12">${up}</text>${band && markup`<rect class="band" x="${x(band.from)}" y="${TOP}" width="${x(band.to) - x(band.from)}" height="${plotHeight}"/>`}
${y.ticks(4).map((tick) => markup`<path class="grid" d="M${left} ${y(tick)}H${right}"/><text class="muted end" x="${left - 6}" y="${y(tick) + 4}">${short(tick)}</text>`)}
${x.ticks(4).map((tick) => markup`<text class="muted middle" x="${x(tick)}" y="${floor + LINE_HEIGHT + 2}">${short(tick)}</text>`)}
<text class="muted end" x="${width}" y="${floor + 2 * LINE_HEIGHT + 4}">${across}</text>
<path class="axis" d="M${left} ${TOP}V${floor}H${right}"/>
<path class="steps" d="${steps([...chart.steps, [x.domain()[1], lastPrize]]) ?? ''}"/>${compared && markup`<path class="steps second" d="${steps(compared.steps) ?? ''}"/>${namesOfCurves(compared.names, left)}`}
${marks.map(
  (
    { budget, prize, badge },
    index,
  ) => markup`<path class="axis" d="M${badges[index]} ${TOP - 12}L${x(budget)} ${TOP - 2}V${y(prize)}"/>
<circle class="marker" cx="${x(budget)}" cy="${y(prize)}" r="3.5"/><circle class="marker" cx="${badges[index]}" cy="${TOP - 12 - BADGE}" r="${BADGE}"/>
<text class="middle" x="${badges[index]}" y="${TOP - 8 - BADGE}">${badge}</text>`,
)}
${key.map((text, row) => markup`<text y="${keyTop + row * LINE_HEIGHT}">${text}</text>`)}`;
  return { width, height: keyTop + (key.length - 0.5) * LINE_HEIGHT, body, x, y };
}

/** A sample of each line with its name, in the room above the plot. */
function namesOfCurves([first, second]: [string, string], left: number): Markup {
  const entry = (name: string, style: string, start: number): Markup =>
    markup`<path class="steps ${style}" d="M${start} ${TOP - 21}h${SAMPLE}"/><text x="${start + SAMPLE + 6}" y="${TOP - 17}">${name}</text>`;
  return markup`${entry(first, '', left)}${entry(second, 'second', left + 2 * SAMPLE + widthOf(first))}`;
}

function short(amount: number): string {
  return COMPACT.format(amount);
}

/** Moves ascending positions apart by at least `gap`, without passing `limit`. */
function spread(positions: number[], gap: number, limit: number): number[] {
  let previous = -Infinity;
  return positions.map((position, index) => {
    previous = Math.min(
      Math.max(position, previous + gap),
      limit - gap * (positions.length - 1 - index),
    );
    return previous;
  });
}
