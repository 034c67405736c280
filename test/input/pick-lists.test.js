// The editor's import command, with a stand-in for VS Code that answers its pick lists.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { importFiles } from '../../server/input/import';
import { workbook } from './workbooks.js';

const require = createRequire(import.meta.url);
const [{ text: bundle }] = buildSync({
  entryPoints: [fileURLToPath(new URL('../../client/import.ts', import.meta.url))],
  bundle: true,
  write: false,
  platform: 'node',
  external: ['vscode', 'vscode-languageclient'],
}).outputFiles;

const server = {
  async ask(_, { files, options }) {
    const sources = files.map(({ name, base64 }) => ({
      name,
      bytes: Buffer.from(base64, 'base64'),
    }));
    try {
      return await importFiles(sources, options);
    } catch ({ message, doubt }) {
      return { refusal: message, doubt };
    }
  },
};

/** Each answer lists the labels to pick; one that is missing dismisses its list. */
async function importing(files, ...answers) {
  const seen = { offered: [] };
  const vscode = {
    Selection: Object,
    TextEditorRevealType: {},
    workspace: {
      fs: { stat: () => ({ size: 1 }), readFile: ({ path }) => files[path] },
      openTextDocument: ({ content }) => (seen.text = content),
    },
    window: {
      showQuickPick(items, { canPickMany }) {
        seen.offered.push(items.map(({ label }) => label));
        const picked = answers.shift()?.map((own) => items.find(({ label }) => label === own));
        return canPickMany ? picked : picked?.[0];
      },
      showTextDocument: () => ({ document: { lineAt: () => ({ range: {} }) }, revealRange() {} }),
      showWarningMessage() {},
      showErrorMessage: (_, { detail }) => assert.fail(detail),
    },
  };
  const module = {};
  compileFunction(bundle, ['module', 'require'])(module, (name) =>
    name.startsWith('vscode') ? vscode : require(name),
  );
  await module.exports.importModel(
    server,
    Object.keys(files).map((path) => ({ path })),
  );
  return seen;
}

const assets = (zone) => [
  ['asset', 'zone', 'effort', 'loss'],
  ['db', zone, 1, 2],
];
const links = (to) => [
  ['from', 'to', 'cost'],
  ['A', to, 3],
];
const FILES = {
  'assets.xlsx': workbook({ North: assets('A'), South: assets('B'), Planned: assets('C') }),
  'links.xlsx': workbook({ Now: links('B'), Next: links('C') }),
};

describe("the editor's import", () => {
  it('asks for the sheets of each workbook, and then for the entries', async () => {
    const { offered, text } = await importing(FILES, ['North', 'South'], ['Now'], ['B/db']);
    assert.deepEqual(offered, [
      ['North', 'South', 'Planned'],
      ['Now', 'Next'],
      ['A/db', 'B/db', 'A', 'B'],
    ]);
    assert.match(text, /from A to B cost 3\n.*from outside to db-2 /);
  });

  it('opens the model even if no entry is picked', async () => {
    assert.match((await importing(FILES, ['North', 'South'], ['Now'])).text, /A cost infinity/);
  });

  it('asks for the ends of a table that turns out to list links', async () => {
    const files = { 'flows.csv': Buffer.from('Von,Nach\noutside,shop') };
    const { text } = await importing(files, ['None: the rows are links'], ['Von'], ['Nach']);
    assert.match(text, /from outside to shop /);
  });

  it('opens nothing if no sheet is picked', async () => {
    for (const answer of [undefined, []])
      assert.deepEqual(await importing(FILES, answer), {
        offered: [['North', 'South', 'Planned']],
      });
  });
});
