// An ESLint rule against circles of imports. The usual `import/no-cycle` overlooks imports of types.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Each file's imports, kept until the file changes. */
const cache = new Map();

export const noImportCycles = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { cycle: 'Circle of imports: {{files}}. Give what they share a file of its own.' },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const chain = shortestChain(target, filename);
        if (!chain) continue;
        const files = [filename, ...chain].map((file) => path.relative(cwd, file)).join(' → ');
        const loc = sourceCode.getLocFromIndex(offset);
        context.report({ loc, messageId: 'cycle', data: { files } });
      }
    },
  }),
};

/** The files by which `start` imports `goal`, with both ends. Undefined if it does not. */
function shortestChain(start, goal) {
  const chains = new Map([[start, [start]]]);
  // A map's iterator also visits what is added meanwhile, so this is a breadth-first search.
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const { target } of importsOnDisk(file))
      if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

function importsOnDisk(file) {
  const modified = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (cache.get(file)?.modified !== modified)
    cache.set(file, { modified, imports: importsIn(file, fs.readFileSync(file, 'utf8')) });
  return cache.get(file).imports;
}

/** The project names its own files by a relative path with no extension. */
function importsIn(file, text) {
  const { importedFiles } = ts.preProcessFile(text);
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: path.resolve(path.dirname(file), `${fileName}.ts`),
      offset: pos,
    }));
}
