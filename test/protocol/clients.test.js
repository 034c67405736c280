import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Client, WHOLE } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { generate, toText, unprovable } from '../support/families.js';

const URI = 'untitled:Untitled-1';
const office = (budget) => `system office {
  budget ${budget}
  layer network cost 3 prize 1 fixed {
    layer files cost 4 prize 40
    layer payroll cost 7 prize 90 { control lock adds 1 price 1 }
  }
  defend spend 1
}`;
const line = (number) => ({
  start: { line: number, character: 0 },
  end: { line: number, character: 99 },
});

describe('a client that declares every capability', () => {
  let client;
  beforeEach(async () => {
    client = await Client.start();
    await client.open(URI, office(10));
    await client.seeHint(URI, /^loss 91 → 41/);
  });
  afterEach(async () => assert.equal(await client.stop(), 0));

  it('gets hints, lenses and diagnostics, and is told to refresh', async () => {
    assert.deepEqual((await client.hints(URI)).slice(0, 2), ['takes 91 (69%) for 10', 'breached']);
    assert.equal(
      (await client.ask('codeLens', URI))[0].command.title,
      'Compute optimal attack: 91 of 131',
    );
    await eventually(() => client.diagnostics(URI)?.diagnostics.length === 2);
    const [attack, edge] = client.diagnostics(URI).diagnostics;
    assert.deepEqual(
      [attack.code, attack.relatedInformation.length, edge.code],
      ['optimal-attack', 2, 'best-edge'],
    );
    await client.see('workspace/inlayHint/refresh');
    await client.see('workspace/codeLens/refresh');
  });

  it('gets a link from a code to its entry in the docs', async () => {
    const { codeDescription } = await eventually(() =>
      client.diagnostics(URI).diagnostics.find(({ code }) => code === 'best-edge'),
    );
    const { hash } = new URL(codeDescription.href);
    assert.equal(
      fs.readFileSync(fileURLToPath(codeDescription.href), 'utf8').split('\n')[hash.slice(2) - 1],
      '### best-edge',
    );
  });

  it('is never shown a number of an earlier text', async () => {
    for (const [budget, prize] of [
      [7, 41],
      [14, 131],
      [3, 1],
      [10, 91],
    ]) {
      await client.edit(URI, office(budget));
      assert.match((await client.hints(URI))[0], new RegExp(`^(solving…|takes ${prize} )`));
      await client.seeHint(URI, new RegExp(`^takes ${prize} `));
    }
    const prizes = [undefined, 91, 41, 131, 1, 91];
    for (const { version, diagnostics } of client.all('textDocument/publishDiagnostics')) {
      for (const { message } of diagnostics.filter(({ code }) => code === 'optimal-attack'))
        assert.match(message, new RegExp(`takes ${prizes[version]} of`));
    }
  });

  it('keeps its numbers through an edit that changes none', async () => {
    await client.edit(URI, `// A note\n${office(10)}`);
    assert.equal((await client.hints(URI))[0], 'takes 91 (69%) for 10');
  });

  it('runs the lenses: progress and the route, the best edge, and the plan', async () => {
    await client.click(URI, 'Compute optimal attack');
    assert.match(
      (await client.see('window/showMessage')).message,
      /Route: network \(cost 3, prize 1\), payroll \(cost 7, prize 90\)\. Best to seal: payroll → 41/,
    );
    await client.see('$/progress', ({ value }) => value.kind === 'begin' && value.cancellable);
    await client.see('$/progress', ({ value }) => value.kind === 'end');

    await client.click(URI, 'Best edge');
    assert.deepEqual((await client.see('window/showDocument')).selection.start, {
      line: 4,
      character: 10,
    });

    client.answers['workspace/applyEdit'] = () => ({ applied: true });
    await client.click(URI, 'Apply plan');
    const [{ textDocument, edits }] = (await client.see('workspace/applyEdit')).edit
      .documentChanges;
    assert.deepEqual([textDocument.version, edits[0].newText], [1, ' bought']);
  });

  it('has its hints follow the attacker whose lens it clicked', async () => {
    await client.edit(URI, office('10 attacker kid budget 7'));
    await client.seeHint(URI, /^breached by attacker/);
    await client.request('workspace/executeCommand', {
      command: 'sectree.computeAttack',
      arguments: [{ uri: URI, attacker: 'kid' }],
    });
    assert.match((await client.hints(URI, line(3)))[0], /^breached by kid/);
  });

  it('has settings applied without a restart', async () => {
    const configure = (settings) => {
      client.answers['workspace/configuration'] = () => [settings];
      return client.notify('workspace/didChangeConfiguration', { settings: null });
    };
    await configure({ hints: { attack: false } });
    await eventually(async () => (await client.hints(URI))[0] === 'breached');

    await client.edit(URI, toText(generate('correlated', 300, 1)));
    await configure({ method: 'fptas', epsilon: 0.5 });
    await client.seeHint(URI, /^takes .* to .*, not proven/);
    await configure({ method: 'cost-table' });
    await eventually(() =>
      client
        .diagnostics(URI)
        .diagnostics.some(({ message }) =>
          /does not fit in memory\. Use the method 'auto'/.test(message),
        ),
    );
    await configure({ method: 'nonsense', timeLimit: 0 });
    await client.seeHint(URI, /^takes [\d,]+ \(/);
  });

  it('is answered during a solve that never ends, and can cancel it', async () => {
    await client.edit(URI, unprovable());
    const computing = client.click(URI, 'Compute optimal attack');
    const { token } = await client.see('$/progress', ({ value }) => value.kind === 'begin');
    await client.seeHint(URI, /not proven/);
    await client.notify('window/workDoneProgress/cancel', { token });
    assert.equal(await computing, null);
    await client.see('$/progress', ({ value }) => value.kind === 'end');
  });

  it('cancels such a solve by an edit', async () => {
    await client.edit(URI, unprovable());
    const computing = client.click(URI, 'Compute optimal attack');
    await client.seeHint(URI, /not proven/);
    await client.edit(URI, office(7));
    assert.equal(await computing, null);
    await client.seeHint(URI, /^takes 41 /);
  });

  it('keeps such a solve through an edit to another system', async () => {
    await client.edit(URI, unprovable() + office(10));
    let hasEnded = false;
    const computing = client.click(URI, 'Compute optimal attack').then(() => (hasEnded = true));
    const { token } = await client.see('$/progress', ({ value }) => value.kind === 'begin');
    await client.seeHint(URI, /not proven/);
    await client.edit(URI, unprovable() + office(7));
    await client.seeHint(URI, /^takes 41 /);
    assert.equal(hasEnded, false);
    await client.notify('window/workDoneProgress/cancel', { token });
    await computing;
  });

  it('has a what-if kept to its own attacker, and a tried plan charged to its defend', async () => {
    const editsFor = async (attacker, whatIf) => {
      const { edits } = await client.request('sectree/whatIfEdits', {
        uri: URI,
        attacker,
        whatIf: { seals: [], controls: [], ...whatIf },
      });
      return edits.map(({ range, newText }) => `${range.start.line}: ${newText}`);
    };
    assert.deepEqual(
      [await editsFor('attacker', { budget: '3' }), await editsFor('renamed', { budget: '3' })],
      [['1: 3'], []],
    );
    assert.equal((await editsFor('attacker', { controls: ['lock'], defense: 0 })).at(-1), '6: 0');
  });

  it('gets a rename that is tied to the version of the text', async () => {
    await client.edit(URI, office(7));
    const position = { line: 4, character: 12 };
    const { documentChanges } = await client.ask('rename', URI, { position, newName: 'wages' });
    const [{ textDocument, edits }] = documentChanges;
    assert.deepEqual([textDocument, edits[0].newText], [{ uri: URI, version: 2 }, 'wages']);
  });

  it('may reject every request without harm', async () => {
    for (const method of [
      'workspace/inlayHint/refresh',
      'workspace/codeLens/refresh',
      'window/workDoneProgress/create',
    ]) {
      client.answers[method] = () => Promise.reject(new Error('No.'));
    }
    await client.edit(URI, office(7));
    await client.click(URI, 'Compute optimal attack');
    await client.seeHint(URI, /^takes 41 /);
  });
});

describe('a client that has asked for a shutdown', () => {
  it('has every request refused as invalid, and can still exit', async () => {
    const client = await Client.start();
    await client.open(URI, office(10));
    await client.request('shutdown');
    await client.open('untitled:late', office(10));
    for (const method of ['textDocument/codeLens', 'sectree/dashboard', 'unknown', 'shutdown'])
      await assert.rejects(client.request(method, { textDocument: { uri: URI } }), {
        code: -32600,
      });
    await client.notify('exit');
    await client.exited;
    assert.equal(await client.stop(), 0);
    assert.equal(client.diagnostics('untitled:late'), undefined);
  });
});

describe('a client that cannot refresh', () => {
  let client;
  beforeEach(async () => {
    client = await Client.start({ capabilities: {}, options: { settings: { timeLimit: 0 } } });
    await client.open(URI, office(10));
    await client.seeHint(URI, /^takes 91/);
  });
  afterEach(() => client.stop());

  it('gets the answer from its first request after an edit', async () => {
    await client.edit(URI, office(7));
    assert.match((await client.hints(URI))[0], /^takes 41 /);
    await client.edit(URI, office(14));
    assert.match((await client.ask('codeLens', URI))[0].command.title, /: 131 of 131$/);
  });

  it('gets bounds from a solve that never ends, and other answers meanwhile', async () => {
    await client.edit(URI, unprovable());
    const hints = client.hints(URI);
    const outline = client.ask('documentSymbol', URI).then(() => 'outline');
    assert.equal(await Promise.race([hints, outline]), 'outline');
    await client.seeHint(URI, /not proven/);
  });

  it('gets no hints for a document that it closes while they wait', async () => {
    await client.edit(URI, unprovable());
    const hints = client.ask('inlayHint', URI, { range: WHOLE });
    await client.close(URI);
    assert.equal(await hints, null);
  });
});

describe('a client that declares none', () => {
  it('gets every result, and no message that it did not ask for', async () => {
    const client = await Client.start({ capabilities: {} });
    await client.open(URI, `\ufeff${office(10).replaceAll('\n', '\r\n')}`);
    await client.seeHint(URI, /^takes 91/);
    const position = { line: 4, character: 12 };
    assert.equal((await client.ask('hover', URI, { position })).contents.kind, 'plaintext');
    assert.ok((await client.ask('documentSymbol', URI)).every(({ location }) => location));
    assert.ok(
      (await client.ask('completion', URI, { position: { line: 1, character: 2 } })).items.every(
        (item) => !item.insertTextFormat,
      ),
    );
    assert.ok((await client.ask('rename', URI, { position, newName: 'x' })).changes[URI]);

    const [compute, edge] = await client.ask('codeAction', URI, {
      range: line(1),
      context: { diagnostics: [] },
    });
    for (const command of [compute, edge])
      await client.request('workspace/executeCommand', command);
    await client.see('window/showMessage', ({ message }) =>
      message.startsWith('Line 5: Sealing network → payroll'),
    );

    await client.notify('workspace/didChangeConfiguration', {
      settings: { sectree: { hints: { attack: false } } },
    });
    assert.equal((await client.hints(URI))[0], 'breached');
    assert.equal(await client.ask('inlayHint', 'untitled:closed', { range: WHOLE }), null);
    const methods = new Set(client.received.map(({ method }) => method));
    assert.deepEqual(
      methods,
      new Set(['textDocument/publishDiagnostics', 'window/showMessage', 'window/logMessage']),
    );
    assert.ok(
      client
        .diagnostics(URI)
        .diagnostics.every((found) => !found.relatedInformation && !found.codeDescription),
    );
    assert.equal(await client.stop(), 0);
  });
});
