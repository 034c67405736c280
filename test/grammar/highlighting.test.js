import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { BEFORE_NAME, KEYWORDS } from '../../grammar/keywords';
import { read, root } from '../support/paths.js';

describe('TextMate grammar', () => {
  let grammar;
  before(async () => {
    await oniguruma.loadWASM(
      fs.readFileSync(path.join(root, 'node_modules/vscode-oniguruma/release/onig.wasm')),
    );
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => JSON.parse(read('syntaxes/sectree.tmLanguage.json')),
    });
    grammar = await registry.loadGrammar('source.sectree');
  });

  /** Each token with the first part of its innermost scope. */
  function scopes(text) {
    let state = textmate.INITIAL;
    return text
      .split('\n')
      .flatMap((line) => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
        state = ruleStack;
        return tokens
          .map((token) => [
            line.slice(token.startIndex, token.endIndex).trim(),
            token.scopes.at(-1).split('.')[0],
          ])
          .flatMap(([word, scope]) => (word ? `${word}:${scope}` : []));
      })
      .join(' ');
  }

  it('knows every keyword of the parser, in any case', () => {
    for (const keyword of KEYWORDS)
      assert.match(scopes(keyword.toUpperCase()), /:(keyword|storage|constant)$/, keyword);
  });

  it('takes a keyword after a keyword as a name', () => {
    for (const keyword of BEFORE_NAME)
      assert.match(scopes(`${keyword}\n  cost`), /cost:(entity|variable)$/, keyword);
    assert.equal(
      scopes('layer /* x */ 金庫 cost ∞'),
      'layer:storage /*:comment x:comment */:comment 金庫:entity cost:keyword ∞:constant',
    );
  });

  it("reads an edge's needs as names", () => {
    assert.match(
      scopes('cost 1 needs prize and cost fixed'),
      / needs:keyword prize:entity and:keyword cost:entity fixed:keyword$/,
    );
  });

  it('reads infinity as the value of an estimate', () => {
    assert.equal(
      scopes('estimate rdp infinity'),
      'estimate:storage rdp:variable infinity:constant',
    );
  });

  it('finds no keyword inside a word', () => {
    assert.equal(scopes('costume low-cost'), 'costume:source low-cost:source');
  });

  it('reads amounts, ranges, strings and comments', () => {
    assert.equal(
      scopes('prize 1.5M..2e6 1/3 # why'),
      'prize:keyword 1.5M:constant ..:keyword 2e6:constant 1/3:constant # why:comment',
    );
    assert.equal(
      scopes('"a\\"//" “b” cost'),
      '":string a:string \\":constant //:string ":string “:string b:string ”:string cost:keyword',
    );
  });
});
