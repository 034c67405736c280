import assert from 'node:assert/strict';
import { compose } from '../../server/input/compose';
import { readTables } from '../../server/input/tables/read';
import { buildModel } from '../../server/model/model';
import { toCsv } from '../../server/render/csv';
import { modelWithNeeds } from '../claims/needs-truth.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { wordingOf } from '../support/solved.js';

const exported = (text) => toCsv([{ wording: wordingOf(text, { topics: [] }), attacker: 0 }], {});

function imported(csv) {
  const { drafts } = readTables([{ name: 'model.csv', bytes: Buffer.from(csv) }], {});
  return compose(drafts, { name: 'model' });
}

function edgesOf(text) {
  const [{ edges, layers }] = buildModel(text).systems;
  const nameOf = (layer) => layers[layer]?.name;
  return edges.map(({ name, from, to, cost, needs }) => ({
    name,
    ends: [from, to].map(nameOf),
    cost,
    needs: needs.map(nameOf),
  }));
}

const RANSOM = `system s {
  layer backups cost 2
  layer key cost 1
  layer ruin needs backups and key cost 1 prize 9
}`;

describe('needs in a CSV file', () => {
  it('come back from an export as they were', () => {
    forAll(
      seeds,
      (seed) => {
        const text = modelWithNeeds(seeded(seed));
        assert.deepEqual(edgesOf(imported(exported(text)).text), edgesOf(text));
      },
      100,
    );
  });

  it('have a column only where there are any', () => {
    assert.match(exported(RANSOM), /,needs\n[^]*,"backups, key"\n$/);
    assert.doesNotMatch(exported('system s { layer a cost 1 }'), /needs/);
  });

  it('may name layers that are named like keywords', () => {
    const text = RANSOM.replaceAll('backups', 'needs').replaceAll('key', 'wants');
    assert.deepEqual(edgesOf(imported(exported(text)).text), edgesOf(text));
  });

  it('are read as text where a spreadsheet has guarded a formula', () => {
    const csv = "name,parent,cost,prize,sectree system,needs\n=key,,1,0,s,\nsafe,,1,5,s,'=key\n";
    const [key, safe] = edgesOf(imported(csv).text);
    assert.deepEqual(safe.needs, [key.name]);
  });

  it('are a note in any other table', () => {
    const { text } = imported('name,parent,cost,prize,needs\na,,1,2,a new fan\n');
    assert.deepEqual(edgesOf(text)[0].needs, []);
  });

  it('are refused with their place where they cannot be met', () => {
    const withCell = (cell) => () => imported(exported(RANSOM).replace('"backups, key"', cell));
    assert.throws(withCell('tapes'), /row 4, column Q \(needs\): 'tapes' names no layer/);
    assert.throws(withCell('ruin'), /'ruin' cannot be needed to enter itself/);
  });

  it('count in the notice that nothing can be taken', () => {
    const { notices } = imported(exported(RANSOM.replace('cost 2', 'cost infinity')));
    assert.match(notices.join(), /takes nothing, whatever the budget/);
  });
});
