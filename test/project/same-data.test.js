// The tutorial's advice for data that two layers hold.
import assert from 'node:assert/strict';
import { read } from '../support/paths.js';
import { wordingOf } from '../support/solved.js';
import { indexesOf } from '../../server/model/selection';

describe('data in two places, as the tutorial models it', () => {
  const section = read('docs/tutorial.md').split('### Data in two places')[1];
  const [, model] = /```sectree\n([^]*?)```/.exec(section);
  const lossUnderPlan = (text) => wordingOf(text).findings.plans[0].upper;

  it('is lost once, though the attacker can afford both copies', () => {
    assert.equal(wordingOf(model).findings.attackers[0].attack.upper, 5e6);
  });

  it('is lost until every copy is out of reach', () => {
    assert.ok(section.includes(`> ${wordingOf(model).plan(0)}`));
    const guarded = model.replace('sharepoint cost 5', '$& { control lock adds 20 price 30k }');
    assert.equal(lossUnderPlan(guarded), 5e6);
    assert.equal(lossUnderPlan(guarded.replace('spend 30k', 'spend 60k')), 0);
  });

  it('cannot be saved by sealing the routes from its copies', () => {
    const { system, findings } = wordingOf(model.replace('spend 30k', 'edges 2'));
    const sealed = indexesOf(findings.plans[0]).map((edge) => system.edges[edge].name);
    assert.deepEqual(sealed.toSorted(), ['plm', 'sharepoint']);
  });

  it('would seem safe with the prize on one copy', () => {
    const onOne = model.replace(' prize 5M', '').replace('plm cost 5', '$& prize 5M');
    assert.equal(lossUnderPlan(onOne), 0);
  });
});
