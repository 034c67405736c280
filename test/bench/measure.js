export const SEEDS = [1, 2, 3, 4, 5];

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, time: performance.now() - start };
}

export async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Of runs that each have a `time`. */
export const medianRun = (runs) =>
  runs.toSorted((a, b) => a.time - b.time)[Math.floor((runs.length - 1) / 2)];

/** The median of five runs. */
export const typical = (work) => medianRun(Array.from({ length: 5 }, () => timed(work)));

/** The median run of each. They take turns, so that a busy moment of the machine falls on all alike. */
export function takingTurns(runners, rounds) {
  const table = Array.from({ length: rounds }, () => runners.map((run) => run()));
  return runners.map((_, column) => medianRun(table.map((round) => round[column])));
}

export function clockFor(seconds) {
  const end = performance.now() + 1000 * seconds;
  return { expired: () => performance.now() > end };
}

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const rounded = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 2 });
export const milliseconds = (time) =>
  time >= 995 ? `${rounded(time / 1000)} s` : `${rounded(time)} ms`;
export const times = (ratio) => `${rounded(ratio)}×`;
export const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;
export const percent = (share) => `${rounded(100 * share)}%`;
export const relativeGap = ({ lower, upper }) => (lower === upper ? 0 : 1 - lower / upper);
export const gapOf = (lower, upper) =>
  lower === upper ? 'none' : percent(relativeGap({ lower, upper }));

export const largest = (runs, field) => Math.max(...runs.map((run) => run[field]));

export const proofColumns = (seconds) => [`Proven in ${seconds} s`, 'Slowest proof', 'Widest gap'];

/** The cells under `proofColumns`, for runs that each have `lower`, `upper` and `time`. */
export function proofCells(runs) {
  const proven = runs.filter(({ lower, upper }) => lower === upper);
  const widest = runs.reduce((a, b) => (relativeGap(b) > relativeGap(a) ? b : a));
  return [
    `${proven.length} of ${runs.length}`,
    proven.length > 0 ? milliseconds(largest(proven, 'time')) : '',
    gapOf(widest.lower, widest.upper),
  ];
}

export const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHeader(header) {
  printRow(header);
  printRow(header.map(() => '---'));
}

/** As a Markdown table, ready for docs/performance.md. */
export function print(header, rows) {
  printHeader(header);
  for (const cells of rows) printRow(cells);
  console.log();
}
