// The tutorial's step on needs.
import assert from 'node:assert/strict';
import { read } from '../support/paths.js';
import { modelsIn } from '../support/printed-models.js';
import { wordingOf } from '../support/solved.js';

describe('a step that takes two things, as the tutorial models it', () => {
  const page = read('docs/tutorial.md').replace(/\s+/g, ' ');
  const model = modelsIn('docs/tutorial.md').find((text) => text.includes('needs offsite'));

  function criminalsAttack(text) {
    const wording = wordingOf(text, { topics: ['attack'] });
    const { attack } = wording.findings.attackers[0];
    const taken = Array.from(attack.layers, (layer) => wording.system.layers[layer]);
    return { loss: wording.figure(attack), taken: taken.map(({ name }) => name) };
  }

  it('has the criminal take a layer without a prize', () => {
    const { loss, taken } = criminalsAttack(model);
    assert.ok(page.includes(`The criminal now takes ${loss} EUR`), loss);
    assert.deepEqual(taken.toSorted(), ['offsite', 'records', 'ruin', 'xrays']);
  });

  it('is stopped by guarding one need', () => {
    const { loss, taken } = criminalsAttack(model.replace('control write-once', '$& bought'));
    assert.ok(page.includes(`brings that loss back to ${loss} EUR`), loss);
    assert.ok(!taken.includes('ruin'));
  });
});
