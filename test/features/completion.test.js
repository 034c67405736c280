import assert from 'node:assert/strict';
import { completion } from '../../server/features/completion';
import { buildModel } from '../../server/model/model';
import { withEachNewline } from '../support/annotated.js';
import { solved } from '../support/solved.js';

const IN_SYSTEM =
  'layer route budget attacker control estimate defend require units trivial include';

function check(annotated, labels) {
  withEachNewline(annotated, ({ snapshot, cursor }) => {
    const { items } = completion(snapshot, cursor, { snippets: false, documentation: 'markdown' });
    assert.equal(items.map(({ label }) => label).join(' '), labels);
  });
}

describe('completion', () => {
  const CASES = {
    $0: 'system part',
    sys$0: 'system part',
    'system s {}\n$0': 'system part',
    'system $0': '',
    'system s $0': '',
    'system s {\n  $0\n}': IN_SYSTEM,
    'system s {\n  la$0': IN_SYSTEM,
    'system s { layer $0 }': '',
    'system s { layer a $0 }': 'cost prize via in needs fixed accept',
    'system s { layer a co$0 }': 'cost prize via in needs fixed accept',
    'system s { layer cost $0 }': 'cost prize via in needs fixed accept',
    'system s { layer a cost $0 }': 'infinity',
    'system s { layer a cost 1$0 }': '',
    'system s { layer a cost 1 prize $0 }': '',
    'system s { layer a cost 1 fixed\n  $0\n}': `prize via in needs accept ${IN_SYSTEM}`,
    'system s { layer a cost 1 { layer b $0 } }': 'cost prize via needs fixed accept',
    'system s { layer a cost 1 prize 1 via "x" fixed {\n  $0\n} }':
      'in needs accept layer route control',
    'system s { layer a cost 1 { layer b cost 1 {} $0 } }': 'layer route control',
    'system s { layer a cost 1 { control c adds 1 $0 } }': 'cuts price bought needs excludes',
    'system s { control c $0 }': 'price bought needs excludes',
    'system s { control c price 1 { $0 } }': 'on',
    'system s { layer a cost 1 route r from outside to a cost 1 control c bought { on $0 } }':
      'a r',
    'system s { estimate x 1 estimate y 2 layer a cost 1 prize y layer b cost $0 }': 'x infinity',
    'system s { attacker a $0 }': 'budget',
    'system s { attacker a budget 1 $0 }': `rate inside wants ignores ${IN_SYSTEM}`,
    'system s { attacker a budget 1 inside x $0 }': `rate wants ignores and ${IN_SYSTEM}`,
    'system s { layer a cost 1 attacker b budget 1 inside a and $0 }': 'a',
    'system s { route r $0 }': 'from to cost via needs fixed',
    'system s { layer a cost 1 route r from $0 }': 'outside a',
    'system s { layer a cost 1 route r from a to $0 }': 'a',
    'system s { layer a cost 1 { route r to b $0 } }': 'cost via needs fixed',
    'system s { route r from a to b cost 1 fixed via "x" { $0 } }': 'control',
    'system s { defend $0 }': 'edges spend requirements with',
    'system s { control a price 1 control b needs $0 }': 'a',
    'system s { control a price 1 defend spend 1 without a and $0 }': 'a',
    'system s { defend spend 1 meeting $0 }': 'requirements',
    'system s { require $0 }': 'prize safe',
    'system s { require prize $0 }': '<=',
    'system s { require prize <$0 }': '',
    'system s { layer a $0 cost 1 }': 'prize via in needs fixed accept',
    'system s { units cost "days" $0 }': `prize price ${IN_SYSTEM}`,
    'system s { layer a cost 1 layer 金庫 cost 1 require safe $0 } system t { layer x cost 1 }':
      'a 金庫',
    'system s { layer a cost 1 layer b cost 1 in $0 { layer c cost 1 } }': 'a',
    'system s { budget 1 attacker вор budget 2 defend edges 1 for в$0 }': 'attacker вор',
    'system s { // a note $0\n}': '',
    'system s { /* a note $0 */ }': '',
    'system s { layer a "A { $0 b" cost 1 }': '',
  };
  for (const [text, labels] of Object.entries(CASES))
    it(JSON.stringify(text), () => check(text, labels));

  it('has a snippet for each statement, each valid as it comes', () => {
    const seen = new Set();
    for (const around of [
      '§',
      'system s { layer layer cost 1 {} § }',
      'system s { layer layer cost 1 control c bought { § } }',
      'system s { layer layer cost 1 {} layer x cost 1 { layer y cost 1 {} § } }',
    ]) {
      const snapshot = solved(around.replace('§', ''));
      const { items } = completion(
        snapshot,
        { line: 0, character: around.indexOf('§') },
        { snippets: true, documentation: 'markdown' },
      );
      for (const { textEdit } of items.filter(({ insertTextFormat }) => insertTextFormat === 2)) {
        const filled = textEdit.newText.replace(/\$\{\d:([^}]*)\}|\$0/g, '$1');
        const text = around.replace('§', filled.replace('include ""', 'include "p.sectree"'));
        const reader = { read: () => ({ id: 'p', text: 'part p {}' }) };
        assert.deepEqual(buildModel(text, { reader }).mistakes, [], filled);
        seen.add(filled.split(' ')[0]);
      }
    }
    assert.deepEqual(seen, new Set(['system', 'part', 'on', ...IN_SYSTEM.split(' ')]));
  });
});
