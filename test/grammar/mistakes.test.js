import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { buildModel } from '../../server/model/model';
import { check } from '../support/annotated.js';

const mistakesOf = (snapshot) =>
  snapshot.model.mistakes.map((found) => ({ range: snapshot.range(found), note: found.code }));

const inLayer = (line) => `
  system shop {
    budget 10
    layer top cost 1 {
      ${line}
      layer next cost 2 prize 3
    }
    defend edges 1
  }
  system other { budget 1 }`;
const inSystem = (line) => `
  system shop {
    attacker thief budget 10
    layer top cost 1
    ${line}
    layer next cost 2 prize 3
  }
  system other { budget 1 }`;

const CASES = [
  ...[
    '⟦layer⟧«missing-name»',
    '⟦layer⟧«missing-name» cost 4',
    'layer ⟦a⟧«missing-cost» prize 4',
    'layer a ⟦cost⟧«missing-value»',
    'layer a cost 1⟦..⟧«missing-value»',
    'layer a cost 1 prize ⟦infinity⟧«missing-value»',
    'layer a cost 1 via ⟦WAF⟧«missing-value»',
    "layer a cost 1 via ⟦'Web firewall'⟧«missing-value»",
    'layer a cost⟦:⟧«stray-punctuation» 5',
    'layer a cost⟦=⟧«stray-punctuation»5',
    'layer a cost 5⟦,⟧«stray-punctuation» prize 3',
    '⟦layr⟧«unknown-keyword» a cost 1',
    'layer a ⟦cots⟧«unknown-keyword» 1',
    'layer a cost 1 ⟦price⟧«unknown-keyword» 4',
    'layer a cost ⟦inf⟧«unknown-keyword»',
    'layer a cost 1 ⟦costume⟧«unknown-keyword» 5',
    '⟦node⟧«unknown-keyword» a cost 1 { layer b cost 1 }',
    'layer ⟦web server⟧«name-with-space» cost 1',
    'layer ⟦web host⟧«name-with-space» cost 1',
    'layer ⟦billing system⟧«name-with-space» cost 1 { layer b cost 1 }',
    'layer ⟦access control⟧«name-with-space» cost 1',
    'layer a cost 1 accept ⟦Public in design⟧«missing-value»',
    'layer a { control c adds 1 price 1\n        ⟦prize⟧«misplaced-property» 5\n      }',
    'layer ⟦2fa⟧«invalid-name» cost 1',
    'layer ⟦a/b⟧«invalid-name» cost 1',
    'layer ⟦"web"⟧«invalid-name» cost 1',
    'layer a cost ⟦$40k⟧«currency-sign»',
    'layer a cost ⟦40€⟧«currency-sign»',
    'layer a cost ⟦25,000⟧«ambiguous-amount»',
    'layer a cost ⟦2,5⟧«ambiguous-amount»',
    'layer a cost ⟦1.000.000⟧«ambiguous-amount»',
    'layer a cost ⟦25 000⟧«invalid-amount»',
    'layer a cost ⟦10-20⟧«invalid-amount»',
    'layer a cost ⟦10 - 20⟧«invalid-amount»',
    'layer a cost ⟦1k to 2k⟧«invalid-amount»',
    'layer a cost ⟦10…20⟧«invalid-amount»',
    'layer a cost 1 prize 100..⟦.900k⟧«ambiguous-amount»',
    'layer a cost 5 ⟦days⟧«unknown-keyword» prize 1',
    'layer a cost 5 prize 40 ⟦€⟧«currency-sign»',
    'layer a ⟦5⟧«missing-cost» prize 40',
    'layer ⟦web 2⟧«name-with-space» prize 4 { cost 1 }',
    'layer ⟦control room⟧«name-with-space» cost 1',
    'layer ⟦fixed assets⟧«name-with-space» cost 1',
    "layer a ⟦'A label'⟧«unexpected-text» cost 1",
    'control c ⟦cost⟧«unknown-keyword» 15k adds 2',
    'control c ⟦cost⟧«unknown-keyword» 2 price 15k',
    'layer a cost ⟦10days⟧«invalid-amount»',
    'layer a cost ⟦-5⟧«negative-amount»',
    'layer a cost ⟦1/0⟧«division-by-zero»',
    'layer a cost ⟦20..10⟧«reversed-range»',
    'layer a cost ⟦1e999999999⟧«limit-exceeded»',
    'layer a cost 1 ⟦cost 2⟧«duplicate-property»',
    'layer ⟦top⟧«duplicate-name» cost 1',
    'layer a cost 1 ⟦in top⟧«second-parent»',
    'layer a cost 1 ⟦{⟧«unclosed-brace»',
    'layer a cost 1 ⟦}⟧«unmatched-brace»',
    'layer a cost ⟦1⟧«missing-brace»\n        layer b cost 1\n      }',
    'layer a cost 1 via ⟦"Firewall⟧«unclosed-string»',
    'layer a cost 1 ⟦\u200b⟧«unexpected-text»',
    'layer a cost 1 {} ⟦prize⟧«misplaced-property» 4',
    '⟦budget⟧«misplaced-statement» 5',
    'control ⟦c⟧«incomplete-statement» adds 1',
    'layer back ⟦to⟧«misplaced-property» cost 1',
    'layer ⟦back to base⟧«name-with-space» cost 1',
    'route ⟦r⟧«incomplete-statement» from top to next cost 1',
    'route ⟦r⟧«incomplete-statement» cost 1',
    'route ⟦r⟧«route-to-itself» to top cost 1',
    '⟦route⟧«missing-name» to next cost 1',
    'control c { ⟦adds⟧«misplaced-property» 1 price 2 }',
    'control ⟦c⟧«incomplete-statement» price 1',
    'control c cuts ⟦60⟧«missing-value» price 1',
    'control c cuts ⟦160⟧«invalid-amount»% price 1',
    'control c adds 1 price 1 { ⟦on⟧«misplaced-statement» next adds 1 }',
    'route r to next cost 1 { control c ⟦cuts 5%⟧«misplaced-property» price 1 }',
    'layer ⟦sign on⟧«name-with-space» cost 1',
    'layer a cost ⟦hard⟧«unknown-name»',
    'layer a cost ⟦very hard⟧«missing-value»',
  ].map((line) => [line, inLayer(line)]),
  ...[
    'attacker ⟦spy⟧«missing-budget»',
    'attacker spy "A spy" ⟦3⟧«missing-budget»',
    'attacker spy budget 1 ⟦in⟧«unknown-keyword» top',
    'layer a cost 1 ⟦inside⟧«unknown-keyword» top',
    'defend ⟦budget⟧«unknown-keyword» 2',
    'layer a in top⟦, next⟧«second-parent» cost 1',
    'layer a cost 1 in top ⟦and next⟧«second-parent»',
    'attacker spy budget 1 inside top⟦,⟧«unexpected-text» next',
    'attacker spy budget 1 inside top⟦,⟧«unexpected-text»next, top and next',
    'attacker spy budget 1 ⟦and top⟧«misplaced-property»',
    '⟦top -> next⟧«unexpected-text»',
    '⟦top->next⟧«unexpected-text» cost 3',
    '⟦top <-> next⟧«unexpected-text» cost 3',
    'route ⟦top → next⟧«unexpected-text» cost 3',
    'route r ⟦top --> next⟧«unexpected-text» cost 3',
    'route r from ⟦top => next⟧«unexpected-text»',
    '⟦route⟧«missing-name» from top to next cost 1',
    'route ⟦r⟧«missing-cost» from top to next',
    'route ⟦r⟧«incomplete-statement» to next cost 1',
    'route ⟦r⟧«route-to-itself» from top to top cost 1',
    'route r ⟦form⟧«unknown-keyword» top to next cost 1',
    'route r ⟦from⟧«missing-name» to next cost 1',
    'route r from top to next cost ⟦1 to 5⟧«invalid-amount»',
    'route r from top to next cost 1 ⟦prize⟧«misplaced-property» 5',
    'route r from top to ⟦outside⟧«unknown-name» cost 1',
    'route ⟦top⟧«duplicate-name» from outside to next cost 1',
    'route r from top to next cost 1 require safe ⟦r⟧«unknown-name»',
    'layer vault route r from top to ⟦valut⟧«unknown-name» cost 1',
    'layer ⟦vault⟧«missing-cost» in top route r from next to vault cost 1',
    'layer ⟦outside⟧«reserved-name» cost 1 route r from outside to top cost 1 require safe outside',
    'estimate ⟦hard⟧«missing-estimate» layer a cost hard',
    'estimate ⟦price⟧«invalid-name» 5',
    'estimate ⟦route⟧«invalid-name» 5',
    'estimate hard 3 layer a cost ⟦hard..5⟧«invalid-amount»',
    'layer top-next cost 1 attacker spy budget 1 inside ⟦top next⟧«name-with-space»',
    'attacker spy budget 1 inside top ⟦inside next⟧«duplicate-property»',
    'estimate hard ⟦=⟧«stray-punctuation» 5',
    'estimate hard ⟦5..3⟧«reversed-range» layer a cost hard layer b cost hard',
    'estimate hard ⟦3 to 5⟧«invalid-amount»',
    'estimate hard 1 estimate ⟦hard⟧«duplicate-name» 2',
    'estimate hard 5 layer a cost hard prize ⟦hard⟧«mixed-estimate»',
    'estimate hard 5 layer a cost ⟦hrad⟧«unknown-name»',
    'control c price 1 { on ⟦tpo⟧«unknown-name» adds 1 }',
    'control c price 1 { ⟦on top⟧«incomplete-statement» }',
    'control c price 1 ⟦on⟧«misplaced-statement» top adds 1',
    'layer a route r from top to a cost 1 control c price 1 { on a ⟦adds 1⟧«misplaced-property» }',
    '⟦defend requirements spend 5⟧«incomplete-statement»',
    'require safe top⟦, next⟧«unexpected-text»',
    'attacker spy budget 1 inside ⟦tpo⟧«unknown-name»',
    'defend edges 1 for ⟦theif⟧«unknown-name»',
    'defend edges ⟦1.5⟧«invalid-amount»',
    '⟦defend⟧«incomplete-statement»',
    'require prize ⟦<⟧«missing-value» 5',
    'trivial ⟦10⟧«missing-value»',
    'layer ⟦"web"⟧«invalid-name» cost 1 layer b in web cost 1',
    '⟦system⟧«misplaced-statement» inner { layer x cost 1 }',
    'trivial 10% ⟦trivial 20%⟧«duplicate-property»',
    '⟦control⟧«misplaced-statement» c adds 1 price 1',
    'layer a cost 1 in top ⟦in next⟧«second-parent»',
    'layer a cost 1 ⟦in b⟧«parent-cycle» layer b cost 1 in a',
    'layer a cost 1 ⟦in b⟧«parent-cycle» { layer b cost 1 }',
  ].map((line) => [line, inSystem(line)]),
];

describe('one mistake gives one error, and spares the other system', () => {
  for (const [line, text] of CASES) {
    it(JSON.stringify(line), () => {
      check(text, (snapshot) => {
        const { model } = snapshot;
        assert.deepEqual(
          model.systems.map(({ valid }) => valid),
          [false, true],
        );
        for (const fix of model.mistakes[0].fixes) {
          assert.deepEqual(buildModel(applyEdits(model.text, fix.edits)).mistakes, [], fix.title);
        }
        return mistakesOf(snapshot);
      });
    });
  }
});

describe('mistakes', () => {
  it('blame the comment, not the braces and names that it hides', () => {
    check(
      'system s {\n  require safe db\n  ⟦/*⟧«unclosed-comment» note\n  layer db cost 1\n}',
      mistakesOf,
    );
  });

  it('report a forgotten system once', () => {
    check('⟦budget⟧«misplaced-statement» 10\nlayer a cost 1\nlayer b cost 2', mistakesOf);
  });

  it('end an unclosed system where the next begins', () => {
    check('system a ⟦{⟧«unclosed-brace»\n  budget 1\nsystem b {\n  budget 1\n}', mistakesOf);
  });

  it('are all reported', () => {
    check(
      'system s {\n  layer ⟦a⟧«missing-cost»\n  layer b cost⟦:⟧«stray-punctuation» ⟦-1⟧«negative-amount»\n}',
      mistakesOf,
    );
  });

  it('have no fix that quietly changes an amount', () => {
    const fixesOf = (line) => {
      const { text, mistakes } = buildModel(`system s { ${line}\n}`);
      return mistakes[0].fixes.map(({ edits }) => applyEdits(text, edits).slice(11, -2));
    };
    assert.deepEqual(fixesOf('defend spend 10..20'), ['defend spend 10']);
    assert.deepEqual(fixesOf('layer a cost 1 prize 2bn'), []);
    assert.deepEqual(fixesOf('layer a cost 1 prize 2 million'), []);
    assert.deepEqual(fixesOf('layer a cost 5 - 10'), ['layer a cost 5..10']);
    assert.deepEqual(fixesOf('layer a cost 5...10'), [
      'layer a cost 5..10',
      'layer a cost 5..0.10',
    ]);
    assert.deepEqual(fixesOf('layer a cost .5..0'), ['layer a cost 0..0.5']);
    assert.deepEqual(fixesOf('budget 1,500'), ['budget 1_500', 'budget 1.5']);
    assert.deepEqual(fixesOf('budget 1.000,05k'), ['budget 1_000.05k']);
    assert.deepEqual(fixesOf('layer a cost 5 via "WAF prize 90'), [
      'layer a cost 5 via "WAF" prize 90',
    ]);
    assert.deepEqual(fixesOf('layer a cost 5 via "WAF fixed'), []);
  });

  it('turn a second parent into a route', () => {
    const { text, mistakes } = buildModel(
      'system s {\n  layer a cost 1\n  layer b cost 2\n  layer c in a, b cost 3..4\n}',
    );
    assert.match(
      applyEdits(text, mistakes[0].fixes[0].edits),
      /layer c in a cost 3\.\.4\n {2}route b-to-c from b to c cost 3\.\.4\n}$/,
    );
  });

  it('name the cause and the cure', () => {
    const messageFor = (line) =>
      buildModel(`system s { layer payroll cost 1 ${line} }`).mistakes[0].message;
    assert.equal(
      messageFor('require safe payrol'),
      "This system has no layer named 'payrol'. Did you mean 'payroll'?",
    );
    assert.equal(
      messageFor('prize 25,000'),
      "'25,000' is read differently around the world. Write '25_000' or '25'.",
    );
    assert.match(
      messageFor('{ layer b cost 1 in payroll }'),
      /Write each other way into it as a route/,
    );
  });

  it('stay on the line being typed, at every keystroke', () => {
    const typed = [
      [inLayer, 'layer vault "The vault" via "HSM" cost 10..20 prize 1.5M fixed accept "Known"'],
      [inLayer, 'layer vault cost 1/3 { control hsm adds infinity price 5k }'],
      [inLayer, 'control hsm "Keys" adds 20 price 15k'],
      [inSystem, 'attacker spy "A spy" budget 12 inside top'],
      [inSystem, 'require prize <= 10% for thief'],
      [inSystem, 'defend spend 60k for thief'],
      [inSystem, 'units cost "days" prize "USD"'],
      [inSystem, 'layer flat in next cost 2'],
      [inSystem, 'attacker spy budget 12 inside top and next'],
      [inSystem, 'route vpn "VPN" from outside to next cost 2..3 via "Key" fixed'],
      [inSystem, 'estimate hard "Hard" 3..5'],
      [inSystem, 'control mfa price 5k bought { on top adds 1 on next cuts 5% }'],
      [inSystem, 'defend requirements'],
      [inLayer, 'route back from next cost 2'],
    ];
    for (const [around, line] of typed) {
      for (let length = 1; length <= line.length; length++) {
        const start = around('§').indexOf('§');
        const strays = buildModel(around(line.slice(0, length))).mistakes.filter(
          (found) => found.start < start || found.end > start + length,
        );
        assert.deepEqual(strays, [], line.slice(0, length));
      }
    }
  });
});
