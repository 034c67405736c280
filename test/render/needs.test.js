import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { drawRows } from '../../client/webview/row-markup';
import { rowsOf } from '../../client/webview/rows';
import { selection } from '../../client/webview/switches';
import { buildScene } from '../../server/render/build-scene';
import { drawDiagram, legendOf } from '../../server/render/drawing/diagram';
import { excerptOf } from '../../server/render/drawing/excerpt';
import { exportAs, noticeOn } from '../../server/render/export';
import { outlineOf } from '../../server/render/report/outline';
import { chainOfNeeds, fanOfNeeds, LOCKED_DATA, MARKUP_IN_NEEDS } from '../support/drawn-needs.js';
import { solved, wordingOf } from '../support/solved.js';
import { TWO_WAYS } from '../support/two-ways.js';

const LEGEND = 'a need: a layer that must be held as well';
const UNSOLVED = { topics: [] };

function exported(format, text = LOCKED_DATA, options = { topics: ['attack'] }) {
  const { model, findings } = solved(text, options);
  return exportAs(format, model, findings);
}

const count = (text, pattern) => text.split(pattern).length - 1;
const wordsOf = (html) =>
  html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
const sceneOf = (text, options = { topics: ['attack'] }) => buildScene(wordingOf(text, options));
/** Enough layers that the report outlines the system. */
const padded = (text) =>
  text.replace(
    /}$/,
    Array.from({ length: 30 }, (_, n) => `layer pad${n} cost 99\n`).join('') + '}',
  );

describe('needs in exports', () => {
  it('are dashed lines with a ring in SVG, marked where the attack uses them', () => {
    const svg = exported('svg');
    assert.equal(count(svg, 'class="arrow '), 5);
    assert.equal(count(svg, 'class="edge need taken"'), 1);
    assert.equal(count(svg, 'class="edge need "'), 1);
    assert.equal(count(svg, '<circle class="ring '), 2);
    for (const words of ['& needs key', '& needed ●', '& needs token', '& needed for api', LEGEND])
      assert.ok(wordsOf(svg).includes(words), words);
  });

  it('make a network of a system without routes, with what is needed to the left', () => {
    const scene = sceneOf('system s { layer a cost 1 needs c layer b cost 1 { layer c cost 1 } }');
    assert.equal(count(drawDiagram(scene).body.text, '<circle'), 1);
    const { items } = excerptOf(scene, { opened: new Map() });
    assert.deepEqual(
      items.slice(1).map(({ layer }) => scene.layers[layer].name),
      ['b', 'c', 'a'],
    );
  });

  it('are drawn where they run in a circle', () => {
    const svg = exported(
      'svg',
      'system s { budget 9 layer a cost 1 needs b layer b cost 1 needs a }',
    );
    assert.equal(count(svg, 'class="edge need "'), 2);
    assert.doesNotMatch(svg, /NaN|Infinity/);
  });

  it('end in a ring in DOT', async () => {
    const dot = exported('dot');
    assert.match(dot, /s0n3 -> s0n2 \[label="&amp; needed ●", style=dashed, arrowhead=odot, color/);
    assert.match(dot, /s0n4 -> s0n2 \[label="&amp; needed for api", style=dashed, arrowhead=odot]/);
    const drawn = (await Graphviz.load()).layout(dot, 'svg');
    assert.equal(count(drawn, 'class="edge"'), 7);
    assert.equal(count(drawn, '<ellipse'), 2);
    assert.ok(drawn.includes(LEGEND));
  });

  it('end in a ring in Mermaid, and count towards its limit', () => {
    const mermaid = exported('mermaid');
    assert.match(mermaid, /s0n3 ==o\|"#38; needed ●"\| s0n2/);
    assert.match(mermaid, /s0n4 -\.-o\|"#38; needed for api"\| s0n2/);
    assert.match(mermaid, /must be held as well/);
    assert.match(noticeOn('mermaid', exported('mermaid', fanOfNeeds(300), UNSOLVED)), /601 edges/);
  });

  it("are in the report's boxes, and among its assumptions", () => {
    const html = exported('html');
    assert.equal(count(html, '<circle class="ring '), 2);
    for (const words of ['& needs Key', LEGEND, 'only once the attacker holds them all'])
      assert.ok(wordsOf(html).includes(words), words);
  });

  it("are rows of the report's outline, marked where the attack uses them", () => {
    const html = exported('html', padded(LOCKED_DATA));
    const rows = html
      .slice(html.indexOf('<div class="outline">'))
      .split('</tr>')
      .map((row) => row.split('</td>').map(wordsOf));
    assert.deepEqual(
      rows.filter(([title]) => title.includes('& needs')).map((cells) => cells.join('|').trim()),
      ['& needs Key|||●|', 'also entered from outside & needs Token|3|||'],
    );
    assert.ok(wordsOf(html).includes(LEGEND));
  });

  it('count towards what the report puts at stake in the needed layer', () => {
    const text = 'system s { budget 40 layer key cost 1 layer data cost 30 needs key prize 70 }';
    assert.match(wordsOf(exported('html', text)), /counts as passing through it\.[^]*key70/);
  });

  it('are not spoken of where there are none', () => {
    for (const format of ['svg', 'dot', 'mermaid', 'html'])
      assert.doesNotMatch(exported(format, TWO_WAYS), /held as well|holds them all/);
  });

  it("keep users' text as text", () => {
    for (const text of [MARKUP_IN_NEEDS, padded(MARKUP_IN_NEEDS)]) {
      const html = exported('html', text);
      assert.ok(wordsOf(html).includes('needs <img>'));
      assert.doesNotMatch(html, /<img/);
    }
  });
});

describe('needs in the panel', () => {
  function dashboardOf(text) {
    const scene = sceneOf(text);
    return {
      scene,
      titles: scene.layers.map(({ name, label }) => label ?? name),
      near: [],
      spared: [],
      sealable: scene.edges.map(() => true),
      controls: { rows: [] },
    };
  }
  function outline(text) {
    const dashboard = dashboardOf(text);
    const wanted = { scope: 'all', query: '', opened: new Map(), revealed: new Set() };
    return drawRows(dashboard, rowsOf(dashboard, wanted)).text;
  }

  it('are lines of the outline, marked where the attack uses them', () => {
    const lines = outline(LOCKED_DATA).match(/<span class="layer needs">.*/)[0];
    assert.equal(wordsOf(lines), '& needs Key●& route api needs Token');
  });

  it("stand by each of the selected layer's ways in", () => {
    const whatIf = { seals: [], controls: [] };
    const words = wordsOf(selection(dashboardOf(LOCKED_DATA), whatIf, 'data').text);
    assert.match(words, /edge from Store \(needs Key\).*route api from outside \(needs Token\)/);
  });

  it('have an entry in the legend that the outline keeps', () => {
    assert.equal(legendOf(sceneOf(LOCKED_DATA)).at(-2).text, `& ${LEGEND}`);
  });

  it('move no box when a what-if changes which are used', () => {
    const placesAt = (budget) => {
      const scene = sceneOf(LOCKED_DATA.replace('budget 4', `budget ${budget}`));
      return drawDiagram({ ...scene, isSteady: true }).body.text.match(/translate\(.*?\)/g);
    };
    assert.deepEqual(placesAt(2), placesAt(4));
  });

  it("keep users' text as text", () => {
    const html = outline(MARKUP_IN_NEEDS);
    assert.ok(wordsOf(html).includes('& needs <img>'));
    assert.doesNotMatch(html, /<img/);
  });
});

describe('many needs', () => {
  const cases = {
    'one edge with 1,000': [fanOfNeeds(1000), 1000],
    'a chain of layers that each need the two before': [chainOfNeeds(3000), 5997],
  };
  for (const [title, [text, total]] of Object.entries(cases)) {
    it(`keep the picture small, which counts what it lacks: ${title}`, () => {
      const wording = wordingOf(text, UNSOLVED);
      const { body, omissions } = drawDiagram(buildScene(wording));
      const drawn = count(body.text, '<circle');
      assert.ok(drawn > 0 && drawn <= 60, `${drawn} lines`);
      const [lacking, all] = [total - drawn, total].map((n) => n.toLocaleString('en-US'));
      assert.equal(omissions.at(-1), `Needs without a line: ${lacking} of ${all}.`);
      assert.ok(outlineOf(wording.system, 58, () => false).rows.length <= 58);
    });

    it(`are all in DOT: ${title}`, () => {
      assert.equal(count(exported('dot', text, UNSOLVED), 'arrowhead=odot'), total);
    });
  }

  it('are named in part on their edge', () => {
    assert.match(exported('dot', fanOfNeeds(1000), UNSOLVED), /needs n0, n1, n2 and 997 more/);
  });
});
