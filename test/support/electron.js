// Desktop VS Code runs the server on Electron as Node. This simulates what a script can see of that.
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from './paths.js';

const PRELOAD = `
const script = require('node:path').basename(process.argv[1] ?? '');
if (process.env.ELECTRON_RUN_AS_NODE && ['server.cjs', 'sectree.cjs'].includes(script)) {
  process.versions.electron = '34.5.1';
  require('node:fs').appendFileSync(__dirname + '/seen', script + ' ' + process.versions.electron + '\\n');
}`;

/** The environment in which Node runs this code before any script. */
export function preloading(code) {
  const folder = scratchFolder({ 'preload.cjs': code, seen: '' });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(path.join(folder, 'preload.cjs'))}` };
  return { env, folder };
}

/** Only our own scripts are deceived: code-server would take itself for the desktop. */
export function simulateElectron() {
  const { env, folder } = preloading(PRELOAD);
  return {
    env,
    /** Each script that was started as on Electron, with the version that it saw. */
    seen: () => fs.readFileSync(path.join(folder, 'seen'), 'utf8').split('\n').filter(Boolean),
  };
}
