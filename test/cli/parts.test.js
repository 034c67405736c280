import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { loadModel, locateInModel } from '../../server/cli/load-model';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { sectree } from '../support/command.js';

const systemWith = (...paths) =>
  `system s {\n  budget 10\n${paths.map((own) => `  include "${own}"\n`).join('')}}\n`;
const PLANT = 'part plant {\n  layer line cost 1 prize 5\n}\n';

describe('Parts on the disk', () => {
  let folder;
  beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-parts-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  const at = (name) => path.join(folder, name);
  const run = (args, options) => sectree(args, { cwd: folder, ...options });
  function write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    }
  }
  async function load(...paths) {
    write({ 'main.sectree': systemWith(...paths) });
    return (await loadModel(at('main.sectree'))).model;
  }
  async function layersWith(...paths) {
    const { mistakes, systems } = await load(...paths);
    assert.deepEqual(mistakes, []);
    return systems[0].layers.map(({ name }) => name);
  }
  async function assertOneError(include, place, message) {
    const model = await load(include);
    const errors = locateInModel(model, diagnosticsOn(model, new Map()));
    assert.deepEqual(
      errors.map(({ file, line, code }) => `${path.basename(file)}:${line} ${code}`),
      [place],
    );
    assert.match(errors[0].message, message);
  }
  const assertUnreadable = (include, message) =>
    assertOneError(include, 'main.sectree:3 unreadable-include', message);

  it('gives one error at the line of an include that cannot be read', async () => {
    write({
      'binary.sectree': Buffer.alloc(9),
      'folder.sectree/a': '',
      'system.sectree': 'system t {}',
      'large.sectree': '',
    });
    fs.truncateSync(at('large.sectree'), 32 * 2 ** 20 + 1);
    await assertUnreadable('gone.sectree', /no such file/);
    await assertUnreadable('binary.sectree', /not a text file/);
    await assertUnreadable('folder.sectree', /a file is needed/);
    await assertUnreadable('system.sectree', /holds no part/);
    await assertUnreadable('large.sectree', /32 MB/);
    await assertUnreadable('notes.txt', /end in '.sectree'/);
  });

  it('gives one error for a circle', async () => {
    write({
      'a.sectree': 'part a { include "b.sectree" }',
      'b.sectree': 'part b {\ninclude "a.sectree" }',
    });
    await assertOneError('a.sectree', 'b.sectree:2 include-cycle', /circle/);
    await assertOneError('main.sectree', 'main.sectree:3 include-cycle', /circle/);
  });

  it("reads paths with spaces and other encodings, each from its includer's folder", async () => {
    write({
      'our plants/all.sectree': 'part all { include "new ulm.sectree" }',
      'our plants/new ulm.sectree': Buffer.from('\ufeffpart p { layer tür cost 1 }', 'utf16le'),
    });
    assert.deepEqual(await layersWith('our plants/all.sectree'), ['tür']);
  });

  it('takes other letter case for the same file, or else names the right one', async () => {
    write({ 'Plants/Ulm.sectree': PLANT });
    if (!fs.existsSync(at('plants'))) {
      await assertUnreadable('plants/ulm.sectree', /Did you mean 'Plants\/Ulm.sectree'/);
      // Two names of one inode are what a disk that ignores letter case shows.
      fs.mkdirSync(at('plants'));
      fs.linkSync(at('Plants/Ulm.sectree'), at('plants/ulm.sectree'));
    }
    assert.deepEqual(await layersWith('Plants/Ulm.sectree', 'plants/ulm.sectree'), ['line']);
  });

  (process.platform === 'win32' ? describe.skip : describe)('with links and pipes', () => {
    it('counts a linked file once, and starts its includes where it lies', async () => {
      write({ 'far/a.sectree': 'part a { layer a cost 1 include "b.sectree" }' });
      write({ 'far/b.sectree': PLANT });
      fs.symlinkSync('far/a.sectree', at('link.sectree'));
      fs.symlinkSync('far', at('near'));
      const layers = await layersWith('link.sectree', 'near/a.sectree', './far/b.sectree');
      assert.deepEqual(layers, ['a', 'line']);
    });

    it('reads an open file that has no path any more', async () => {
      write({ 'gone.sectree': 'system s {}' });
      const descriptor = fs.openSync(at('gone.sectree'));
      fs.rmSync(at('gone.sectree'));
      const { model } = await loadModel(`/dev/fd/${descriptor}`);
      fs.closeSync(descriptor);
      assert.equal(model.systems[0].name, 's');
    });

    it('refuses a pipe, a link to itself and a link to another kind of file', async () => {
      write({ 'notes.txt': PLANT });
      execFileSync('mkfifo', [at('pipe.sectree')]);
      fs.symlinkSync('loop.sectree', at('loop.sectree'));
      fs.symlinkSync('notes.txt', at('notes.sectree'));
      await assertUnreadable('pipe.sectree', /a file is needed/);
      await assertUnreadable('loop.sectree', /circle/);
      await assertUnreadable('notes.sectree', /links to a file that does not end/);
    });
  });

  describe('in the commands', () => {
    const PART = 'our plants/ulm.sectree';
    beforeEach(() => write({ 'main.sectree': systemWith(PART), [PART]: PLANT }));

    it('checks a part through its systems, once, and hints at one that is unused', () => {
      write({ 'twin.sectree': systemWith(PART), 'spare.sectree': 'part p { layer a in b }' });
      const result = run(['check', '.', '--format', 'json']);
      const inParts = result
        .json()
        .diagnostics.filter(({ file }) => !/^(main|twin)/.test(file))
        .map(({ file, line, code }) => `${file}:${line} ${code}`);
      assert.deepEqual(inParts, [
        `${path.normalize(PART)}:2 trivially-breachable`,
        `${path.normalize(PART)}:2 best-edge`,
        'spare.sectree:1 unused-part',
      ]);
      assert.equal(result.status, 0);
    });

    it("reports a part's mistake once, and names its file in SARIF", () => {
      write({ [PART]: 'part p {\n  layer a cost -1\n}' });
      const result = run(['check', `./${PART}`, 'main.sectree', '--format', 'sarif']);
      assert.deepEqual(
        result.json().runs[0].results.map(({ locations: [{ physicalLocation }] }) => {
          return `${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`;
        }),
        ['our%20plants/ulm.sectree:2'],
      );
      assert.equal(result.status, 2);
    });

    it('solves standard input from the working folder, and says what to do with a part', () => {
      const { diagnostics } = run(['solve', '-', '--json'], { input: systemWith(PART) }).json();
      const files = new Set(diagnostics.map(({ file }) => file));
      assert.deepEqual([...files], ['<stdin>', path.normalize(PART)]);
      const { status, stderr } = run(['solve', PART]);
      assert.match(stderr, /It is a part, so name the file whose system/);
      assert.equal(status, 2);
    });

    it('never exports over a part, and gives a report a version that covers it', () => {
      assert.match(run(['export', 'main.sectree', '--to', 'dot', '-o', PART]).stderr, /destroy/);
      assert.equal(fs.readFileSync(at(PART), 'utf8'), PLANT);
      const version = () =>
        /version ([\da-f]{8})/.exec(run(['export', 'main.sectree', '--to', 'html']).stdout)[1];
      const before = version();
      write({ [PART]: PLANT.replace('5', '6') });
      assert.notEqual(version(), before);
    });

    it('formats only the file that it is given', () => {
      const untidy = PLANT.replace('  ', '');
      write({ 'main.sectree': systemWith(PART).replaceAll('  ', ''), [PART]: untidy });
      assert.equal(run(['format', 'main.sectree']).status, 0);
      assert.equal(fs.readFileSync(at('main.sectree'), 'utf8'), systemWith(PART));
      assert.equal(fs.readFileSync(at(PART), 'utf8'), untidy);
    });
  });
});
