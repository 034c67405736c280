// The extension's own page, as it is packaged.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { read } from '../support/paths.js';
import { wordingOf } from '../support/solved.js';
import { packageExtension } from '../support/vsix.js';

const { contributes } = JSON.parse(read('package.json'));

describe("the extension's page", function () {
  this.timeout(300_000);
  let files, page;
  before(() => {
    files = unzipSync(fs.readFileSync(packageExtension()));
    page = strFromU8(files['extension/readme.md']);
  });

  it('is the one readme, and the one that the package names', () => {
    assert.deepEqual(
      Object.keys(files).filter((file) => /readme/i.test(file)),
      ['extension/readme.md'],
    );
    const manifest = strFromU8(files['extension.vsixmanifest']);
    const [, details] = /Content\.Details" Path="([^"]+)"/.exec(manifest);
    assert.equal(details, 'extension/readme.md');
  });

  // VS Code shows this page no file of the package, and opens only links to the web.
  it('has no image or link that points at a file', () => {
    assert.doesNotMatch(page, /(\]\(|\]: |\b(src|href)=")(?!https:)/);
  });

  it('names just the commands that there are, and the walkthrough', () => {
    assert.deepEqual(
      new Set(page.match(/(?<=\*\*Sectree: )[^*]+/g)),
      new Set(contributes.commands.map(({ title }) => title)),
    );
    assert.ok(page.includes(contributes.walkthroughs[0].title));
  });

  it('states its results as they are computed', () => {
    const wording = wordingOf(/^```sectree\n([^]*?)^```/m.exec(page)[1]);
    const [best] = wording.rankedEdges(0);
    const taken = wording.figure(wording.findings.attackers[0].attack);
    const claim = `takes ${taken}, and sealing \`${best.edge.name}\` leaves ${wording.figure(best)}`;
    assert.ok(page.replace(/\s+/g, ' ').includes(claim), claim);
  });
});
