import assert from 'node:assert/strict';
import { Client, WHOLE } from '../support/client.js';
import { shaped, toText } from '../support/families.js';

const URI = 'untitled:large';
const SIZE = 100_000;

for (const shape of ['chain', 'star']) {
  describe(`a ${shape} of 100,000 layers in the editor`, () => {
    it('is served by every feature', async () => {
      const client = await Client.start({
        options: { sectreeClient: true, settings: { timeLimit: 1 } },
      });
      try {
        await client.open(URI, toText(shaped(shape, SIZE), `require safe n${SIZE}`));
        await client.settled(URI);
        const position = { line: 2, character: 16 };
        const lastLine = {
          start: { line: SIZE + 2, character: 9 },
          end: { line: SIZE + 2, character: 9 },
        };
        const ask = (feature, params) => client.ask(feature, URI, { position, ...params });

        assert.ok((await ask('inlayHint', { range: WHOLE })).length > 10_000);
        assert.equal((await ask('codeLens')).length, 3);
        assert.match((await ask('hover')).contents.value, /Route: outside → n1/);
        assert.equal((await ask('definition'))[0].range.start.line, SIZE + 2);
        assert.equal(
          (await ask('references', { context: { includeDeclaration: true } })).length,
          2,
        );
        assert.equal((await ask('documentHighlight')).length, 2);
        assert.equal((await ask('rename', { newName: 'last' })).changes[URI].length, 2);
        assert.ok((await ask('completion')).isIncomplete);
        assert.equal((await ask('documentSymbol'))[0].children.length, SIZE + 2);
        assert.equal((await ask('foldingRange')).length, 1);
        assert.ok((await ask('semanticTokens/full')).data.length > 5 * SIZE);
        assert.deepEqual(
          await ask('formatting', { options: { tabSize: 2, insertSpaces: true } }),
          [],
        );
        assert.ok(
          (await ask('codeAction', { range: lastLine, context: { diagnostics: [] } })).length > 0,
        );
        const { scene } = await client.request('sectree/dashboard', {
          uri: URI,
          whatIf: { seals: ['n9'], controls: [] },
          complete: true,
        });
        assert.equal(scene.layers.length, SIZE);
      } finally {
        await client.stop();
      }
    });
  });
}
