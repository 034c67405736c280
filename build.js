// Bundles everything that runs into dist/, with the licenses of the libraries that it takes in.
import { execFileSync } from 'node:child_process';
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

/**
 * Large libraries that few runs need. Each is a file of its own, read only when a module that imports
 * it is loaded, so keep such modules behind an `await import()`.
 */
const LOADED_ON_DEMAND = [
  '@dagrejs/dagre',
  'csv-parse/sync',
  'csv-stringify/sync',
  'fflate',
  'iconv-lite',
  'ipaddr.js',
  'saxen',
  'yaml',
];
const fileOf = (library) => `library-${library.replace('@', '').replaceAll('/', '-')}`;

const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: library }) =>
      LOADED_ON_DEMAND.includes(library)
        ? { path: `./${fileOf(library)}.cjs`, external: true }
        : undefined,
    );
  },
};

// V8 tells sources apart only by their length, so bytecode must never outlive its source.
for (const file of fs.existsSync('dist') ? fs.readdirSync('dist') : [])
  if (file.endsWith('.bytecode')) fs.rmSync(path.join('dist', file), { force: true });

const results = await Promise.all([
  build({
    ...node,
    entryPoints: { sectree: 'server/cli/launch.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...node,
    entryPoints: { command: 'server/cli/main.ts' },
    plugins: [onDemand],
    // The launcher runs it as a script, which has only `require`.
    supported: { 'dynamic-import': false },
  }),
  build({
    ...node,
    entryPoints: {
      server: 'server/lsp/main.ts',
      worker: 'server/threads/worker.ts',
      extension: 'client/extension.ts',
    },
    plugins: [onDemand],
    external: ['vscode'],
  }),
  build({
    ...node,
    entryPoints: LOADED_ON_DEMAND.map((library) => ({ in: library, out: fileOf(library) })),
  }),
  build({ ...common, entryPoints: { panel: 'client/webview/main.ts' }, target: 'chrome122' }),
]);

// esbuild escapes what is not ASCII except in patterns. One such character makes V8 hold the whole source
// at two bytes a character, which slows every start of the command.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const command = fs.readFileSync('dist/command.cjs', 'utf8');
fs.writeFileSync('dist/command.cjs', command.replace(/[\u0080-\uffff]/g, escaped));

fs.chmodSync('dist/sectree.cjs', 0o755);
execFileSync(process.execPath, ['dist/sectree.cjs', 'solve', 'examples/office.sectree'], {
  env: { ...process.env, SECTREE_SAVE_BYTECODE: '1' },
});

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
