// The packaged extension in VS Code, with its server seeing the process object of the desktop.
import assert from 'node:assert/strict';
import { simulateElectron } from '../support/electron.js';
import { needs } from '../support/needs.js';
import { read } from '../support/paths.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

describe('the installed extension, as on Electron', function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  const { NODE_OPTIONS = '' } = process.env;
  let editor, electron;

  before(async () => {
    electron = simulateElectron();
    Object.assign(process.env, electron.env);
    const model = read('examples/office.sectree').replace(/^ +budget 10/m, '$&0');
    editor = await Workbench.start({ files: { 'office.sectree': model } });
  });
  after(() => {
    process.env.NODE_OPTIONS = NODE_OPTIONS;
    return editor?.stop();
  });

  it('shows hints, lenses and warnings', async () => {
    await editor.open('office.sectree');
    await editor.seeLine(/budget 100 +» takes 133/);
    await editor.see(() => editor.lenses(), /Compute optimal attack: 133 of 133/);
    await editor.page.locator('.squiggly-warning').first().waitFor();
    assert.equal(electron.seen()[0], 'server.cjs 34.5.1');
  });
});
