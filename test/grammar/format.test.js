import assert from 'node:assert/strict';
import { format } from '../../grammar/format';
import { allComments } from '../../grammar/lexer';
import { newlineOf } from '../../grammar/text';
import { buildModel } from '../../server/model/model';
import { dedent } from '../support/annotated.js';
import { meaningOf, models } from '../support/models.js';
import { forAll } from '../support/property.js';

const formatted = (text) => format(text, buildModel(text).statements);
const commentsOf = (text) =>
  allComments(text).map(({ start, end }) => text.slice(start, end).trimEnd());

describe('formatter', () => {
  it('lays a model out', () => {
    const messy = `
      # Head
      SYSTEM s{budget 10 // ten


      layer a   COST 1 .. 2{
      prize 3 control c adds 1 price 2
      // last

      } layer b cost 1
      prize 2 {  } trivial 5 %}
      system t{}`;
    const tidy = `
      # Head
      system s {
        budget 10 // ten

        layer a cost 1..2 {
          prize 3
          control c adds 1 price 2
          // last
        }
        layer b cost 1
          prize 2 {}
        trivial 5%
      }

      system t {}`;
    assert.equal(formatted(dedent(messy)), `${dedent(tidy)}\n`);
  });

  it('never makes three dots of a range', () => {
    assert.match(formatted('system s { layer a cost 0 .. .5 }'), /cost 0\.\.0\.5\n/);
  });

  it('is idempotent', () => {
    forAll(models, (text) => assert.equal(formatted(formatted(text)), formatted(text)));
  });

  it('keeps every comment, in order', () => {
    forAll(models, (text) => {
      assert.deepEqual(commentsOf(formatted(text)), commentsOf(text));
      assert.deepEqual(formatted(text).match(/c\d+/g), text.match(/c\d+/g));
    });
  });

  it('changes no meaning', () => {
    forAll(models, (text) => {
      assert.deepEqual(buildModel(text).mistakes, []);
      assert.deepEqual(meaningOf(buildModel(formatted(text))), meaningOf(buildModel(text)));
    });
  });

  it('settles on the first line end where they are mixed, in comments too', () => {
    assert.equal(formatted('\r\n/* a\rb */\nsystem s {}'), '/* a\r\nb */\r\nsystem s {}\r\n');
  });

  it('keeps the line ends', () => {
    forAll(models, (text) =>
      assert.deepEqual(new Set(formatted(text).match(/\r\n|\r|\n/g)), new Set([newlineOf(text)])),
    );
  });
});
