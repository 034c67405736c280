import assert from 'node:assert/strict';
import { fuzz } from '../support/fuzz.js';

describe('fuzzing', () => {
  it('finds no crash, no range outside the text, and no meaning changed by formatting', () => {
    const { models, sheets } = fuzz(2000);
    // Some mutants must stay valid, or the formatter and the importer would go untried.
    assert.ok(models > 100 && sheets > 100, `${models} models and ${sheets} sheets were accepted`);
  });
});
