// Loaded with --require. At the exit, it writes the peak memory in bytes to file descriptor 3.
const fs = require('node:fs');
const { isMainThread } = require('node:worker_threads');

function peakKilobytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  // On Linux, maxRSS starts at the size of the parent, which is the benchmark.
  return Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]);
}

if (isMainThread) process.on('exit', () => fs.writeSync(3, String(1024 * peakKilobytes())));
