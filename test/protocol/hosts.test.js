// The server and the command on hosts other than a plain Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { Client } from '../support/client.js';
import { preloading, simulateElectron } from '../support/electron.js';
import { bin, read, root, scratchFolder } from '../support/paths.js';

const URI = 'untitled:a';
const MODEL = 'system s { budget 1 layer a cost 1 prize 5 }';
const AS_NODE = { ELECTRON_RUN_AS_NODE: '1' };

function installed(...bundles) {
  const folder = 'Visual Studio Code/Zoë #1 100%';
  const files = bundles.map((name) => [`${folder}/${name}`, read(`dist/${name}`)]);
  return path.join(scratchFolder(Object.fromEntries(files)), folder);
}

describe('hosts', () => {
  let client;
  afterEach(() => client?.stop());

  async function open(options) {
    client = await Client.start(options);
    await client.open(URI, MODEL);
  }

  for (const [script, ...args] of [['server.cjs'], ['sectree.cjs', 'lsp']]) {
    it(`${script} serves on Electron, from a folder with an awkward name`, async () => {
      const electron = simulateElectron();
      const folder = installed('sectree.cjs', 'command.cjs', 'server.cjs', 'worker.cjs');
      await open({
        command: [
          path.join(folder, script),
          ...args,
          '--stdio',
          `--clientProcessId=${process.pid}`,
        ],
        env: { ...electron.env, ...AS_NODE },
      });
      await client.seeHint(URI, /^takes 5 /);
      assert.equal(electron.seen()[0], `${script} 34.5.1`);
    });
  }

  it('the command reads its arguments on Electron', () => {
    const electron = simulateElectron();
    const printed = execFileSync(process.execPath, [bin, 'solve', 'examples/office.sectree'], {
      cwd: root,
      env: { ...process.env, ...electron.env, ...AS_NODE },
      encoding: 'utf8',
    });
    assert.match(printed, /91 of 133/);
    assert.deepEqual(electron.seen(), ['sectree.cjs 34.5.1']);
  });

  it('the solver works where it may not lower its priority', async () => {
    await open(
      preloading("require('node:os').setPriority = () => { throw new Error('EACCES'); };"),
    );
    await client.seeHint(URI, /^takes 5 /);
  });

  const NO_THREADS = `require('node:worker_threads').Worker = function () {
    throw new Error('no threads here');
  };`;
  for (const [lack, host, reason] of [
    ['threads', () => preloading(NO_THREADS), /could not start \(no threads here\)/],
    [
      'shared memory',
      () => preloading('delete globalThis.SharedArrayBuffer;'),
      /could not start \(SharedArrayBuffer is not defined\)/,
    ],
    [
      "the worker's file",
      () => ({ command: [path.join(installed('server.cjs'), 'server.cjs')] }),
      /Cannot find module .*worker\.cjs/,
    ],
  ]) {
    it(`without ${lack}, the user is told why, and the rest still works`, async () => {
      await open({ ...host(), options: { sectreeClient: true } });
      assert.match((await client.see('window/showMessage')).message, reason);
      assert.equal(await client.settled(URI), 'failed');
      assert.ok(!(await client.hints(URI)).includes('solving…'));
      assert.equal((await client.ask('documentSymbol', URI))[0].name, 's');
    });
  }
});
