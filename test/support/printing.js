// Prints a report as a browser would.
import assert from 'node:assert/strict';

/** A4 less the report's margins, in CSS pixels. */
const PRINTABLE = { width: 680, height: 1016 };

/** Runs in the page. In points, with the scale of a drawing counted in. */
function smallestType() {
  const sizes = [...document.body.querySelectorAll('*')]
    .filter((element) =>
      [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim()),
    )
    .map(
      (element) =>
        0.75 * parseFloat(getComputedStyle(element).fontSize) * (element.getScreenCTM?.().a ?? 1),
    );
  return Math.min(...sizes);
}

/** Holds it to so many pages, with all before the details on the first and no type under 7 pt. */
export async function assertPrints(browser, html, mostPages) {
  const sheet = await browser.newPage({ viewport: PRINTABLE });
  await sheet.emulateMedia({ media: 'print' });
  await sheet.setContent(html);
  assert.ok((await sheet.evaluate(smallestType)) >= 7);
  // A browser shrinks a page that is too wide.
  assert.ok((await sheet.evaluate(() => document.documentElement.scrollWidth)) <= PRINTABLE.width);
  const { y } = await sheet.locator('.details').boundingBox();
  assert.ok(y < PRINTABLE.height, `The decision is ${y} pixels high`);
  const pages = (await sheet.pdf({ preferCSSPageSize: true }))
    .toString('latin1')
    .match(/\/Type\s*\/Page\b/g);
  assert.ok(pages.length <= mostPages, `${pages.length} pages`);
  await sheet.close();
}
