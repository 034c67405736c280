// A model in several files, some open and some on the disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client, EVERY_CAPABILITY } from '../support/client.js';
import { eventually } from '../support/eventually.js';

const main = (budget, include = 'plants/ulm.sectree', name = 'firm') =>
  `system ${name} {\n  budget ${budget}\n  include "${include}"\n  layer till cost 2 prize 30\n}\n`;
const part = (prize) => `part ulm {\n  layer safe cost 3 prize ${prize}\n}\n`;
const [MAIN, PART] = ['main.sectree', 'plants/ulm.sectree'];

describe('a model in several files', () => {
  let client, top, folder, count;
  const uri = (name) => pathToFileURL(path.join(folder, name)).href;
  const open = (name) => client.open(uri(name), fs.readFileSync(path.join(folder, name), 'utf8'));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  const changed = (name, type = 2) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(name), type }] });
  const seeCode = (at, code) =>
    eventually(() => client.diagnostics(at)?.diagnostics.find((own) => own.code === code));
  const seeHints = (name, pattern) =>
    eventually(async () => pattern.test((await client.hints(uri(name))).join('\n')));
  const lenses = async (name) =>
    (await client.ask('codeLens', uri(name))).map(({ command }) => command.title);

  before(async () => {
    [top, count] = [fs.mkdtempSync(path.join(os.tmpdir(), 'sectree parts ')), 0];
    const workspace = {
      ...EVERY_CAPABILITY.workspace,
      workspaceFolders: true,
      didChangeWatchedFiles: { dynamicRegistration: true },
    };
    client = await Client.start({
      capabilities: { ...EVERY_CAPABILITY, workspace },
      options: { sectreeClient: true },
      workspaceFolders: [],
    });
  });
  beforeEach(async () => {
    folder = path.join(top, `firm ${count++}`);
    write(MAIN, main(5));
    write(PART, part(100));
    const event = { added: [{ uri: uri(''), name: 'firm' }], removed: [] };
    await client.notify('workspace/didChangeWorkspaceFolders', { event });
  });
  after(async () => {
    await client.stop();
    fs.rmSync(top, { recursive: true });
  });

  it('asks to be told of changes on the disk', () =>
    client.see('client/registerCapability', ({ registrations }) =>
      registrations.some(({ method }) => method === 'workspace/didChangeWatchedFiles'),
    ));

  it('shows a part in the system that includes it, though that file is not open', async () => {
    await open(PART);
    assert.equal(await client.settled(uri(PART)), 'exact');
    const hints = await client.ask('inlayHint', uri(PART), {
      range: { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } },
    });
    assert.deepEqual(
      hints.map(({ position }) => position),
      [{ line: 1, character: 29 }],
    );
    assert.deepEqual(await lenses(PART), []);
    const { range } = await seeCode(uri(PART), 'best-edge');
    assert.deepEqual(range.start, { line: 1, character: 8 });
    assert.ok(client.diagnostics(uri(PART)).diagnostics.every((own) => own.range.start.line === 1));
  });

  it('passes an unsaved edit on, and goes back to the disk when it is dropped', async () => {
    await open(MAIN);
    await client.seeHint(uri(MAIN), /^takes 130/);
    await open(PART);
    await client.edit(uri(PART), part(200));
    await client.seeHint(uri(MAIN), /^takes 230/);
    await client.close(uri(PART));
    await client.seeHint(uri(MAIN), /^takes 130/);
  });

  it('passes an edit of the including file on to the part', async () => {
    await Promise.all([open(MAIN), open(PART)]);
    await seeCode(uri(PART), 'best-edge');
    await client.edit(uri(MAIN), main(2));
    await seeCode(uri(MAIN), 'best-edge');
    await eventually(() =>
      client.diagnostics(uri(PART)).diagnostics.every(({ code }) => code !== 'best-edge'),
    );
  });

  it('follows the disk as a part changes, goes with its folder, and comes back', async () => {
    await open(MAIN);
    await client.seeHint(uri(MAIN), /^takes 130/);
    write(PART, part(300));
    await changed(PART);
    await client.seeHint(uri(MAIN), /^takes 330/);
    fs.rmSync(path.join(folder, 'plants'), { recursive: true });
    await changed('plants', 3);
    const { message, range } = await seeCode(uri(MAIN), 'unreadable-include');
    assert.match(message, /There is no such file/);
    assert.equal(range.start.line, 2);
    write(PART, part(400));
    await changed(PART, 1);
    await client.seeHint(uri(MAIN), /^takes 430/);
  });

  it('reports a mistake in a part that is not open there, until the model is closed', async () => {
    write(PART, 'part ulm {\n  layer safe cost 3 in nowhere\n}\n');
    await open(MAIN);
    assert.equal((await seeCode(uri(PART), 'unknown-name')).range.start.line, 1);
    assert.equal(await client.settled(uri(MAIN)), 'mistakes');
    assert.deepEqual(client.diagnostics(uri(MAIN)).diagnostics, []);
    await client.close(uri(MAIN));
    await eventually(() => client.diagnostics(uri(PART)).diagnostics.length === 0);
  });

  it('points related information into the other file', async () => {
    write(MAIN, main('5\n  require safe safe'));
    await open(MAIN);
    const { relatedInformation } = await seeCode(uri(MAIN), 'requirement-failed');
    const [{ location }] = relatedInformation;
    assert.deepEqual([location.uri, location.range.start.line], [uri(PART), 1]);
  });

  it('computes from a lens in a part that another part includes', async () => {
    write(PART, 'part ulm {\n  include "../spy.sectree"\n}\n');
    write('spy.sectree', 'part spies {\n  attacker spy budget 2\n}\n');
    await open('spy.sectree');
    await client.click(uri('spy.sectree'), 'Compute optimal attack');
    assert.match((await client.see('sectree/result')).summary, /spy.* 30/);
  });

  for (const [where, name, text] of [
    ['another file', 'other.sectree', main(1, PART, 'poor')],
    ['the same file', MAIN, main(5) + main(1, PART, 'poor')],
  ]) {
    it(`lets the user choose a system in ${where}`, async () => {
      write(name, text);
      await changed(name, 1);
      await open(PART);
      await seeCode(uri(PART), 'best-edge');
      assert.match((await lenses(PART))[0], /^Shown in firm \(.*main.sectree\): .* 2 systems$/);
      const before = await client.hints(uri(PART));
      client.answers['window/showMessageRequest'] = ({ actions }) =>
        actions.find(({ title }) => title.startsWith('poor'));
      await client.click(uri(PART), 'Shown in');
      assert.match((await lenses(PART))[0], /^Shown in poor/);
      await eventually(() =>
        client.diagnostics(uri(PART)).diagnostics.every(({ code }) => code !== 'best-edge'),
      );
      assert.notDeepEqual(await client.hints(uri(PART)), before);
    });
  }

  it('checks a part that nothing includes for syntax, until something does', async () => {
    const lone = uri('lone.sectree');
    await client.open(lone, 'part lone {\n  layer a cost 1 prize 7 in till\n}\n');
    await client.settled(lone);
    assert.deepEqual(
      client.diagnostics(lone).diagnostics.map(({ severity }) => severity),
      [4],
    );
    await client.open(uri(MAIN), main(5));
    await client.edit(uri(MAIN), main(5, 'lone.sectree'));
    await client.seeHint(uri(MAIN), /^takes 37/);
    await eventually(() =>
      client.diagnostics(lone).diagnostics.every(({ severity }) => severity !== 4),
    );
    await client.open(uri('broken.sectree'), 'part broken { layer }');
    await eventually(() =>
      client.diagnostics(uri('broken.sectree')).diagnostics.some(({ severity }) => severity === 1),
    );
  });

  it('knows an open part under a link and under another spelling of its URI', async () => {
    fs.symlinkSync(path.join(folder, 'plants'), path.join(folder, 'sites'), 'junction');
    await client.open(uri(MAIN), main(5, 'sites/ulm.sectree'));
    await client.open(uri(PART).replace('ulm', '%75lm'), part(500));
    await seeHints(MAIN, /takes 530/);
  });

  it('reads a path in other letter case, or says how to write it', async () => {
    await client.open(uri(MAIN), main(5, 'Plants/ULM.sectree'));
    if (fs.existsSync(path.join(folder, 'Plants'))) return seeHints(MAIN, /takes 130/);
    const { message } = await seeCode(uri(MAIN), 'unreadable-include');
    assert.match(message, /Did you mean 'plants\/ulm.sectree'/);
  });

  for (const encoding of ['utf8', 'utf16le']) {
    it(`reads a part that was saved as ${encoding} with a byte-order mark`, async () => {
      write(PART, Buffer.from(`\ufeff${part(600)}`, encoding));
      await open(MAIN);
      await client.seeHint(uri(MAIN), /^takes 630/);
    });
  }

  it('finds the system at the far end of 1,000 includes', async () => {
    write(MAIN, main(5, '1.sectree'));
    for (let step = 1; step < 1000; step++)
      write(`${step}.sectree`, `part p { include "${step + 1}.sectree" }`);
    write('1000.sectree', part(100));
    await open('1000.sectree');
    assert.match((await seeCode(uri('1000.sectree'), 'best-edge')).message, /safe/);
  });

  it('says why a document that is not on a disk includes nothing', async () => {
    for (const [at, reason] of [
      ['untitled:Untitled-1', /Save it first/],
      ['vscode-vfs://github/owner/main.sectree', /only from a file on a disk/],
    ]) {
      await client.open(at, main(5));
      assert.match((await seeCode(at, 'unreadable-include')).message, reason);
    }
  });
});
