// What only a real browser can tell: whether text fits, stays text, and parses as Mermaid.
import assert from 'node:assert/strict';
import path from 'node:path';
import { exportAs } from '../../server/render/export';
import { FORMATS } from '../../server/render/formats';
import { findChromium, launchChromium } from '../editor/code-server.js';
import { AWKWARD, AWKWARD_LABEL } from '../support/awkward.js';
import { chainOfNeeds, fanOfNeeds, LOCKED_DATA } from '../support/drawn-needs.js';
import { generate, toText } from '../support/families.js';
import { complete, NETWORKS, ring } from '../support/networks.js';
import { needs } from '../support/needs.js';
import { filesIn, read, root } from '../support/paths.js';
import { assertPrints } from '../support/printing.js';
import { solved } from '../support/solved.js';

const MODELS = {
  // The maker's plans take too long to find in every test run.
  ...Object.fromEntries(
    filesIn('examples', '.sectree')
      .filter((file) => !file.includes('maker'))
      .map((file) => [file, read(file)]),
  ),
  'awkward texts': AWKWARD,
  '1,000 layers': toText(generate('estate', 1000, 1)),
  'a network shown whole': toText(NETWORKS.zones(60, 1)),
  'a folded network': toText(NETWORKS.directory(400, 1)),
  'a complete network': toText(complete(8)),
  'a ring': toText(ring(20)),
  'needs of a layer and of a route': LOCKED_DATA,
  'a chain of needs': chainOfNeeds(12),
  'one edge with many needs': fanOfNeeds(100),
  'parallel routes with long labels': `system s {
    budget 3
    layer a cost 1 { layer b "${'wide '.repeat(30)}" cost 5 prize 9 }
    layer c prize 1
    route r1 from a to b cost 1 via "${'long '.repeat(30)}"
    route r2 from a to b cost infinity
    route r3 from b to a cost 1
    route r4 from outside to c cost 1 fixed
  }`,
};

/** Runs in the page. */
function misfits() {
  const faults = [];
  const inside = (a, b) =>
    a.left >= b.left - 1 &&
    a.right <= b.right + 1 &&
    a.top >= b.top - 1 &&
    a.bottom <= b.bottom + 1;
  const overlap = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  for (const svg of document.querySelectorAll('svg')) {
    const items = [];
    for (const element of svg.querySelectorAll('text, .box')) {
      const rectangle = element.getBoundingClientRect();
      const box =
        element.matches('.node text:not(.end)') && element.parentElement.querySelector('.box');
      if (!inside(rectangle, (box || svg).getBoundingClientRect()))
        faults.push(`clipped: ${element.textContent}`);
      if (!box)
        items.push({ rectangle, text: element.textContent || element.parentElement.textContent });
    }
    items.forEach((item, index) => {
      for (const other of items.slice(index + 1))
        if (overlap(item.rectangle, other.rectangle))
          faults.push(`overlap: ${item.text} / ${other.text}`);
    });
  }
  return faults;
}

/** Runs in the page. Follows each edge in steps of two pixels. */
function edgesThroughBoxes() {
  const boxes = [...document.querySelectorAll('.box')].map((box) => {
    const { e: left, f: top } = box.parentElement.transform.baseVal.getItem(0).matrix;
    const { width, height } = box.getBBox();
    return {
      left,
      top,
      right: left + width,
      bottom: top + height,
      text: box.parentElement.textContent,
    };
  });
  const crossed = new Set();
  for (const edge of document.querySelectorAll('.edge')) {
    for (let along = edge.getTotalLength(); along > 0; along -= 2) {
      const { x, y } = edge.getPointAtLength(along);
      for (const { left, right, top, bottom, text } of boxes)
        if (left + 1 < x && x < right - 1 && top < y && y < bottom) crossed.add(text);
    }
  }
  return [...crossed];
}

const PRINTED = {
  'the company': read('examples/company.sectree'),
  'the company as a tree': read('test/support/company-as-a-tree.sectree'),
  'a model drawn as boxes': read('examples/webshop.sectree'),
  'thirty entries': `system s { budget 10 ${Array.from({ length: 30 }, (_, n) => `layer host${n} cost 5 prize ${n + 1}`).join(' ')} }`,
  '1,000 layers': MODELS['1,000 layers'],
  'a folded network': MODELS['a folded network'],
};

describe('exports in a browser', () => {
  needs(findChromium(), 'Install Chromium to test the exports in a browser.');
  let browser, page;
  before(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
  });
  after(() => browser?.close());

  const exported = (format, text) => {
    const { model, findings } = solved(text, { milliseconds: 1000 });
    return exportAs(format, model, findings);
  };

  for (const [title, text] of Object.entries(MODELS)) {
    it(`clip and overlap no label, and lead no edge through a box: ${title}`, async () => {
      for (const format of ['svg', 'html']) {
        await page.setContent(exported(format, text));
        assert.ok((await page.locator('.node, .branch').count()) > 3);
        assert.deepEqual(await page.evaluate(misfits), []);
        assert.deepEqual(await page.evaluate(edgesThroughBoxes), []);
      }
    });
  }

  for (const [title, text] of Object.entries(PRINTED)) {
    it(`print on at most 4 pages, the decision on the first, with no type under 7 pt: ${title}`, async () => {
      const { model, findings } = solved(text, { topics: FORMATS.html.topics });
      await assertPrints(browser, exportAs('html', model, findings), 4);
    });
  }

  it("keep users' text as text, and fetch nothing", async () => {
    await page.setContent(exported('html', AWKWARD));
    assert.equal(await page.locator('script, img, b, i, u, [src], [href]').count(), 0);
    assert.equal(await page.locator('h1').textContent(), '<b>Title</b> "quoted"');
    const titles = await page.evaluate(
      (svg) =>
        [
          ...new DOMParser()
            .parseFromString(svg, 'image/svg+xml')
            .querySelectorAll('title, parsererror, script'),
        ].map((element) => element.textContent),
      exported('svg', AWKWARD),
    );
    assert.equal(titles[0], AWKWARD_LABEL);
  });

  it("are accepted by Mermaid's own parser, which draws each label as it was written", async () => {
    await page.goto('about:blank');
    await page.addScriptTag({ path: path.join(root, 'node_modules/mermaid/dist/mermaid.min.js') });
    const drawn = await page.evaluate(
      async (source) => {
        await window.mermaid.parse(source);
        document.body.innerHTML = (await window.mermaid.render('drawing', source)).svg;
        return [...document.querySelectorAll('.node')].map((node) => node.textContent);
      },
      exported('mermaid', AWKWARD),
    );
    assert.equal(drawn.length, 8);
    assert.ok(
      drawn.some((text) => text.startsWith(`end${AWKWARD_LABEL}prize 2`)),
      drawn.join('\n'),
    );
  });

  it('have needs that Mermaid draws with a ring', async () => {
    await page.goto('about:blank');
    await page.addScriptTag({ path: path.join(root, 'node_modules/mermaid/dist/mermaid.min.js') });
    await page.evaluate(
      async (source) => {
        document.body.innerHTML = (await window.mermaid.render('drawing', source)).svg;
      },
      exported('mermaid', LOCKED_DATA),
    );
    assert.equal(await page.locator('path[marker-end*="circleEnd"]').count(), 2);
    assert.ok((await page.locator('g.edgeLabel').allTextContents()).includes('& needed for api'));
  });

  it('have no label that Mermaid takes for a command', async () => {
    const labels = [
      ...['TB', 'BT', 'RL', 'LR', 'TD'].map((way) => `Login redirection ${way}D`),
      'direction\u00a0LR',
      'accTitle: x',
      'style a fill:#f00;',
      'classDef x:#1;',
      'click n1 call x()',
      'fa:fa-user $$x$$',
      '1. www.example.invalid',
    ];
    const layers = labels.map((label, n) => `layer n${n} "${label}" via "${label}" cost 1`);
    await page.goto('about:blank');
    await page.addScriptTag({ path: path.join(root, 'node_modules/mermaid/dist/mermaid.min.js') });
    const drawn = await page.evaluate(
      async (source) => {
        document.body.innerHTML = (await window.mermaid.render('drawing', source)).svg;
        return [...document.querySelectorAll('.node, g.edgeLabel')].map((node) =>
          node.textContent.replaceAll('\u2060', ''),
        );
      },
      exported('mermaid', `system s "direction TB" { ${layers.join(' ')} }`),
    );
    labels.forEach((label, n) => {
      assert.ok(drawn.includes(`n${n}${label}prize 0`), `${label} in ${drawn.join('\n')}`);
      assert.ok(drawn.includes(`${label}cost 1`), label);
    });
  });
});
