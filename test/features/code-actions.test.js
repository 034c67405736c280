import assert from 'node:assert/strict';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { codeActions } from '../../server/features/code-actions';
import { formatting } from '../../server/features/formatting';
import { applyTextEdits, dedent, withEachNewline } from '../support/annotated.js';
import { solved, URI } from '../support/solved.js';

/** Applies the action, compares the whole text, and sees the diagnostics that it claims to fix go. */
function check(before, title, after) {
  withEachNewline(before, ({ snapshot, cursor, newline }) => {
    const actions = codeActions(snapshot, { start: cursor, end: cursor });
    const action = actions.find((offered) => offered.title === title);
    assert.ok(action, `Offered: ${actions.map((offered) => offered.title).join('; ')}`);
    const text = applyTextEdits(snapshot, action.edit.changes[URI]);
    assert.equal(text, dedent(after).replaceAll('\n', newline));

    const fixed = solved(text);
    assert.deepEqual(fixed.model.mistakes, []);
    for (const { code, range } of action.diagnostics ?? []) {
      const remains = (remark) =>
        remark.code === code && fixed.lineOf(remark.start) === range.start.line;
      assert.deepEqual(diagnosticsOn(fixed.model, fixed.findings).filter(remains), []);
    }
  });
}

const around = (lines) => `system s {\n  budget 20\n  ${lines}\n}`;

describe('quick fixes', () => {
  const CASES = [
    [
      'layer $0a cost 2',
      'Raise the cost to 6 (changes an estimate, buys nothing)',
      'layer a cost 6',
    ],
    [
      'layer $0a cost 0.5..2',
      'Raise the cost to 5.5..7 (changes an estimate, buys nothing)',
      'layer a cost 5.5..7',
    ],
    ['layer a cost 9..$030m', "Change to '30M'", 'layer a cost 9..30M'],
    ['attacker b budget $030m', "Change to '30'", 'attacker b budget 30'],
    [
      'layer $0金庫 cost 8..9 prize 1',
      "Seal the edge into '金庫'",
      'layer 金庫 cost infinity /* was 8..9 */ prize 1',
    ],
    [
      'layer $0a cost 8 prize 1',
      "Mark 'a' as fixed: it must stay open",
      'layer a cost 8 prize 1 fixed',
    ],
    [
      'layer $0a cost 1 { control c adds 2 bought }',
      'Raise the cost to 4 (changes an estimate, buys nothing)',
      'layer a cost 4 { control c adds 2 bought }',
    ],
    [
      'estimate e 1..2 layer $0a cost e',
      'Raise the cost to 6..7 (changes an estimate, buys nothing)',
      'estimate e 1..2 layer a cost 6..7',
    ],
    [
      'layer a cost 8 { control c adds 20 price 1 }\n  $0require safe a',
      "Buy 'c'",
      'layer a cost 8 { control c adds 20 price 1 bought }\n  require safe a',
    ],
    ['layer $0a "A" prize 1', "Add 'cost 1'", 'layer a "A" cost 1 prize 1'],
    ['attacker $0spy', "Add 'budget 10'", 'attacker spy budget 10'],
    ['layer a $0cots 8', "Change to 'cost'", 'layer a cost 8'],
    [
      'layer payroll cost 99 require safe $0payrol',
      "Change to 'payroll'",
      'layer payroll cost 99 require safe payroll',
    ],
    ['layer a cost $025,000', "Change to '25_000'", 'layer a cost 25_000'],
    ['layer a cost $025,000', "Change to '25'", 'layer a cost 25'],
    [
      'layer a cost 8\n  $0require safe a',
      "Seal the edge into 'a'",
      'layer a cost infinity /* was 8 */\n  require safe a',
    ],
  ];
  for (const [before, title, after] of CASES)
    it(title, () => check(around(before), title, around(after)));

  it('select the reason of an accepted risk, and warn until it is replaced', () => {
    const start = { line: 2, character: 8 };
    const offered = (line, snippets) =>
      codeActions(solved(around(line)), { start, end: start }, snippets).find(({ title }) =>
        title.startsWith('Accept'),
      );
    assert.equal(
      offered('layer a cost 2', true).edit.changes[URI][0].snippet.value,
      ' accept "${1:Why this risk is acceptable}"',
    );
    const line = `layer a cost 2${offered('layer a cost 2').edit.changes[URI][0].newText}`;
    const warningsOn = (text) => {
      const { model, findings } = solved(around(text));
      return diagnosticsOn(model, findings).filter(({ severity }) => severity === 'warning');
    };
    assert.match(warningsOn(line)[0].message, /once the placeholder is replaced/);
    assert.equal(offered(line), undefined);
    assert.deepEqual(warningsOn(line.replace(/".*"/, '"Public"')), []);
  });

  it('are not offered where they would delete a comment', () => {
    const titlesAt = (line) => {
      const start = { line: 2, character: line.lastIndexOf('cost') + 3 };
      return codeActions(solved(around(line)), { start, end: start }).map(({ title }) => title);
    };
    assert.deepEqual(titlesAt('layer a cost 5 cost 6 // note'), ["Remove this 'cost'"]);
    assert.deepEqual(titlesAt('layer a cost 5 cost /* note */ 6'), []);
  });

  it('add a budget to a system with no attacker', () => {
    check(
      'system $0s {\n    layer a cost 1\n}',
      "Add 'budget 10'",
      'system s {\n    budget 10\n    layer a cost 1\n}',
    );
  });
});

describe('named estimates', () => {
  const declaring = (estimate, lines) =>
    around(lines).replace('{\n', `{\n  estimate ${estimate}\n`);

  it('are declared where one is missing', () =>
    check(
      around('layer a cost $0hard'),
      "Declare the estimate 'hard'",
      declaring('hard 1', 'layer a cost hard'),
    ));

  it('are extracted from one cost, or from all that are the same', () => {
    const before = around('layer a cost $08..9 layer b cost 8..9 prize 8..9');
    check(
      before,
      'Extract this cost as a named estimate',
      declaring('a-cost 8..9', 'layer a cost a-cost layer b cost 8..9 prize 8..9'),
    );
    check(
      before,
      'Extract all 2 costs of 8..9 as a named estimate',
      declaring('a-cost 8..9', 'layer a cost a-cost layer b cost a-cost prize 8..9'),
    );
  });
});

describe('purchases', () => {
  const MODEL = `
    system s {
      budget 20
      layer a cost 18..19 prize 5 { // front
        control lock adds 3 price 2k // cheap
        control wall adds infinity price 9k
      }
      layer b cost 20 prize 4 { control gate adds 0.5 price 1k }
      defend spend 4k
    }`;

  it('apply a plan, and take its price off what is left to spend', () => {
    check(
      MODEL.replace('defend', '$$0defend'),
      'Apply this plan',
      `
      system s {
        budget 20
        layer a cost 18..19 prize 5 { // front
          control lock adds 3 price 2k bought // cheap
          control wall adds infinity price 9k
        }
        layer b cost 20 prize 4 { control gate adds 0.5 price 1k bought }
        defend spend 1k
      }`,
    );
  });

  it('apply one control', () => {
    const bought = MODEL.replace('9k', '9k bought');
    check(MODEL.replace('wall', '$$0wall'), "Buy 'wall'", bought);
  });

  it("come with the lenses' commands, for editors that show no lenses", () => {
    withEachNewline(MODEL.replace('budget', '$$0budget'), ({ snapshot, cursor }) => {
      const commands = codeActions(snapshot, { start: cursor, end: cursor }).map(
        ({ command }) => command.command,
      );
      assert.deepEqual(commands, ['sectree.computeAttack', 'sectree.goToBestEdge']);
    });
  });
});

describe('formatting', () => {
  it('formats a correct file, and leaves one with a mistake alone', () => {
    const snapshot = solved('system s{budget 1}');
    assert.equal(applyTextEdits(snapshot, formatting(snapshot)), 'system s {\n  budget 1\n}\n');
    assert.deepEqual(formatting(solved('system s{layer a}')), []);
  });
});
