export const SEEDS = [1, 2, 3, 4, 5];

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, time: performance.now() - start };
}

/** The median of five runs. */
export function typical(work) {
  return Array.from({ length: 5 }, () => timed(work)).sort((a, b) => a.time - b.time)[2];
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
export const gapOf = (lower, upper) =>
  lower === upper ? 'none' : `${rounded((100 * (upper - lower)) / upper)}%`;

/** As a Markdown table, ready for docs/performance.md. */
export function print(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows])
    console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

// On Linux, maxRSS starts at the size of the parent, which is this benchmark.
export const PRINT_PEAK = `if (require('node:worker_threads').isMainThread)
  process.on('exit', () => console.error(process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]
  : process.resourceUsage().maxRSS));`;
