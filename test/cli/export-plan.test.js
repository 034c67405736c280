// `sectree export --plan`.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { sectree } from '../support/command.js';

const shop = (name, plans) => `system ${name} {
  budget 5
  layer safe cost 3 prize 100 { control lock adds 9 price 5 }
  layer till cost 2 prize 30 { control guard adds 9 price 2 }
  ${plans}
}`;
const SHOP = shop('shop', 'defend spend 5 defend "Our café" with guard');

const exported = (input, format, ...flags) =>
  sectree(['export', '-', '--to', format, ...flags], { input });

function planned(input, ...flags) {
  const { stdout, stderr } = exported(input, 'csv', ...flags);
  assert.equal(stderr, '');
  return parse(stdout, { columns: true, bom: true }).map((row) => row['in the plan']);
}

function refusal(input, plan) {
  const { status, stdout, stderr } = exported(input, 'csv', '--plan', plan);
  assert.deepEqual([status, stdout], [2, '']);
  return stderr;
}

describe('export --plan', () => {
  it('chooses by label, letter or number', () => {
    for (const plan of ['Our café'.normalize('NFD'), 'b', '2'])
      assert.deepEqual(planned(SHOP, '--plan', plan), ['', 'guard']);
    assert.deepEqual(planned(SHOP, '--plan', 'A'), ['lock', '']);
  });

  it('takes a label before a letter', () => {
    const text = shop('shop', 'defend spend 5 defend "A" with guard');
    assert.deepEqual(planned(text, '--plan', 'A'), ['', 'guard']);
  });

  it('puts that plan on the first page of the report', () => {
    const lossAfter = (...flags) =>
      /class="tile after">.*?<strong>(\d+)/.exec(exported(SHOP, 'html', ...flags).stdout)[1];
    assert.deepEqual([lossAfter(), lossAfter('--plan', 'Our café')], ['30', '100']);
  });

  it('lists the plans where none fits', () => {
    assert.match(
      refusal(SHOP, '3'),
      /no plan '3'.*\n {2}A \(1\): defend spend 5\n {2}B \(2\): defend "Our café" with guard\n$/,
    );
    assert.match(refusal(shop('shop', ''), 'A'), /no plan 'A'\. Ask for one/);
  });

  it('never guesses between plans, and exports only the system of the one that fits', () => {
    const twins = shop('shop', 'defend "Ours" with lock defend "Ours" with guard');
    assert.match(refusal(twins, 'Ours'), /Several plans.*letter or number:\n.*lock\n.*guard/);
    const both = `${shop('depot', 'defend spend 0')}\n${SHOP}`;
    assert.match(refusal(both, 'A'), /Add --system:\n.*'depot'.*\n.*'shop'/);
    assert.deepEqual(planned(both, '--plan', 'A', '--system', 'shop'), ['lock', '']);
    assert.deepEqual(planned(both, '--plan', 'Our café'), ['', 'guard']);
  });
});
