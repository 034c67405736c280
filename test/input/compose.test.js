import assert from 'node:assert/strict';
import fc from 'fast-check';
import { format } from '../../grammar/format';
import { KEYWORDS } from '../../grammar/keywords';
import { compose } from '../../server/input/compose';
import { buildModel } from '../../server/model/model';
import { dedent } from '../support/annotated.js';
import { forAll } from '../support/property.js';

function plant() {
  const gateway = { title: 'Remote gateway', prize: { word: 'High' } };
  const mixer = { title: 'mixer', prize: { word: 'high' } };
  const spare = { title: 'spare' };
  return {
    layers: [gateway, mixer, spare],
    routes: [{ from: gateway, to: mixer, cost: { word: 'High' } }],
  };
}
const composed = (options) => compose([plant()], { name: 'plant', ...options });

describe('an imported model', () => {
  it('asks for each missing value once, and points at the first', () => {
    const { text, notices, firstGap } = composed({ entries: ['remote gateway'] });
    assert.equal(
      text,
      `${dedent(`
        system plant {
          estimate entry "Getting in from the outside"
          estimate High-cost
          estimate High-prize

          layer Remote-gateway "Remote gateway" cost entry prize High-prize
          layer mixer prize High-prize
          layer spare cost infinity

          route Remote-gateway-to-mixer from Remote-gateway to mixer cost High-cost
        }`)}\n`,
    );
    assert.ok(text.slice(0, firstGap).endsWith('the outside"'));
    assert.deepEqual(notices, [
      "1 layer has no way in, and so 'cost infinity': 'spare'.",
      "3 estimates need a value: 'entry', 'High-cost' and 'High-prize'.",
    ]);
  });

  it('takes values by name, and for all the rest', () => {
    const estimates = [
      { name: '*', amount: '2' },
      { name: 'high-prize', amount: '1k..2k' },
    ];
    const { text, firstGap } = composed({ estimates, entries: ['mixer'] });
    assert.match(text, /estimate High-cost 2\n {2}estimate High-prize 1k\.\.2k\n/);
    assert.deepEqual([firstGap, buildModel(text).mistakes], [undefined, []]);
  });

  it('uses no value that names two things, and says so', () => {
    const { text, notices } = composed({ estimates: [{ name: 'High', amount: '1' }] });
    assert.match(text, /estimate High-cost\n {2}estimate High-prize\n/);
    assert.match(
      notices.join(),
      /no estimate named 'High', so its value was not used. The model has 'High-cost' and 'High-prize'/,
    );
  });

  it('refuses an entry that names nothing', () => {
    assert.throws(() => composed({ entries: ['mixr'] }), /Did you mean 'mixer'/);
  });

  it('says when the outside reaches nothing', () => {
    const { notices, possibleEntries } = composed();
    assert.match(notices.join(), /Nothing is entered from the outside/);
    assert.deepEqual(possibleEntries, ['Remote gateway', 'mixer', 'spare']);
  });

  it('is whole and formatted, whatever its source calls things', () => {
    const texts = fc.oneof(
      fc.constantFrom(...KEYWORDS, 'Outside', 'outside', '*/', '" }', 'a\nb', '1e3', '∞', ''),
      fc.string({ unit: 'binary', maxLength: 5 }),
    );
    forAll(fc.array(fc.tuple(texts, texts, texts), { minLength: 2, maxLength: 5 }), (rows) => {
      const layers = rows.map(([title, word]) => ({ title, prize: { word } }));
      const routes = rows.map(([, title, word], index) => ({
        title,
        from: layers[index - 1],
        to: layers[index],
        cost: { word },
        via: word,
      }));
      const draft = { title: rows[0][0], comment: rows[1], layers, routes };
      const { text } = compose([draft], { name: 's', estimates: [{ name: '*', amount: '1' }] });
      const [system, ...others] = buildModel(text).systems;
      assert.deepEqual(
        [system.valid, system.layers.length, system.edges.length, others],
        [true, rows.length, rows.length, []],
      );
      assert.equal(format(text, buildModel(text).statements), text);
    });
  });
});
