import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { root, scratchFolder } from './paths.js';

let vsix;

/** The extension, packaged once from what is built. */
export function packageExtension() {
  if (!vsix) {
    vsix = path.join(scratchFolder(), 'sectree.vsix');
    execFileSync('npm', ['run', 'vsix', '--', '--out', vsix], { cwd: root, stdio: 'pipe' });
  }
  return vsix;
}
