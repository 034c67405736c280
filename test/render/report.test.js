import assert from 'node:assert/strict';
import { originOf } from '../../server/files/origin';
import { buildModel } from '../../server/model/model';
import { exportAs } from '../../server/render/export';
import { outlineOf } from '../../server/render/report/outline';
import { models } from '../support/models.js';
import { read } from '../support/paths.js';
import { forAll } from '../support/property.js';
import { solved } from '../support/solved.js';

/** The report's words, with a bar after each cell. */
function report(text, view, alter = () => {}) {
  const { model, findings } = solved(text);
  findings.forEach(alter);
  return exportAs('html', model, findings, view)
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/<\/t[dh]>/g, '|')
    .replace(/<\/?(?:span|strong|p|h\d|div|li|text)\b[^>]*>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/[ \n]+/g, ' ')
    .replace(/ ?\| ?/g, '|');
}

const assertSays = (text, ...parts) =>
  parts.forEach((part) => assert.ok(text.includes(part), `${part} in ${text}`));

const shop = (statements) => `system shop {
  attacker gang "Fraud gang" budget 10
  attacker clerk "Temp" budget 1 inside till
  layer till "Till" cost 4 prize 10 {
    layer safe "Safe" cost 5 prize 100 {
      control timer "Time lock" adds 9 price 7
      control insure "Insurance" cuts 50% price 2
    }
  }
  layer yard cost 99 { control fence adds 1 price 1 }
  ${statements}
}`;

describe('the report', () => {
  it("leads with the decision, in the model's labels", () => {
    const text = read('examples/company.sectree');
    const whole = report(text, { origin: originOf('company.sectree', text) });
    const [firstPage] = whole.split('The plans side by side');
    assertSays(
      firstPage,
      'Can be lost today 18,920,000 USD to Data-theft crew',
      'Plan A costs 131,000 USD',
      'Can be lost with plan A 13,690,000 USD',
      'Ransomware affiliate cannot reach Production database|✕ Not met|✓ Met|',
      'Plan D meets them all, for 638,000 USD.',
      'Loss against our spending',
    );
    assert.match(firstPage, /From company\.sectree, version [\da-f]{8}, by Sectree \d/);
    assert.doesNotMatch(whole, /defend|require |thief|fido2|∞/);
  });

  it('leads with a plan against everyone, or else says whom the plan was chosen against', () => {
    const office = (statements) => `system s { attacker crew budget 10 attacker clerk budget 1
      layer mail cost 1 prize 10 { control filter adds 1 price 5 }
      layer db cost 5 prize 1000 { control lock adds 9 price 5 } ${statements} }`;
    assertSays(
      report(office('defend spend 5 for clerk')),
      'It was chosen against clerk, where the loss falls from 10 to 0.',
      'No other choice within the limit lowers the loss to clerk further.',
      'The plan was chosen against clerk.',
      'lock|5|10||',
      'The plan itself leaves 0 to clerk.',
    );
    assertSays(report(office('defend spend 5 for clerk defend spend 5')), 'with plan B 10 ');
  });

  it('gives a range as it is stated, whatever a bought control cuts', () => {
    assertSays(
      report(`system s { budget 10 estimate records 100..200
        layer a cost 3 prize records { control backups cuts 100% bought }
        layer b cost 3 prize records layer c cost 1 prize 10..30 { control mask cuts 50% bought } }`),
      '|100 to 200|',
      '|10 to 30|',
    );
  });

  it('prices each step as it is under the plan, and says why a control is left out', () => {
    assertSays(
      report(shop('defend spend 3 defend spend 7')),
      '2. Safe|5|100|In all|9|110|',
      '2. Safe|5|50|In all|9|60|',
      'Time lock|7|no such plan|Costs more than the plan may spend. Plan B buys it and leaves 10.|',
      'fence|1|60||',
      '1 way in would save nothing',
    );
  });

  it('does not lead with a seal where controls have prices', () => {
    const [firstPage] = report(shop('defend edges 1')).split('The plans side by side');
    assertSays(firstPage, 'The best value for money', 'Insurance|');
    assert.doesNotMatch(firstPage, /Clos/);
  });

  it('names the attacker who takes more than the one that it is about, and a what-if', () => {
    const text = report(shop('defend spend 7'), { attacker: 'clerk', supposition: 'yard sealed.' });
    assertSays(
      text,
      'Can be lost today 10 to Temp',
      'The largest loss is to Fraud gang: 110.',
      'A what-if',
      'yard sealed.',
    );
  });

  it('says so where no purchase meets the requirements', () => {
    const text = report(shop('defend requirements require prize <= 5'));
    assertSays(text, 'No purchase is enough for: “No attacker can take more than 5”');
    assert.doesNotMatch(text, /Can be lost with/);
  });

  it('names no plan without what it leaves, and says which control meets a requirement', () => {
    assertSays(
      report(`system s { attacker spy budget 50 attacker fraud budget 5
        layer designs cost 50 prize 9k { control vault adds 99 price 100 }
        layer invoice cost 5 prize 500 { control callback adds 5 price 8 }
        defend spend 100 defend requirements require safe invoice for fraud }`),
      'On its own it meets “fraud cannot reach invoice”.',
      'Plan B buys it, meets every requirement and leaves 9,000.|',
    );
  });

  it('says whom more money still helps against, once the largest loss stays', () => {
    const office = (controls) => `system s { attacker spy budget 50 attacker ransom budget 5
      layer designs cost 50 prize 900 ${controls} defend spend 100
      layer servers cost 5 prize 800 { control b adds 99 price 5 } }`;
    const relief = 'More money can still lower the loss to ransom (from 800 to 0).';
    assertSays(
      report(office('layer other cost 50 prize 1000 { control a adds 99 price 10 }')),
      `Past 10, more money does not lower the largest loss: 900 remains. ${relief}`,
    );
    assertSays(report(office('')), 'Nothing within this limit lowers the largest loss.', relief);
  });

  it('does not promise that a control is worth buying at every larger sum', () => {
    const withOnePlan = read('examples/company.sectree').replace(/defend (?!spend 150k).*/g, '');
    // The frontier speaks for a control where there was no time to try it within the limit.
    const text = report(withOnePlan, {}, ({ plans }) => delete plans[0].withControl);
    assert.match(text, /Managed EDR\|85,000\|nothing\|[^|]*A best plan for 418,000 buys it /);
    assertSays(text, 'for a larger sum may drop a control again.');
    assert.doesNotMatch(text, /pays off/i);
  });

  it('counts the partners of a control where they are too many to name', () => {
    const layerOf = (_, n) => `layer l${n} cost 1 prize 1 { control c${n} adds 9 price 1 }`;
    const layers = Array.from({ length: 5 }, layerOf).join(' ');
    assertSays(
      report(`system s { budget 5 defend spend 0 require prize <= 0 ${layers} }`),
      'c0|1|no such plan|Costs more than the plan may spend. With 4 others, it meets “No attacker can take more than 0”.',
    );
  });

  it('counts a free control as the best value for money', () => {
    assertSays(
      report('system s { budget 1 layer a cost 1 prize 5 { control lock adds 1 price 0 } }'),
      'The best value for money',
      'It leaves 0.',
    );
  });

  it('tells apart the ways into one layer that a control raises', () => {
    assertSays(
      report(`system s { budget 9 defend spend 1 layer lan cost 1 layer plm "PLM, Ulm" cost 1 prize 5
        route share from lan to plm cost 1 route sync from lan to plm cost 1
        control review price 1 { on plm adds 12 on share adds 10 on sync adds 10 } }`),
      'Adds 12 to a way into “PLM, Ulm” (from outside); adds 10 to ways into “PLM, Ulm” (from lan by share and from lan by sync)|',
    );
  });

  it('lists a last purchase in place of "1 more"', () => {
    const reportOn = (count) => {
      const layerOf = (_, n) => `layer l${n} cost 1 prize 1 { control c${n} cuts 100% price 1 }`;
      const layers = Array.from({ length: count }, layerOf).join(' ');
      return report(`system s { budget 99 defend spend 99 ${layers} }`);
    };
    assert.doesNotMatch(reportOn(9), /\b1 more/);
    assertSays(reportOn(10), '2 more|2|', 'c9|Cuts the loss at l9 by 100%|1|');
  });

  it('says where the attack that it walks through is not proven the worst', () => {
    const loosen = ({ attackers: [own] }) => (own.attack = { ...own.attack, upper: 115 });
    const doubt = 'This is the worst attack that was found. Another may take up to 115.';
    assertSays(report(shop(''), undefined, loosen), doubt);
    assert.doesNotMatch(report(shop('')), /that was found/);
  });

  it('tells layers with one label apart by name', () => {
    const text = report(
      'system s { budget 2 layer east "Queue" cost 1 prize 5 layer west "Queue" cost 1 prize 5 }',
    );
    assertSays(text, '1. Queue (east)', '2. Queue (west)');
  });

  it('has no hole for any model', () => {
    forAll(
      models,
      (text) => assert.doesNotMatch(report(text), /undefined|NaN|Infinity|∞|\[object/),
      60,
    );
  });

  it('outlines any model in the rows that it is given, and accounts for every layer and prize', () => {
    forAll(models, (text) => {
      const [system] = buildModel(text).systems;
      for (const mostRows of [10, 12, 60]) {
        const { rows, foldedLayers } = outlineOf(system, mostRows, ({ index }) => index % 3 === 0);
        const sum = (amountOf) => rows.reduce((total, row) => total + (amountOf(row) ?? 0), 0);
        assert.ok(rows.length <= mostRows);
        assert.equal(
          sum(({ folded }) => folded),
          foldedLayers,
        );
        assert.equal(sum(({ layer }) => layer && 1) + foldedLayers, system.layers.length);
        assert.equal(
          sum(({ layer, prize }) => layer?.prize ?? prize),
          system.layers.reduce((total, { prize }) => total + prize, 0),
        );
      }
    });
  });
});
