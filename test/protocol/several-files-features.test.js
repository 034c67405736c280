import assert from 'node:assert/strict';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '../support/client.js';

const TEXTS = {
  maker:
    'system maker {\n  include "plant.sectree"\n  budget 10\n  require safe line\n  defend edges 1\n}\n',
  audit:
    'system audit {\n  INCLUDE "plant.sectree"\n  budget 1\n  require safe line\n  layer desk cost 1\n}\n',
  plant: 'PART plant {\n  layer line cost 3 prize 100\n}\n',
};
const LINE_IN_MAKER = { line: 3, character: 16 };

describe("the editor's features on a model in several files", () => {
  let folder;
  let client;
  const uriOf = (name) => pathToFileURL(path.join(folder, `${name}.sectree`)).href;
  const nameOf = (uri) => path.posix.basename(uri, '.sectree');
  const editedBy = ({ documentChanges }) =>
    documentChanges
      .map(
        ({ textDocument: { uri, version }, edits }) => `${nameOf(uri)} ${version} ${edits.length}`,
      )
      .sort();

  before(async () => {
    folder = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'sectree features ')));
    for (const [name, text] of Object.entries(TEXTS))
      writeFileSync(path.join(folder, `${name}.sectree`), text);
    client = await Client.start({
      options: { sectreeClient: true },
      workspaceFolders: [{ uri: pathToFileURL(folder).href, name: 'models' }],
      answers: { 'workspace/applyEdit': () => ({ applied: true }) },
    });
    await client.open(uriOf('maker'), TEXTS.maker);
    await client.settled(uriOf('maker'));
  });

  after(async () => {
    await client.stop();
    rmSync(folder, { recursive: true });
  });

  it('finds and renames a name also in another file that includes its part', async () => {
    const ask = (feature, params) =>
      client.ask(feature, uriOf('maker'), { position: LINE_IN_MAKER, ...params });
    const found = await ask('references', { context: { includeDeclaration: true } });
    assert.deepEqual(found.map(({ uri }) => nameOf(uri)).sort(), ['audit', 'maker', 'plant']);
    assert.deepEqual(editedBy(await ask('rename', { newName: 'belt' })), [
      'audit null 1',
      'maker 1 1',
      'plant null 1',
    ]);
    await assert.rejects(ask('rename', { newName: 'desk' }), /In 'audit.sectree': Another layer/);
  });

  it('applies a plan to both files in one edit', async () => {
    await client.request('workspace/executeCommand', {
      command: 'sectree.applyPlan',
      arguments: [{ uri: uriOf('maker') }],
    });
    const requests = client.all('workspace/applyEdit');
    assert.deepEqual(
      requests.map(({ edit }) => editedBy(edit)),
      [['maker 1 1', 'plant null 1']],
    );
  });

  it('completes and links paths, and offers nothing else for a typed quote or slash', async () => {
    const complete = (position) =>
      client.ask('completion', uriOf('maker'), {
        position,
        context: { triggerKind: 2, triggerCharacter: '"' },
      });
    const { items } = await complete({ line: 1, character: 11 });
    assert.deepEqual(items.map(({ label }) => label).sort(), ['audit.sectree', 'plant.sectree']);
    assert.equal(await complete({ line: 2, character: 2 }), null);
    const links = await client.ask('documentLink', uriOf('maker'));
    assert.deepEqual(
      links.map(({ target }) => target),
      [uriOf('plant')],
    );
  });

  it("takes the panel to a layer's own file", async () => {
    const layer = { uri: uriOf('maker'), system: 'maker', layer: 'line' };
    const { uri, range } = await client.request('sectree/layerLocation', layer);
    assert.deepEqual([uri, range.start], [uriOf('plant'), { line: 1, character: 8 }]);
  });

  it('tells the panel of an unsaved edit to a part, and exports it', async () => {
    const exported = async () =>
      (await client.request('sectree/export', { uri: uriOf('maker'), format: 'dot' })).text;
    assert.doesNotMatch(await exported(), /press/);
    client.received.length = 0;
    await client.open(uriOf('plant'), TEXTS.plant.replace('\n}', '\n  layer press cost 1\n}'));
    await client.see('sectree/otherFilesChanged', ({ uri }) => uri === uriOf('maker'));
    assert.match(await exported(), /press/);
    const cursor = { uri: uriOf('plant'), position: { line: 2, character: 9 } };
    assert.deepEqual(await client.request('sectree/layerAt', cursor), {
      system: 'maker',
      layer: 'press',
    });
  });
});
