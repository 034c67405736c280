// `npm run bench`. The sections are bundled as the product is, so that they time the same code.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../support/paths.js';

// Node would read these at the start of every child process, which no solver should be charged for.
delete process.env.NODE_EXTRA_CA_CERTS;

// As deep in the project as test/support, which finds the root from its own place.
const outfile = path.join(root, '.cache/bench/sections.mjs');
await build({
  entryPoints: [path.join(root, 'test/bench/sections.js')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
await import(pathToFileURL(outfile));
