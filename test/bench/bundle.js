// The benchmark's code is bundled as the product is, so that it times the same code.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../support/paths.js';

/** The path of a bundle of this file of test/bench. It takes the product's source from `checkout`. */
export async function bundled(name, checkout = root) {
  const isOwn = checkout === root;
  // As deep in the project as test/support, which finds the root from its own place.
  const outfile = path.join(root, `.cache/bench/${name}${isOwn ? '' : '-other'}.mjs`);
  await build({
    entryPoints: [path.join(root, `test/bench/${name}.js`)],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: isOwn ? [] : [productFrom(checkout)],
  });
  return outfile;
}

function productFrom(checkout) {
  return {
    name: 'product-from-checkout',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.\/\.\.\/server\// }, ({ path: module, importer }) =>
        importer.startsWith(path.join(root, 'test'))
          ? { path: counterpart(`${module.slice('../../'.length)}.ts`, checkout) }
          : undefined,
      );
    },
  };
}

/** The same file in the other checkout. If it has moved since, it is the one with most of its functions. */
function counterpart(file, checkout) {
  if (fs.existsSync(path.join(checkout, file))) return path.join(checkout, file);
  const wanted = functionsIn(path.join(root, file));
  const server = path.join(checkout, 'server');
  const candidates = fs
    .readdirSync(server, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => path.join(server, name))
    .map((other) => ({
      other,
      shared: functionsIn(other).filter((name) => wanted.includes(name)).length,
    }));
  return candidates.reduce((a, b) => (b.shared > a.shared ? b : a)).other;
}

const functionsIn = (file) =>
  fs.readFileSync(file, 'utf8').match(/(?<=^export function )\w+/gm) ?? [];
