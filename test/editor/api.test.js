// Runs api.suite.cjs in a desktop VS Code if there is one, and otherwise in code-server.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { needs } from '../support/needs.js';
import { root, scratchFolder } from '../support/paths.js';
import { findChromium, startCodeServer } from './code-server.js';

const suite = path.join(root, 'test/editor/api.suite.cjs');
const INSTALLED = [
  '/usr/share/code/code',
  '/Applications/Visual Studio Code.app/Contents/MacOS/Code',
  '/Applications/Visual Studio Code.app/Contents/MacOS/Electron', // before 1.110
  `${process.env.LOCALAPPDATA}\\Programs\\Microsoft VS Code\\Code.exe`,
];
const desktop = process.env.VSCODE_EXECUTABLE ?? INSTALLED.find((file) => fs.existsSync(file));

const reportIn = (workspace) =>
  JSON.parse(fs.readFileSync(path.join(workspace, 'report.json'), 'utf8'));

async function runOnDesktop() {
  const workspace = scratchFolder();
  await runTests({
    vscodeExecutablePath: desktop,
    extensionDevelopmentPath: root,
    extensionTestsPath: suite,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${scratchFolder()}`],
  });
  return reportIn(workspace);
}

async function runInBrowser() {
  const host = await startCodeServer();
  try {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    await host.page.exposeFunction('codeAutomationLog', () => {});
    await host.page.exposeFunction('codeAutomationExit', finish);
    await host.open([
      ['extensionDevelopmentPath', host.remote(path.resolve(root))],
      ['extensionTestsPath', host.remote(suite)],
    ]);
    await finished;
    return reportIn(host.workspace);
  } finally {
    await host.stop();
  }
}

describe('the extension host', function () {
  this.timeout(900_000);
  needs(
    desktop ?? findChromium(),
    'Install VS Code or Chromium, or set VSCODE_EXECUTABLE, to run the editor tests.',
  );

  it('passes the API suite', async () => {
    const { lines, tests } = await (desktop ? runOnDesktop() : runInBrowser());
    console.log(lines.map((line) => `      ${line}`).join('\n'));
    assert.ok(tests > 0);
    assert.equal(lines.filter((line) => line.startsWith('pass')).length, tests);
  });
});
