// `needs` on layers and routes: what it means, its mistakes and their fixes.
import assert from 'node:assert/strict';
import { format } from '../../grammar/format';
import { KEYWORDS } from '../../grammar/keywords';
import { applyEdits } from '../../grammar/text';
import { buildModel } from '../../server/model/model';
import { meaningOf } from '../support/models.js';
import { randomTextWithNeeds } from '../support/needs-text.js';
import { forAll, seeds } from '../support/property.js';

const vault = (statements) => `system s {
  budget 9
  layer db cost 5
  layer key cost 4
  layer pin cost 1
  ${statements}
}`;

function soundModel(text) {
  const model = buildModel(text);
  assert.deepEqual(model.mistakes, [], text);
  return model;
}

/** The names of the needs of each edge that has any. */
function needsIn(text) {
  const [{ edges, layers, hasNeeds }] = soundModel(text).systems;
  const needing = edges.filter(({ needs }) => needs.length > 0);
  assert.equal(hasNeeds, needing.length > 0);
  return Object.fromEntries(
    needing.map(({ name, needs }) => [name, needs.map((layer) => layers[layer].name)]),
  );
}

function onlyMistake(statements) {
  const { text, mistakes } = buildModel(vault(statements));
  assert.equal(mistakes.length, 1, JSON.stringify(mistakes));
  return { ...mistakes[0], at: text.slice(mistakes[0].start, mistakes[0].end) };
}

describe('needs on an edge', () => {
  it("belong to a layer's own edge, or to a route", () => {
    const text = vault(`layer data in db needs key and pin cost 1
      layer copy cost 1 { needs data prize 5 }
      route free from db to data cost 9
      route bound from outside to data needs pin cost 2`);
    assert.deepEqual(needsIn(text), { data: ['key', 'pin'], copy: ['data'], bound: ['pin'] });
  });

  it('leave out the start, and a name that is repeated', () => {
    assert.deepEqual(needsIn(vault('layer a in db cost 1 needs key and db and key')), {
      a: ['key'],
    });
    assert.deepEqual(needsIn(vault('layer a in db cost 1 needs db')), {});
  });

  it('may run in a circle', () => {
    assert.deepEqual(needsIn(vault('layer a cost 1 needs b layer b cost 1 needs a')), {
      a: ['b'],
      b: ['a'],
    });
  });

  it('are kept apart from those of a control in the braces', () => {
    const text = vault(`control key price 1
      layer a cost 1 needs pin { control c adds 1 price 1 needs key }`);
    assert.deepEqual(needsIn(text), { a: ['pin'] });
  });

  it('may name a layer that is spelled like any keyword', () => {
    for (const word of [...KEYWORDS, 'outside']) {
      const text = vault(`layer ${word} cost 1 layer a cost 1 needs ${word} and pin
        route r from db to a needs key and ${word} cost 1 layer b cost 1 needs ${word}`);
      assert.deepEqual(needsIn(text), { a: [word, 'pin'], r: ['key', word], b: [word] });
    }
  });

  it('may follow an estimate named needs', () => {
    const text = vault('estimate needs 2 layer needs cost needs layer a cost needs needs needs');
    assert.deepEqual(needsIn(text), { a: ['needs'] });
  });

  it('may be 1,000', () => {
    const names = Array.from({ length: 1000 }, (_, index) => `n${index}`);
    const layers = names.map((name) => `layer ${name} cost 1`).join('\n');
    const text = vault(`${layers} layer a cost 1 needs ${names.join(' and ')}`);
    assert.deepEqual(needsIn(text), { a: names });
  });

  it('are laid out like any clause, and keep their meaning', () => {
    const { text, statements } = soundModel(vault('layer a cost 1   NEEDS  key\nAnd pin'));
    assert.ok(format(text, statements).includes('  layer a cost 1 needs key\n    and pin\n'));
    return forAll(seeds, (seed) => {
      const model = soundModel(randomTextWithNeeds(seed));
      const formatted = format(model.text, model.statements);
      assert.deepEqual(meaningOf(soundModel(formatted)), meaningOf(model));
      assert.deepEqual(needsIn(formatted), needsIn(model.text));
    });
  });
});

describe('a mistake in needs', () => {
  const CASES = [
    ['layer a cost 1 needs key and a', 'needs-cycle', 'a', /'a' cannot need itself/],
    ['route r from db to key cost 1 needs key', 'needs-cycle', 'key', /route enters 'key'/],
    ['layer a cost 1 { route r from db cost 1 needs a }', 'needs-cycle', 'a', /route enters 'a'/],
    [
      'layer a needs key route r from db to a cost 1',
      'misplaced-property',
      'needs key',
      /Put 'needs' on each route into it/,
    ],
    ['route r from db to key cost 1 layer a cost 1 needs r', 'unknown-name', 'r', /is a route/],
    ['layer a cost 1 needs kye', 'unknown-name', 'kye', /Did you mean 'key'/],
    ['layer a cost 1 needs outside', 'unknown-name', 'outside', /holds the outside/],
    ['layer a cost 1 needs', 'missing-name', 'needs', /needs a name/],
    ['layer a cost 1 needs key or pin', 'unexpected-text', 'or pin', /cannot offer a choice/],
    ['layer a cost 1 needs key, pin', 'unexpected-text', ',', /'needs key and pin'/],
    ['layer a cost 1 needs key needs pin', 'duplicate-property', 'needs pin', /'and' continues/],
    ['layer a needs key cost 1 and pin', 'misplaced-property', 'and', /'and' continues/],
    ['layer a cost 1 requires key', 'unknown-keyword', 'requires', /Did you mean 'needs'/],
    ['route r from db from key to pin cost 1', 'duplicate-property', 'from key', /twice/],
  ];
  for (const [statements, code, at, message] of CASES) {
    it(statements, () => {
      const found = onlyMistake(statements);
      assert.deepEqual([found.code, found.at], [code, at]);
      assert.match(found.message, message);
    });
  }
});

describe('several starts of one edge', () => {
  function assertFixes(statements, ...cures) {
    const fixed = onlyMistake(statements).fixes.map(({ edits }) =>
      applyEdits(vault(statements), edits),
    );
    assert.deepEqual(fixed, cures.map(vault));
    fixed.forEach(soundModel);
  }

  it('become a route from each, or a need', () => {
    for (const names of ['db and key', 'db, key', 'db & key', 'db+key']) {
      assertFixes(
        `route r "Open" from ${names} to pin cost 2..3 fixed`,
        'route r "Open" from db to pin cost 2..3 fixed\n  route r-key "Open" from key to pin cost 2..3 fixed',
        'route r "Open" from db to pin cost 2..3 fixed needs key',
      );
    }
  });

  it('may be three, last in the route, and beside a name that is taken', () => {
    assertFixes(
      'layer r-key cost 1\n  route r to r-key cost 1 from db and key and pin',
      'layer r-key cost 1\n  route r to r-key cost 1 from db\n  route r-key-2 to r-key cost 1 from key\n  route r-pin to r-key cost 1 from pin',
      'layer r-key cost 1\n  route r to r-key cost 1 from db needs key and pin',
    );
  });

  it('join the needs that there are, and declare no control twice', () => {
    const block = '{ control c adds 1 price 1 }';
    assertFixes(
      `layer a\n  route r from db and key to a needs pin cost 1 ${block}`,
      `layer a\n  route r from db to a needs pin cost 1 ${block}\n  route r-key from key to a needs pin cost 1`,
      `layer a\n  route r from db to a needs pin and key cost 1 ${block}`,
    );
  });

  it("have one reading after 'or', and with the outside", () => {
    assertFixes(
      'route r from db or key to pin cost 1',
      'route r from db to pin cost 1\n  route r-key from key to pin cost 1',
    );
    assertFixes(
      'route r from db and outside to pin cost 1',
      'route r from db to pin cost 1\n  route r-outside from outside to pin cost 1',
    );
  });

  it("may become a need after 'in' too", () => {
    const statement = 'layer a in db and key cost 1';
    const { edits } = onlyMistake(statement).fixes.find(({ title }) => title.includes('needs'));
    assert.equal(applyEdits(vault(statement), edits), vault('layer a in db cost 1 needs key'));
  });
});
