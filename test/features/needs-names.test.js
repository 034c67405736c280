// The names after an edge's `needs` are layers to every feature, though a control's are controls.
import assert from 'node:assert/strict';
import { completion } from '../../server/features/completion';
import { hover } from '../../server/features/hover';
import { definitions, references } from '../../server/features/names/navigation';
import { rename } from '../../server/features/names/rename';
import { LEGEND, semanticTokens } from '../../server/features/names/semantic-tokens';
import { applyTextEdits, check } from '../support/annotated.js';
import { solved, URI } from '../support/solved.js';

function at(marked) {
  const snapshot = solved(marked.replace('$0', ''), { topics: [] });
  return [snapshot, snapshot.document.positionAt(marked.indexOf('$0'))];
}

const vault = (statements) =>
  `system s { layer db cost 5 layer key cost 4 route way from db to key cost 1 control kit price 1 bought { on db adds 1 } ${statements} }`;

describe('the needs of an edge, in the editor', () => {
  const offered = (statements) =>
    completion(...at(vault(statements)), { snippets: false, documentation: 'plaintext' }).items.map(
      ({ label }) => label,
    );

  it("complete to the layers, but for the edge's own ends", () => {
    assert.deepEqual(offered('layer a in db cost 1 needs $0'), ['key']);
    assert.deepEqual(offered('layer a cost 1 needs db and k$0'), ['db', 'key']);
    assert.deepEqual(offered('layer a cost 1 route r from db to a cost 1 needs $0'), ['key']);
    assert.deepEqual(offered('layer a cost 1 { control c adds 1 price 1 needs $0 }'), ['kit']);
  });

  it("offer 'and' only straight after a need", () => {
    assert.ok(offered('layer a cost 1 needs db $0').includes('and'));
    assert.ok(!offered('layer a needs db cost 1 $0').includes('and'));
  });

  it('explain the keyword by the statement that it stands in', () => {
    const explained = (statements) => JSON.stringify(hover(...at(vault(statements)), 'plaintext'));
    assert.match(explained('layer a cost 1 ne$0eds db'), /once the attacker holds each layer/);
    assert.match(explained('route r from outside to key cost 1 ne$0eds db'), /attacker holds/);
    assert.match(explained('control c price 1 ne$0eds kit { on db adds 1 }'), /is bought only/);
  });

  const SHARED_NAME = `system s {
    layer ⟦key⟧ cost 4
    layer db cost 1 needs ⟦k$0ey⟧ { control c adds 1 price 1 needs key }
    layer a
    route r from outside to a cost 1 needs db and ⟦key⟧
    control key price 1
  }`;
  const plain = SHARED_NAME.replace(/[⟦⟧]/g, '');

  it('lead to the layer, and are among its references', () => {
    check(SHARED_NAME, (snapshot, cursor) => references(snapshot, cursor, true));
    check(plain.replace('layer key', 'layer ⟦key⟧'), (snapshot, cursor) =>
      definitions(snapshot, cursor),
    );
  });

  it('are renamed with the layer', () => {
    const [snapshot, cursor] = at(plain);
    assert.equal(
      applyTextEdits(snapshot, rename(snapshot, cursor, 'needs').changes[URI]),
      SHARED_NAME.replace(/⟦.*?⟧/g, 'needs'),
    );
  });

  it('are colored as layers', () => {
    const { data } = semanticTokens(at('system s { layer a cost 1 needs b and c $0}')[0]);
    const types = data.filter((_, index) => index % 5 === 3).map((type) => LEGEND.tokenTypes[type]);
    assert.deepEqual(types, ['namespace', 'class', 'class', 'class']);
  });
});
