// GitHub cannot run here, so this reads the manual's workflow and runs its commands.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { sectree } from '../support/command.js';
import { commitAll, git } from '../support/git.js';
import { read, scratchFolder } from '../support/paths.js';

const [, recipe] = /^```yaml\n([^]*?)^```/m.exec(read('docs/command-line.md'));
const steps = recipe.split(/^ +- /m).slice(1);

describe('the recipe for GitHub Actions', () => {
  it('has the permissions that the upload needs', () => {
    for (const permission of ['actions: read', 'contents: read', 'security-events: write'])
      assert.ok(recipe.includes(permission), permission);
  });

  it('checks and uploads a model that is not formatted', () => {
    const cwd = scratchFolder({ 'models/m.sectree': 'system s{budget 1 layer a cost 1 prize 1}' });
    const [format, check, upload] = steps.slice(-4);
    const run = (step) => sectree(/run: sectree ([^>\n]*\w)/.exec(step)[1].split(' '), { cwd });
    assert.equal(run(format).status, 1);
    for (const step of [check, upload]) assert.match(step, /if: \$\{\{ !cancelled\(\)/);
    assert.ok(run(check).json().runs[0].results.length > 0);
    assert.ok(upload.includes(`sarif_file: ${/> (\S+)/.exec(check)[1]}`));
  });

  it('compares a whole pull request with its base, in a shallow checkout of their merge', () => {
    const model = (prize) => `system s { budget 1 layer a cost 1 prize ${prize} }`;
    const origin = scratchFolder({ 'models/shop.sectree': model(1) });
    git(origin, 'init', '--initial-branch', 'base');
    commitAll(origin);
    git(origin, 'switch', '--create', 'change');
    for (const prize of [2, 3]) {
      fs.writeFileSync(path.join(origin, 'models/shop.sectree'), model(prize));
      commitAll(origin);
    }
    git(origin, 'switch', '--create', 'merged', 'base');
    git(origin, 'merge', '--no-ff', '--no-edit', 'change');

    const [, command] = /run: sectree (.*) >> "\$GITHUB_STEP_SUMMARY"/.exec(steps.at(-1));
    const runAtDepth = (depth) => {
      const cwd = scratchFolder();
      git(cwd, 'clone', '--depth', depth, pathToFileURL(origin).href, '.');
      return sectree(command.split(' '), { cwd });
    };
    const { status, stdout } = runAtDepth(/fetch-depth: (\d+)/.exec(steps[0])[1]);
    assert.equal(status, 1);
    assert.match(stdout, /rises from `1` to `3`/);
    assert.match(runAtDepth('1').stderr, /A shallow clone may have to fetch it/);
  });
});
