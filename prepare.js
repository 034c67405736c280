// npm's `prepare`: builds the package, and makes up for two faults of npm's global installs.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const { env } = process;

if (!fs.existsSync('node_modules/esbuild')) installLibraries();
await import('./build.js');
if (isPackingTemporaryClone()) unlinkFromGlobalFolder();

/** A global install from a git URL or a fresh clone brings none (npm/cli#8440). */
function installLibraries() {
  const here = ['--global=false', '--location=project', '--prefix', process.cwd()];
  const options = ['--include=dev', '--ignore-scripts', '--no-dry-run', '--no-audit', '--no-fund'];
  execFileSync(process.execPath, [env.npm_execpath, 'ci', ...here, ...options], {
    // Standard output is npm's own, and may be JSON.
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

/** npm prepares its clone of a git URL twice: in an inner install, which it marks, and to pack it. */
function isPackingTemporaryClone() {
  return (
    /[\\/]_cacache[\\/]tmp[\\/]git-clone[^\\/]+$/.test(process.cwd()) && !env._PACOTE_NO_PREPARE_
  );
}

/**
 * The inner install puts a link to the clone where the package is about to be unpacked, and the
 * clone is then deleted (npm/cli#4148). This puts back the empty folder that was there.
 */
function unlinkFromGlobalFolder() {
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const installed = path.join(env.npm_config_global_prefix ?? '', modules, env.npm_package_name);
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== fs.realpathSync('.')) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
}
