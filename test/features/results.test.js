import assert from 'node:assert/strict';
import { codeLenses } from '../../server/features/code-lenses';
import { diagnostics } from '../../server/features/diagnostics';
import { HINT_KINDS, inlayHints } from '../../server/features/inlay-hints';
import { documentStatusOf } from '../../server/features/status';
import { check } from '../support/annotated.js';
import { generate, toText } from '../support/families.js';
import { solved } from '../support/solved.js';

const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

const hintsOf =
  (...kinds) =>
  (snapshot) => {
    const enabled = Object.fromEntries(
      HINT_KINDS.map((kind) => [kind, kinds.length === 0 || kinds.includes(kind)]),
    );
    return inlayHints(snapshot, EVERYWHERE, enabled, 'markdown').map(({ position, label }) => ({
      position,
      note: label.replace(' » ', ''),
    }));
  };
const lensesOf = (snapshot) =>
  codeLenses(snapshot, false).map(({ range, command }) => ({
    position: range.start,
    note: command.title,
  }));
const diagnosticsOf = (snapshot) =>
  diagnostics(snapshot, { relatedInformation: true, links: new Map() }).map(({ range, code }) => ({
    range,
    note: code,
  }));

describe('inlay hints', () => {
  it('show the attack, the layers breached, the best edge and the others, at the ends of lines', () => {
    check(
      `
      system office {
        budget 15 // days«takes 131 (100%) for 15»
        layer 𝒩etwork cost 2 prize 1 fixed {«breached»
          layer 文件 cost 5 prize 40«breached · sealed → 91»
          layer payroll cost 8 prize 90«breached · best edge: sealed → 41»
          layer printer cost 1
        }
      }`,
      hintsOf(),
    );
  });

  it('show ranges, insiders, plans, controls and requirements', () => {
    check(
      `
      system s {
        units cost "days" prize "USD" price "EUR"
        attacker thief budget 5«takes 50 USD (33%) for 5 days · best case 0»
        attacker clerk budget 4 inside office«takes 100 USD (67%) for 4 days»
        layer web cost 5..6 prize 50«plan: seal (edges 2)»
        layer office cost 9 prize 10 {«held by clerk»
          layer safe cost 4 prize 90 {«breached by clerk · best edge: sealed → 10 · plan: seal (edges 2)»
            control lock adds 1 price 3«plan: buy (spend 4) · alone saves 50»
            control alarm adds 0 price 1«alone leaves the largest loss as it is»
          }
        }
        defend edges 2«loss 100 → 10 · seals 2»
        defend spend 4«loss 100 → 50 · spends 3 EUR»
        require safe office for thief«holds · breaks at a budget of 9 for thief»
        require prize <= 60«fails for clerk»
      }`,
      hintsOf(),
    );
  });

  it('ask for an attacker where there is none', () => {
    check(
      `
      system s {«no attacker: add one, as in 'budget 10'»
        layer a cost 1 prize 20
      }`,
      hintsOf(),
    );
  });

  it('name the plans that buy a control, unless all do', () => {
    check(
      `
      system s {
        budget 2«takes 30 (100%) for 2»
        layer a cost 1 prize 20 fixed {«breached»
          control lock adds 9 price 1«plan: buy (every plan) · alone saves 20»
        }
        layer b cost 1 prize 10 fixed {«breached»
          control wall adds 9 price 2«plan: buy (spend 3, spend 4) · alone saves 10»
        }
        defend spend 1«loss 30 → 10 · spends 1»
        defend spend 3«loss 30 → 0 · spends 3»
        defend spend 4«loss 30 → 0 · spends 3»
      }`,
      hintsOf(),
    );
  });

  it('show named estimates, the ranges worth measuring, and what a plan leaves open', () => {
    check(
      `
      system s {
        budget 10«takes 90 (100%) for 9 · best case 30»
        estimate hard 4..11«measure this: loss may be 40»
        layer a cost hard prize 50 fixed {«hard = 4..11 · breached»
          control lock adds 2 price 3«plan: buy (spend 3) · alone saves 40»
          control old adds 0 bought
        }
        layer b cost 5 prize 30..40 fixed«breached · measure the prize: loss may be 80»
        defend spend 3«loss 90 → 50 · spends 3 · 1 requirement unmet · attacker 10% stronger → 90»
        defend requirements«no purchase is enough»
        require safe b«fails for attacker»
      }`,
      hintsOf(),
    );
  });

  it('can be turned off by kind, and say whose they are on a shared line', () => {
    check(
      'system s { budget 2 layer a cost 1 prize 2 layer b cost 1 prize 3 }«a: breached»«b: breached»',
      hintsOf('breached'),
    );
  });

  it('leave a system with a mistake bare, and serve the others', () => {
    check(
      'system a { budget 1 layer x cost }\nsystem b { budget 1 layer x cost 1 prize 2 }«takes 2 (100%) for 1»',
      hintsOf('attack'),
    );
  });

  it('give bounds, never a bare number, for what is not proven', () => {
    const snapshot = solved(toText(generate('correlated', 300, 1)), { milliseconds: 0 });
    assert.match(hintsOf('attack')(snapshot)[0].note, /^takes [\d,]+ to [\d,]+, not proven$/);
    assert.match(
      lensesOf(snapshot)[0].note,
      /^Compute optimal attack: [\d,]+ to [\d,]+ of [\d,]+, not proven$/,
    );
    assert.equal(documentStatusOf(snapshot), 'bounded');
  });
});

describe('status', () => {
  it('is exact only once every headline question has its answer', () => {
    const text = 'system s { budget 1 layer a cost 1 prize 1 defend edges 1 }';
    assert.deepEqual(
      [documentStatusOf(solved(text, { topics: ['bestEdge'] })), documentStatusOf(solved(text))],
      ['bounded', 'exact'],
    );
  });
});

describe('code lenses', () => {
  it('stand on each attacker and each defend', () => {
    check(
      `
      system s {
        «Compute optimal attack: 5 of 9»«Best edge to seal: b → 4»budget 1
        «Compute optimal attack: 0 of 9»«Best edge to seal: none helps»attacker idle budget 0
        layer a cost 1 prize 4
        layer b cost 1 prize 5
        «Compute plan: 5 → 0»«Apply plan: seal 2 edges»defend edges 3
      }`,
      lensesOf,
    );
  });

  it('stay in place, without numbers, while the system has a mistake', () => {
    check(
      `
      system s {
        «Compute optimal attack: waiting for a fix»«Best edge to seal: waiting for a fix»budget 1
        layer a cost {
        «Compute plan: waiting for a fix»«Apply plan: waiting for a fix»defend edges 3
      }`,
      lensesOf,
    );
  });
});

describe('diagnostics', () => {
  it('mark results and warnings where they belong', () => {
    check(
      `
      system s {
        attacker ⟦盗賊⟧«fully-breachable, optimal-attack» budget 20
        layer ⟦web⟧«trivially-breachable» cost 5 prize 1 fixed {
          layer ⟦db⟧«best-edge» cost 6 prize 9
        }
        layer wifi cost 1 accept "Guests only"
        ⟦require safe db⟧«requirement-failed»
      }
      system ⟦empty⟧«no-attacker» {}`,
      (snapshot) => {
        const byRange = new Map();
        for (const { range, note } of diagnosticsOf(snapshot)) {
          const key = JSON.stringify(range);
          byRange.set(key, {
            range,
            note: byRange.has(key) ? `${byRange.get(key).note}, ${note}` : note,
          });
        }
        return [...byRange.values()];
      },
    );
  });

  it('relate the optimal attack to the layers that it takes', () => {
    check(
      'system s {\n  budget 3\n  layer ⟦a⟧«a: cost 1, prize 0» cost 1 { layer ⟦b⟧«b: cost 2, prize 7» cost 2 prize 7 }\n}',
      (snapshot) =>
        diagnostics(snapshot, { relatedInformation: true, links: new Map() })
          .find(({ code }) => code === 'optimal-attack')
          .relatedInformation.map(({ location, message }) => ({
            range: location.range,
            note: message,
          })),
    );
  });
});
