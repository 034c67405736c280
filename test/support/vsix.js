import path from 'node:path';
import { npm } from './npm.js';
import { root, scratchFolder } from './paths.js';

let vsix;

/** The extension, packaged once from what is built. */
export function packageExtension() {
  if (!vsix) {
    vsix = path.join(scratchFolder(), 'sectree.vsix');
    npm(root, ['run', 'vsix', '--', '--out', vsix]);
  }
  return vsix;
}
