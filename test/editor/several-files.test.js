// A model in two files, in the installed extension.
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually.js';
import { needs } from '../support/needs.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const FIRM = `system firm {
  budget 5
  include "ulm.sectree"
  layer till cost 2 prize 30 in vault
}
`;
const part = (prize) => `part ulm {\n  layer vault cost 3 prize ${prize}\n}\n`;

describe('a model in several files', function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor;
  before(async () => {
    editor = await Workbench.start({ files: { 'firm.sectree': FIRM, 'ulm.sectree': part(100) } });
  });
  after(() => editor?.stop());

  async function switchTo(name, firstLine) {
    await editor.pick(name, name);
    await editor.seeLine(firstLine);
  }

  it('follows a part on the disk and in the editor, and renames a layer in both files', async () => {
    const { page, host } = editor;
    await editor.open('firm.sectree');
    await editor.seeLine(/takes 130/);
    // The editor's watcher starts a little after the editor itself.
    await eventually(async () => {
      fs.writeFileSync(path.join(host.workspace, 'ulm.sectree'), part(200));
      await page.waitForTimeout(1000);
      return (await editor.lines()).some((line) => line.includes('takes 230'));
    });

    await switchTo('ulm.sectree', /part ulm/);
    await editor.seeLine(/prize 200.*»/);
    await editor.goTo(2, '  layer vault cost 3 prize '.length + 1);
    await page.keyboard.type('1');
    await editor.seeLine(/prize 1200/);
    await switchTo('firm.sectree', /system firm/);
    await editor.seeLine(/takes 1,?230/);

    await editor.goTo(4, '  layer till cost 2 prize 30 in va'.length);
    await page.keyboard.press('F2');
    const name = page.locator('.rename-box input');
    await name.fill('strongroom');
    await name.press('Enter');
    await editor.seeLine(/in strongroom/);
    await editor.seeLine(/takes 1,?230/);
    await switchTo('ulm.sectree', /layer strongroom cost 3 prize 1200/);
  });
});
