import assert from 'node:assert/strict';
import { sectree } from '../support/command.js';

/** Node names each module that it loads. */
function librariesFor(input) {
  const env = { ...process.env, NODE_DEBUG: 'module' };
  const { status, stderr } = sectree(['import', '-'], { input, env });
  assert.equal(status, 0);
  return ['csv-parse', 'yaml'].filter((library) => stderr.includes(`library-${library}`));
}

describe('an import', () => {
  it('loads only the libraries for its kind of file', () => {
    assert.deepEqual(librariesFor('from,to\na,b'), ['csv-parse']);
    assert.deepEqual(librariesFor('technical_assets:\n  Web: { id: web }'), ['yaml']);
  });
});
