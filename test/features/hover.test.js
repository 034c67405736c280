import assert from 'node:assert/strict';
import { KEYWORDS } from '../../grammar/keywords';
import { explainKeyword } from '../../server/features/explanations/keywords';
import { hover } from '../../server/features/hover';
import { withoutLinks } from '../../server/features/explanations/prose';
import { dedent, withEachNewline } from '../support/annotated.js';

const MODEL = `
  system s {
    attacker thief budget 10
    attacker kid budget 7
    layer network cost 2 prize 1 fixed {
      layer files cost 5 prize 40
      layer payroll cost 8 prize 90 { control lock adds 1 price 3 }
    }
    defend spend 5
    require safe payroll
  }`;

/** Hovers just after the first letter of `word`. */
function check(text, word, expected, kind = 'plaintext') {
  withEachNewline(text.replace(word, `${word[0]}$$0${word.slice(1)}`), ({ snapshot, cursor }) => {
    const { value } = hover(snapshot, cursor, kind).contents;
    if (expected instanceof RegExp) assert.match(value, expected);
    else assert.equal(value.replaceAll('\n\n', '\n'), dedent(expected));
  });
}

describe('hover', () => {
  it('on a layer gives its route, its prizes, its attackers and what sealing it leaves', () => {
    check(
      MODEL,
      'payroll',
      `
      layer payroll
      Route: outside → network (2) → payroll (8), which costs 10.
      Prize: 90 here, 90 at and under it.
      Within reach of thief. Taken by thief.
      Sealing it would leave thief 41 (now 91) and kid 41 (no change).`,
    );
    check(MODEL, 'network', /1 here, 131 at and under it[^]*fixed: it cannot be sealed/);
  });

  it('on an attacker adds the attack up, and gives the next jump and the least budget for a share', () => {
    check(
      MODEL,
      'kid',
      `
      attacker kid
      'kid' takes 41 of 131 (31%), spending 7 of a budget of 7. The loss next jumps at a budget of 10, to 91.
      The least budget that takes 50% of the prize is 10.
      Layer | Cost | Prize
      network | 2 | 1
      files | 5 | 40
      In all | 7 | 41
      Sealing network → files lowers what 'kid' takes from 41 to 1.`,
    );
  });

  it('does not repeat a diagnostic that the client shows above it', () => {
    const text = MODEL.replace(
      'defend',
      'require prize <= 99\n require safe files for kid\n defend',
    );
    const checkBelow = (place, expected) =>
      withEachNewline(
        text.replace(place.replace('$0', ''), () => place),
        ({ snapshot, cursor }) =>
          assert.match(hover(snapshot, cursor, 'plaintext', true).contents.value, expected),
      );
    checkBelow('attacker k$0id', /^The loss next jumps at a budget of 10[^]*In all \| 7 \| 41/);
    checkBelow('r$0equire safe payroll', /^(?![^]*(?:Fails|In all))/);
    // None of these places has that diagnostic.
    checkBelow('for k$0id', /^attacker kid\n\n'kid' takes 41/);
    checkBelow('budget 1$00', /^attacker thief\n\n'thief' takes 91/);
    checkBelow('r$0equire prize', /^Holds/);
  });

  it('on a plan, a control and a requirement says how each adds up', () => {
    check(
      MODEL,
      'defend',
      /^Buy lock for 3: the loss falls from 91 to 41\.[^]*More money would not lower the largest loss[^]*lock: adds 1 on payroll \| 3/,
    );
    check(
      MODEL,
      'lock',
      /rises from 8 to 9\.\n\nOn its own it saves 50: the worst attacker then takes 41\./,
    );
    check(
      MODEL,
      'require',
      /^Fails: 'thief' reaches 'payroll'.* Sealing network → payroll would mend it\. Buying lock for 3 would mend it\.[^]*In all \| 10 \| 91/,
    );
  });

  it('on a plan gives the next step up, on a control the routes round it, and on an estimate its uses', () => {
    const text = `system s { budget 4 estimate easy 1..9 layer a cost easy prize 50 layer b cost 3 prize 20
      route tunnel from b to a cost 1
      control gate price 2 { on a adds 9 on b cuts 50% } control wall price 7 { on tunnel adds 9 }
      defend spend 3 }`;
    check(
      text,
      'defend',
      /The next step up costs 9, which is 7 more, and saves 50 more: gate and wall\./,
    );
    check(
      text,
      'gate',
      /cost of a rises from 1 to 10 and the prize of b falls from 20 to 10\.\n\nInto a, it does not guard these routes: tunnel\./,
    );
    check(
      text,
      'easy',
      /1\.\.9, the cost of a\.\n\nMeasuring the estimate easy alone would not lower the loss/,
    );
  });

  it('on a keyword gives its meaning there, with an example', () => {
    check(
      MODEL,
      'fixed',
      /must stay open[^]*```sectree\nlayer website cost 1 fixed\n```/,
      'markdown',
    );
    check('system s { budget 1 require prize <= 4 }', 'prize', /^No attacker can take more/);
    for (const keyword of KEYWORDS)
      assert.match(explainKeyword(keyword)[1].code, new RegExp(`\\b${keyword}\\b`));
  });

  it('gives what needs no solve in a half-typed file', () => {
    check(
      'system s {\n  layer 門 cost 2 {\n    layer vault cost 3 prize 4\n    layer',
      'vault',
      /outside → 門 \(2\) → vault \(3\), which costs 5[^]*once the mistakes/,
    );
  });

  it("keeps users' text as text", () => {
    const text = 'system s { budget 1 layer a_b_ "![x](http://h) <img> `c` $(zap)" cost 1 }';
    check(
      text,
      'a_b_',
      /^\*\*layer a\\_b\\_ "!\\\[x\\\]\(http\\:\/\/h\) \\<img\\> \\`c\\` \\\$\\\(zap\)"\*\*/,
      'markdown',
    );
    assert.doesNotMatch(withoutLinks('[run](command:x)'), /\]\(/);
  });
});
