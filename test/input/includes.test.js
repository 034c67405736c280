// A Threagile model in several files, from the command and from the editor with a stand-in for VS Code.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { importUploads } from '../../server/lsp/import';
import { sectree } from '../support/command.js';
import { root, scratchFolder } from '../support/paths.js';

const require = createRequire(import.meta.url);
const [{ text: bundle }] = buildSync({
  entryPoints: [path.join(root, 'client/import.ts')],
  bundle: true,
  write: false,
  platform: 'node',
  external: ['vscode', 'vscode-languageclient'],
}).outputFiles;

function byCommand(files) {
  const { stdout, stderr } = sectree(['import', path.join(scratchFolder(files), 'main.yaml')]);
  return stdout ? { text: stdout } : { refusal: stderr };
}

async function byEditor(files) {
  const shown = {};
  const readFile = (uri) => {
    if (!(uri.path in files)) throw new Error('The file does not exist.');
    return files[uri.path];
  };
  const vscode = {
    Selection: Object,
    TextEditorRevealType: {},
    Uri: { joinPath: (uri, ...parts) => ({ path: path.posix.join(uri.path, ...parts) }) },
    workspace: {
      fs: { stat: (uri) => ({ size: readFile(uri).length }), readFile },
      openTextDocument: ({ content }) => (shown.text = content),
    },
    window: {
      showTextDocument: () => ({ document: { lineAt: () => ({ range: {} }) }, revealRange() {} }),
      showWarningMessage() {},
      showErrorMessage: (_, { detail }) => (shown.refusal = detail),
    },
  };
  const module = {};
  compileFunction(bundle, ['module', 'require'])(module, (name) =>
    name.startsWith('vscode') ? vscode : require(name),
  );
  const ask = (_, request) => importUploads(request).catch(({ message }) => ({ refusal: message }));
  await module.exports.importModel({ ask }, { path: 'main.yaml' });
  return shown;
}

const FILES = {
  'main.yaml': `title: Ferry
includes: [parts/web.yaml, data.yaml]
technical_assets:
  Web: { id: web, internet: no, description: Sells tickets, data_assets_stored: [fares] }`,
  'parts/web.yaml': `includes: [store.yaml, ../data.yaml]
technical_assets:
  Web:
    id: web
    internet: yes
    description: Runs in a container
    data_assets_stored: [cards]
    communication_links: { Query: { target: store } }`,
  'parts/store.yaml': 'technical_assets: { Store: { id: store, confidentiality: internal } }',
  'data.yaml': `data_assets:
  Fares: { id: fares, confidentiality: public }
  Cards: { id: cards, confidentiality: confidential }`,
};

const REFUSED = [
  ['includes: [gone.yaml]', /included file 'parts\/gone.yaml'/],
  [
    'includes: [web.yaml]',
    /circle: 'parts\/web.yaml' includes 'parts\/store.yaml' includes 'parts\/web.yaml'/,
  ],
  ['includes: [../main.yaml]', /circle: .*'main.yaml'/],
  [
    'technical_assets: { Web: { id: www } }',
    /'technical_assets.Web.id' is 'web' in the main file, but 'www' in 'parts\/store.yaml'/,
  ],
  ['technical_assets: 5', /In 'parts\/store.yaml': The field 'technical_assets' must be a mapping/],
  ['a: [', /'parts\/store.yaml': This YAML cannot be read/],
];

for (const [door, importing] of Object.entries({ command: byCommand, editor: byEditor })) {
  describe(`a Threagile model with includes, in the ${door}`, () => {
    it('is merged from files that are found from the one that names them', async () => {
      const { text } = await importing(FILES);
      assert.deepEqual(text.match(/(?<=^ +)(layer|route) .*/gm), [
        'layer Web cost entry prize loss-high',
        'layer Store prize loss-low',
        'route Web-to-Store from Web to Store via "Query" cost within-open',
      ]);
    });

    for (const [store, cause] of REFUSED) {
      it(`is refused with the cause where a part says "${store}"`, async () => {
        assert.match((await importing({ ...FILES, 'parts/store.yaml': store })).refusal, cause);
      });
    }
  });
}

describe('an included file', () => {
  it('is never overwritten by the model', () => {
    const cwd = scratchFolder(FILES);
    const { stderr } = sectree(['import', 'main.yaml', '-o', 'data.yaml', '--force'], { cwd });
    assert.match(stderr, /This is the input/);
    assert.equal(fs.readFileSync(path.join(cwd, 'data.yaml'), 'utf8'), FILES['data.yaml']);
  });

  it('is found from the working folder for standard input', () => {
    const { stdout } = sectree(['import', '-'], {
      cwd: scratchFolder(FILES),
      input: FILES['main.yaml'],
    });
    assert.match(stdout, /layer Store/);
  });
});
