// Random edits and requests over ten documents, and then a comparison with a fresh server.
import { isDeepStrictEqual } from 'node:util';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Client, WHOLE } from './client.js';
import { generate, toText } from './families.js';
import { filesIn, read } from './paths.js';
import { seeded } from './random.js';

const REQUESTS = [
  'hover',
  'completion',
  'definition',
  'references',
  'documentSymbol',
  'foldingRange',
  'codeLens',
  'codeAction',
  'inlayHint',
  'formatting',
  'semanticTokens/full',
];
const JUNK = ['{', '}', '"', '/*', ' layer ', '\n', '𝒜', ' cost ', '..'];
const OPTIONS = { sectreeClient: true, settings: { timeLimit: 0 } };

/** `onStep(step, client)` is awaited after each step. */
export async function soak(steps, { onStep, command } = {}) {
  const { between, pick } = seeded(5);
  const examples = filesIn('examples', '.sectree').map(read);
  const documents = Array.from({ length: 10 }, (_, index) =>
    TextDocument.create(
      `untitled:${index}`,
      'sectree',
      1,
      examples[index] ?? toText(generate('estate', 30 * index, index), 'defend edges 2'),
    ),
  );
  const client = await Client.start({ options: OPTIONS, command });
  const replace = (document, start, end, text) => {
    const range = { start: document.positionAt(start), end: document.positionAt(end) };
    TextDocument.update(document, [{ range, text }], 1);
    return client.edit(document.uri, text, range);
  };
  const request = (document) => {
    const position = document.positionAt(between(0, document.getText().length));
    const params = {
      position,
      range: { start: position, end: WHOLE.end },
      context: { diagnostics: [] },
      options: { tabSize: 2, insertSpaces: true },
    };
    return client.ask(pick(REQUESTS), document.uri, params);
  };

  for (const document of documents) await client.open(document.uri, document.getText());
  for (let step = 1; step <= steps; step++) {
    const document = pick(documents);
    const dice = between(1, 20);
    if (dice <= 8) {
      const digit = pick([
        ...document.getText().matchAll(/(?<=(?:budget|prize) )\d(?![\d.]*\w?\.\.)/g),
      ]);
      await replace(document, digit.index, digit.index + 1, String(between(1, 9)));
    } else if (dice <= 11) {
      const [offset, junk] = [between(0, document.getText().length), pick(JUNK)];
      await replace(document, offset, offset, junk);
      await request(document);
      await replace(document, offset, offset + junk.length, '');
    } else if (dice === 12) {
      await client.close(document.uri);
      await client.open(document.uri, document.getText());
    } else if (dice === 13) await client.click(document.uri, 'Compute optimal attack');
    else await request(document);
    await onStep?.(step, client);
  }

  const fresh = await Client.start({ options: OPTIONS });
  const answers = async (from, { uri }) => {
    // The same attacker's lens is clicked in both, since the hints follow it.
    await from.click(uri, 'Compute optimal attack');
    await from.hints(uri);
    await from.settled(uri);
    return [
      await from.ask('inlayHint', uri, { range: WHOLE }),
      await from.ask('codeLens', uri),
      from.diagnostics(uri).diagnostics,
    ];
  };
  const differing = [];
  for (const document of documents) {
    await fresh.open(document.uri, document.getText());
    if (!isDeepStrictEqual(await answers(client, document), await answers(fresh, document)))
      differing.push(document.uri);
  }
  await Promise.all([client.stop(), fresh.stop()]);
  return { compared: documents.length, differing };
}
