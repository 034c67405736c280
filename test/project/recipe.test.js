// GitHub cannot run here, so this reads the manual's workflow and runs its commands.
import assert from 'node:assert/strict';
import { sectree } from '../support/command.js';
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
    const [format, check, upload] = steps.slice(-3);
    const run = (step) => sectree(/run: sectree ([^>\n]*\w)/.exec(step)[1].split(' '), { cwd });
    assert.equal(run(format).status, 1);
    for (const step of [check, upload]) assert.match(step, /if: \$\{\{ !cancelled\(\)/);
    assert.ok(run(check).json().runs[0].results.length > 0);
    assert.ok(upload.includes(`sarif_file: ${/> (\S+)/.exec(check)[1]}`));
  });
});
