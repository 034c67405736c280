// Bundles everything that runs into dist/, with the licenses of the libraries that it takes in.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const common = {
  bundle: true,
  minify: true,
  metafile: true,
  outdir: 'dist',
  legalComments: 'none',
  logLevel: 'warning',
};
const node = { ...common, platform: 'node', target: 'node20', outExtension: { '.js': '.cjs' } };

const results = await Promise.all([
  build({
    ...node,
    entryPoints: { sectree: 'server/cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...node,
    entryPoints: {
      server: 'server/lsp/main.ts',
      worker: 'server/threads/worker.ts',
      extension: 'client/extension.ts',
    },
    external: ['vscode'],
  }),
  build({ ...common, entryPoints: { panel: 'client/webview/main.ts' }, target: 'chrome122' }),
]);

fs.chmodSync('dist/sectree.cjs', 0o755);

const libraries = new Set(
  results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
);
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...libraries].sort().map(noticeOf).join('\n\n'));

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(
    fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
  );
  const read = (pattern) => {
    const file = fs.readdirSync(folder).find((entry) => pattern.test(entry));
    return file && fs.readFileSync(path.join(folder, file), 'utf8');
  };
  const text = read(/^licen[cs]e/i) ?? /^Copyright[^]*/m.exec(read(/^readme/i) ?? '')?.[0];
  if (!text) throw new Error(`${name} is bundled, but its license was not found.`);
  return `===== ${name} ${version} (${license}) =====\n\n${text.trim()}\n`;
}
