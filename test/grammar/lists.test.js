// The advice for several names where one belongs, and the lists of words that advice gives.
import assert from 'node:assert/strict';
import { buildModel } from '../../server/model/model';

const vault = (statements) => `system s {
  budget 6
  layer db cost 5
  layer key cost 4
  ${statements}
}`;

function messageFor(statements) {
  const { mistakes } = buildModel(vault(statements));
  assert.equal(mistakes.length, 1);
  return mistakes[0].message;
}

describe('two names where one belongs', () => {
  const routeFrom = (names) => `layer data prize 1000 route decrypt from ${names} to data cost 1`;

  it('are told apart as either and both', () => {
    for (const names of ['db and key', 'db & key', 'db + key', 'db, key']) {
      for (const statement of [routeFrom(names), `layer data cost 1 in ${names}`])
        assert.match(messageFor(statement), /If either layer is enough.*If it takes both/);
    }
  });

  it("need no such choice after 'or', or in a requirement", () => {
    assert.equal(
      messageFor(routeFrom('db or key')),
      "'from' takes one name. Write a statement for each.",
    );
    assert.equal(
      messageFor('require safe db and key'),
      "'safe' takes one name. Write a statement for each.",
    );
  });

  it('do not turn one effort, or one plan, into two', () => {
    assert.match(
      messageFor('route r from outside to db and key cost 1'),
      /If one effort opens both/,
    );
    assert.match(
      messageFor('attacker a budget 1 attacker b budget 1 defend edges 1 for a and b'),
      /For one plan against every attacker/,
    );
  });
});

describe('the words that may follow', () => {
  it('are each listed once', () => {
    for (const statement of ['attacker a budget 1\n  zzz', 'attacker a budget 1\n  zzz yyy']) {
      const words = /you can write (.*);/.exec(messageFor(statement))?.[1].split(/, | or /) ?? [];
      assert.ok(words.includes('budget'), messageFor(statement));
      assert.deepEqual(words, [...new Set(words)]);
    }
  });
});
