// The report's first page with rates, held to brute force.
import assert from 'node:assert/strict';
import { indexesOf } from '../../server/model/selection';
import { exportAs } from '../../server/render/export';
import { forAll, seeds } from '../support/property.js';
import { Oracle, randomRatedModel, toText } from '../support/rated-models.js';
import { solved } from '../support/solved.js';

const GIVEN = 3;

const rounded = (value) => value.valueOf().toLocaleString('en-US', { maximumSignificantDigits: 3 });
const number = (text) => Number(text.replaceAll(',', ''));
const priceOf = (plan) => plan.reduce((sum, { price }) => sum + price, 0);
const isPercent = (text, share) => Math.abs(number(text.replace(/[<>]/, '')) - 100 * share) < 1;
const least = (fractions) => fractions.reduce((a, b) => (b.lt(a) ? b : a));

function firstPageOf(html) {
  return html
    .slice(html.indexOf('<article>'), html.indexOf('<div class="details'))
    .replace(/<svg[^]*?<\/svg>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#60;/g, '<')
    .replace(/&#62;/g, '>')
    .replace(/\s+/g, ' ');
}

const leastWithin = (oracle, sum) =>
  least(
    oracle
      .plansFor()
      .filter(({ spent }) => spent <= sum)
      .map(({ loss }) => loss),
  );

// In these, # stands for a figure and % for a percentage. Each gets the case, and what was caught.
const CLAIMS = {
  'Yearly loss today # Largest single loss: #': ({ oracle }, yearly, largest) =>
    yearly === rounded(oracle.yearly([])) && largest === rounded(oracle.largest([])),
  'Yearly loss with plan . # Largest single loss: #': ({ oracle, plan }, yearly, largest) =>
    yearly === rounded(oracle.yearly(plan)) && largest === rounded(oracle.largest(plan)),
  'Plan . costs # for # control': ({ plan }, price, count) =>
    number(price) === priceOf(plan) && number(count) === plan.length,
  'Each 1 spent saves # a year': ({ saving, plan }, each) =>
    each === rounded(saving.div(priceOf(plan))),
  'It lowers the yearly loss by # a year \\(%\\)': ({ oracle, saving }, amount, percent) =>
    amount === rounded(saving) && isPercent(percent, saving.div(oracle.yearly([]))),
  'a(\\d) (?:never|(?:once|twice|\\d+ times) (?:a year|in \\d+ years)) % # #': (
    { oracle, plan },
    who,
    share,
    today,
    after,
  ) => {
    const attackers = [oracle.model.attackers[who]];
    const own = oracle.yearly([], attackers);
    return (
      isPercent(share, own.equals(0) ? 0 : own.div(oracle.yearly([]))) &&
      today === rounded(own) &&
      after === rounded(oracle.yearly(plan, attackers))
    );
  },
  'No other choice (?:within the limit|for the same money) lowers the yearly loss further': ({
    oracle,
    plan,
  }) => leastWithin(oracle, priceOf(plan)).equals(oracle.yearly(plan)),
  'The best choice for the same money lowers the yearly loss by # a year more. It costs #, and buys ([^.]*)':
    ({ oracle, plan }, gain, price, names) => {
      const best = oracle.model.controls.filter(({ name }) => names.includes(name));
      return (
        number(price) === priceOf(best) &&
        priceOf(best) <= priceOf(plan) &&
        oracle.yearly(best).equals(leastWithin(oracle, priceOf(plan))) &&
        gain === rounded(oracle.yearly(plan).sub(oracle.yearly(best)))
      );
    },
  'price and yearly loss together are least at #': ({ oracle }, sum) =>
    leastWithin(oracle, number(sum))
      .add(number(sum))
      .equals(least(oracle.plansFor().map(({ spent, loss }) => loss.add(spent)))),
  'The next step up costs # in all, and leaves # a year': ({ oracle, plan }, sum, loss) =>
    leastWithin(oracle, number(sum) - 1).equals(oracle.yearly(plan)) &&
    loss === rounded(leastWithin(oracle, number(sum))),
  'Past #, more money does not lower the yearly loss: # a year remains': ({ oracle }, sum, loss) =>
    leastWithin(oracle, number(sum)).equals(leastWithin(oracle, Infinity)) &&
    loss === rounded(leastWithin(oracle, Infinity)),
  'an attack takes at least # is % today, and % with the plan': (
    { oracle, plan },
    loss,
    today,
    after,
  ) =>
    isPercent(today, oracle.chanceOf([], number(loss))) &&
    isPercent(after, oracle.chanceOf(plan, number(loss))),
};

const pattern = (claim) =>
  new RegExp(
    claim.replaceAll('%', '([<>]?\\d+)%').replaceAll('#', '([\\d,]*\\d(?:\\.\\d+)?)'),
    'g',
  );

/** The first page led by the searched plan and by the given one, where these can be carried out. */
function casesOf(seed) {
  const described = randomRatedModel(seed);
  if (!described.hasRates) return [];
  const { model, findings } = solved(toText(described));
  const [system] = model.systems;
  if (!system.valid) return [];
  const oracle = new Oracle(described);
  return [0, GIVEN].flatMap((index) => {
    const found = findings.get(system).plans[index];
    if (found.feasibility !== 'feasible') return [];
    const plan = indexesOf(found).map((control) => described.controls[control]);
    const page = firstPageOf(exportAs('html', model, findings, { plan: index }));
    return { oracle, plan, page, saving: oracle.yearly([]).sub(oracle.yearly(plan)) };
  });
}

const SHOP = `system shop {
  units cost "days" prize "EUR" price "EUR"
  attacker crew budget 5 rate 1/3
  layer a cost 2 prize 1234567 layer b cost 2 prize 7654321
  control lock price 12345 { on a adds 9 }
  control vault price 12001 { on b adds 9 }
  require prize <= 1234568
  defend "Our <list>" with lock
}`;

function shopPage(alter = () => {}) {
  const { model, findings } = solved(SHOP);
  alter(findings.get(model.systems[0]));
  return firstPageOf(exportAs('html', model, findings));
}

describe("the report's yearly case", () => {
  it('makes true claims, and each is made', () => {
    const unmade = new Set(Object.keys(CLAIMS));
    const check = (own) => {
      for (const [claim, holds] of Object.entries(CLAIMS))
        for (const [sentence, ...caught] of own.page.matchAll(pattern(claim))) {
          assert.ok(holds(own, ...caught), `Untrue: ${sentence}\nIn: ${own.page}`);
          unmade.delete(claim);
        }
    };
    forAll(seeds, (seed) => casesOf(seed).forEach(check), 150);
    assert.deepEqual([...unmade], []);
  });

  it('calls a plan by its label, and rounds losses but no price or limit', () => {
    const page = shopPage();
    assert.match(page, /Yearly loss today 2,960,000 EUR Largest single loss: 8,890,000 EUR/);
    assert.match(page, /“Our <list>” costs 12,345 EUR/);
    assert.match(page, /take more than 1,?234,?568/);
    assert.doesNotMatch(page, /plan A/i);
  });

  it('says how far off an unproven curve may be, rounded up', () => {
    const page = shopPage(({ frontier }) =>
      Object.assign(frontier, { isExact: false, relativeGap: 0.01231 }),
    );
    assert.match(page, /at no sum is it more than 1\.24% above the least loss/);
  });

  it('draws the curve through the plans where time ran out before the frontier', () => {
    const page = shopPage((findings) => delete findings.frontier);
    assert.match(page, /among the plans found: at 12,345 EUR\. Not proven/);
  });
});
