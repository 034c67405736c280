import assert from 'node:assert/strict';
import { Client, WHOLE } from '../support/client.js';
import { shaped, toText } from '../support/families.js';
import { complete, ring } from '../support/networks.js';

const URI = 'untitled:large';
const SHAPES = {
  'a chain of 100,000 layers': () => shaped('chain', 100_000),
  'a star of 100,000 layers': () => shaped('star', 100_000),
  'a ring of 100,000 layers': () => ring(100_000),
  'a complete network of 300': () => complete(300),
};

for (const [title, make] of Object.entries(SHAPES)) {
  describe(`${title} in the editor`, () => {
    it('is served by every feature', async () => {
      const made = make();
      const {
        routes = [],
        layers: { length: size },
      } = made;
      const mentions = 2 + routes.filter(({ from, to }) => from === size || to === size).length;
      const client = await Client.start({
        options: { sectreeClient: true, settings: { timeLimit: 1 } },
      });
      try {
        await client.open(URI, toText(made, `require safe n${size}`));
        await client.settled(URI);
        const position = { line: 2, character: 16 };
        const lastLine = {
          start: { line: size + 2, character: 9 },
          end: { line: size + 2, character: 9 },
        };
        const ask = (feature, params) => client.ask(feature, URI, { position, ...params });

        assert.ok((await ask('inlayHint', { range: WHOLE })).length > size / 10);
        assert.equal((await ask('codeLens')).length, 3);
        assert.match((await ask('hover')).contents.value, /oute: outside → n/);
        assert.equal((await ask('definition'))[0].range.start.line, size + 2);
        assert.equal(
          (await ask('references', { context: { includeDeclaration: true } })).length,
          mentions,
        );
        assert.equal((await ask('documentHighlight')).length, mentions);
        assert.equal(
          (await ask('rename', { newName: 'last' })).documentChanges[0].edits.length,
          mentions,
        );
        assert.ok((await ask('completion')).items.length > 1);
        assert.equal((await ask('documentSymbol'))[0].children.length, size + routes.length + 2);
        assert.equal((await ask('foldingRange')).length, 1);
        assert.ok((await ask('semanticTokens/full')).data.length > 5 * size);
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
        assert.equal(scene.layers.length, size);
      } finally {
        await client.stop();
      }
    });
  });
}
