import assert from 'node:assert/strict';
import { foldingRanges } from '../../server/features/folding';
import { definitions, highlights, references } from '../../server/features/names/navigation';
import { rename } from '../../server/features/names/rename';
import { LEGEND, semanticTokens } from '../../server/features/names/semantic-tokens';
import { outline } from '../../server/features/symbols';
import { applyTextEdits, check, dedent, withEachNewline } from '../support/annotated.js';
import { URI } from '../support/solved.js';

describe('navigation', () => {
  it('goes to the definition of the right kind, in the right system', () => {
    check(
      'system a { layer db cost 1 }\nsystem b { attacker db budget 1\n  layer ⟦db⟧ cost 1 require safe d$0b }',
      definitions,
    );
    check('system s { ⟦budget⟧ 1 defend edges 1 for attacker$0 }', definitions);
  });

  it('finds references in a half-typed file, however the name is composed', () => {
    const text =
      'system s {\n  layer $0𝒞afé cost\n  layer x in ⟦𝒞afe\u0301⟧\n  attacker a budget 1 inside ⟦𝒞afé⟧\n  require safe';
    check(text, (snapshot, cursor) => references(snapshot, cursor, false));
  });

  it('highlights the declaration and the uses', () => {
    check(
      'system s { attacker ⟦вор⟧«3» budget 1 defend edges 1 for ⟦в$0ор⟧«2» }',
      (snapshot, cursor) =>
        highlights(snapshot, cursor).map(({ range, kind }) => ({ range, note: kind })),
    );
  });
});

describe('rename', () => {
  function checkRename(text, name, renamed) {
    withEachNewline(text, ({ snapshot, cursor }) => {
      if (renamed instanceof RegExp) assert.throws(() => rename(snapshot, cursor, name), renamed);
      else
        assert.equal(
          applyTextEdits(snapshot, rename(snapshot, cursor, name).changes[URI]),
          renamed,
        );
    });
  }

  it('changes a layer, an attacker or a control, and nothing else of that name', () => {
    const text = (layer, attacker, control) =>
      `system s { attacker ${attacker} budget 1 inside ${layer} layer ${layer} "x" cost 1 { control ${control} adds 1 price 1 } defend edges 1 for ${attacker} }`;
    checkRename(text('$0x', 'x', 'x').replace(/(\$0.*)\$0/, '$1'), '金庫', text('金庫', 'x', 'x'));
    checkRename(text('x', '$0x', 'x').replace(/(\$0.*)\$0/, '$1'), 'cost', text('x', 'cost', 'x'));
    checkRename(text('x', 'x', '$0x'), 'y', text('x', 'x', 'y'));
  });

  it('reaches the layers and the controls that lists name, and tells them apart', () => {
    const text = (layer, control, cursor = '') =>
      [
        'system s {',
        `layer ${layer}${cursor === 'layer' ? '$0' : ''} cost 1 layer b cost 1`,
        `attacker a budget 1 wants b and ${layer} ignores ${layer}`,
        `control ${control}${cursor === 'control' ? '$0' : ''} price 1 { on ${layer} adds 1 }`,
        `control c price 1 needs ${control} { on b adds 1 }`,
        `control d price 1 excludes c and ${control} { on b adds 1 }`,
        `defend spend 1 with c and ${control}`,
        `defend spend 1 without ${control}`,
        '}',
      ].join(' ');
    checkRename(text('x', 'x', 'layer'), 'y', text('y', 'x'));
    checkRename(text('x', 'x', 'control'), 'y', text('x', 'y'));
  });

  it('gives a name to the attacker of a plain budget', () => {
    checkRename(
      'system s { budget 1 defend edges 1 for $0attacker }',
      'spy',
      'system s { attacker spy budget 1 defend edges 1 for spy }',
    );
  });

  it('refuses a clash and an illegal name', () => {
    const text = 'system s { layer $0a cost 1 layer café cost 1 }';
    checkRename(text, 'cafe\u0301', /Another layer is already named 'café'/);
    checkRename(text, 'web server', /is not a name/);
    checkRename(text, '2fa', /is not a name/);
  });
});

describe('structure', () => {
  const TEXT = `
    // One
    // Two
    system s {
      budget 5
      layer web "Web" cost 1..2 {
        control waf adds 1 price 2
        layer
      }
      defend edges 1
    }`;

  it('has an outline, also of what is half typed', () => {
    const lines = (symbols, depth) =>
      symbols.flatMap(({ name, detail, children }) => [
        `${'  '.repeat(depth)}${name} ${detail}`.trimEnd(),
        ...lines(children, depth + 1),
      ]);
    withEachNewline(TEXT, ({ snapshot }) => {
      assert.equal(
        lines(outline(snapshot), 0).join('\n'),
        dedent(`
        s
          attacker budget 5
          web Web · cost 1..2
            waf adds 1 · price 2
            layer
          defend edges 1`),
      );
    });
  });

  it('folds blocks and runs of comments', () => {
    withEachNewline(TEXT, ({ snapshot }) => {
      assert.deepEqual(
        foldingRanges(snapshot).map(({ startLine, endLine }) => [startLine, endLine]),
        [
          [2, 8],
          [4, 6],
          [0, 1],
        ],
      );
    });
  });

  it('tells the kinds of name apart', () => {
    const text = `
      system ⟦s⟧«namespace» {
        attacker ⟦𝒜⟧«variable» budget 1 inside ⟦cost⟧«class»
        layer ⟦cost⟧«class» cost 1 { control ⟦c⟧«function» adds 1`;
    check(text, (snapshot) => {
      const { data } = semanticTokens(snapshot);
      let [line, character] = [0, 0];
      return Array.from({ length: data.length / 5 }, (_, token) => {
        const [down, across, length, type] = data.slice(5 * token);
        [line, character] = [line + down, down > 0 ? across : character + across];
        return {
          range: { start: { line, character }, end: { line, character: character + length } },
          note: LEGEND.tokenTypes[type],
        };
      });
    });
  });
});
