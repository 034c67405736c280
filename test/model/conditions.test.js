import assert from 'node:assert/strict';
import { buildModel } from '../../server/model/model';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { solved } from '../support/solved.js';

const system = (layer, route) =>
  `system s { budget 9 layer key cost 5 layer safe prize 5 ${layer} route r ${route} to safe cost 1 }`;

describe('a layer with no cost and no way in', () => {
  it('may start a route with needs, and is then pointed out', () => {
    const { model, findings } = solved(system('layer never', 'from never needs key'));
    assert.deepEqual(model.mistakes, []);
    const hints = diagnosticsOn(model, findings).filter(({ code }) => code === 'unreachable-layer');
    assert.ok(hints.some(({ message }) => message.includes("Nothing leads to 'never'")));
  });

  it('is a mistake anywhere else, since its cost was more likely forgotten', () => {
    for (const text of [
      system('layer never', 'from never'),
      system('layer never', 'from key needs never'),
      system('layer never prize 1', 'from never needs key'),
    ])
      assert.deepEqual(
        buildModel(text).mistakes.map(({ code }) => code),
        ['missing-cost'],
      );
  });
});
