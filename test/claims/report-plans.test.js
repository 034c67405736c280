// Each sentence of the report on plans and controls, held to brute force.
import assert from 'node:assert/strict';
import { TOPICS } from '../../server/analysis/topics';
import { Chapter } from '../../server/render/chapter';
import { focusOn } from '../../server/render/focus';
import { toReport } from '../../server/render/report/report';
import { lossUnder, priceOf } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { contestedNetwork, Truth } from '../support/report-truth.js';
import { solved } from '../support/solved.js';
import { minimisesPrice } from '../../server/analysis/plan';
import { indexesOf } from '../../server/model/selection';

const number = (text) => Number(text.replaceAll(',', ''));
/** The index in a name such as a2 or c0. */
const indexIn = (name) => Number(name.slice(1));
const namesIn = (text, letter) => text.match(new RegExp(`\\b${letter}\\d+\\b`, 'g')) ?? [];
const isRounded = (percent, part, whole) =>
  Math.abs(Number(percent.replace(/[<>]/, '')) - (100 * part) / whole) < 1;

/** One report: what it is about, what it proposes, and the truth. */
class Case {
  constructor(chapter, truth) {
    Object.assign(this, { chapter, truth, lead: chapter.lead, system: chapter.wording.system });
    this.subject = chapter.isNarrowed ? [chapter.attacker] : truth.everyone;
  }

  plan(letter) {
    return this.chapter.proposals.find((proposal) => proposal.letter === letter);
  }

  bought({ defense, plan } = this.lead) {
    const options = defense.kind === 'edges' ? this.truth.seals : this.truth.controls;
    return indexesOf(plan).map((index) => options[index]);
  }

  controlsIn(text) {
    return namesIn(text, 'c').map((name) => this.truth.controls[indexIn(name)]);
  }

  /** Those of whom "the largest loss" or "the loss to a1" speaks. */
  target(text) {
    return /a\d/.test(text) ? namesIn(text, 'a').map(indexIn) : this.truth.everyone;
  }

  isUnbeaten(target, bought, choices = this.truth.choices(this.lead.defense)) {
    const left = this.truth.loss(bought, this.target(target));
    return choices.every((choice) => this.truth.loss(choice, this.target(target)) >= left);
  }

  requirement(words) {
    const { requirements } = this.truth.problem;
    return requirements.find((_, index) => this.chapter.plain.requirement(index) === words);
  }
}

/** In these, # stands for an amount and @ for an attacker. */
const pattern = (source) =>
  new RegExp(`^${source.replaceAll('#', '([\\d,]*\\d)').replaceAll('@', '(a\\d+)')}\\.?$`);
const TARGET = '(the largest loss|the loss to a\\d+)';

// An oracle gets the case, with the `control` of its row and the `section` that it is in, and then
// what the pattern caught. Amounts come as numbers.
const PROVEN = {
  'Can be lost today # to @': ({ truth, subject }, loss, who) =>
    truth.loss([], subject) === loss && truth.loss([], [indexIn(who)]) === loss,
  'Plan (.) costs # for # controls?': (own, letter, price, count) =>
    priceOf(own.bought(own.plan(letter))) === price && own.bought().length === count,
  'Plan (.) closes # ways? in at a price that is not known': (own, letter, count) =>
    own.bought(own.plan(letter)).length === count,
  'Can be lost with plan (.) # to @': (own, letter, loss, who) =>
    [own.subject, [indexIn(who)]].every(
      (attackers) => own.truth.loss(own.bought(own.plan(letter)), attackers) === loss,
    ),
  'With an effort of up to #, @ can take ([<>]?\\d+)% of the # at stake': (
    { truth },
    effort,
    who,
    percent,
    all,
  ) =>
    truth.threat(indexIn(who)).budget === effort &&
    truth.problem.worstCase.prize.reduce((sum, prize) => sum + prize) === all &&
    isRounded(String(percent), truth.loss([], [indexIn(who)]), all),
  'That is with every estimate at its worse end; at the better ends it is #': (
    { truth, chapter },
    loss,
  ) => lossUnder([truth.threat(chapter.attacker, truth.problem.bestCase)]) === loss,
  'The largest loss is to @: #': ({ truth }, who, loss) =>
    truth.loss() === loss && truth.loss([], [indexIn(who)]) === loss,

  'Every requirement is met with nothing bought': ({ truth }) => truth.meetsAll([]),
  [`Nothing within this limit lowers ${TARGET}`]: (own, target) => own.isUnbeaten(target, []),
  [`It lowers ${TARGET} by # \\(([<>]?\\d+)%\\)`]: (own, target, saving, percent) => {
    const before = own.truth.loss([], own.target(target));
    const after = own.truth.loss(own.bought(), own.target(target));
    return before - after === saving && isRounded(String(percent), saving, before);
  },
  'It was chosen against (a\\d+|whoever takes most), where the loss falls from # to #': (
    own,
    whom,
    from,
    to,
  ) =>
    own.truth.loss([], own.target(whom)) === from &&
    own.truth.loss(own.bought(), own.target(whom)) === to &&
    to < from,
  'No cheaper purchase meets every requirement': (own) =>
    own.truth.meetsAll(own.bought()) &&
    own.truth.purchases.every(
      ({ bought, spent }) => spent >= priceOf(own.bought()) || !own.truth.meetsAll(bought),
    ),
  [`No other choice within the limit lowers ${TARGET} further`]: (own, target) =>
    own.isUnbeaten(target, own.bought()),
  'With 10% more effort, @ would take # in spite of it': (own, who, loss) => {
    const threat = own.truth.threat(indexIn(who));
    return lossUnder([{ ...threat, budget: (threat.budget * 11) / 10 }], own.bought()) === loss;
  },
  'Plan (.): no purchase meets every requirement': ({ truth }) => !truth.meetsAll(truth.controls),

  'Closing (.*) would leave @ #': ({ truth, system, chapter }, way, who, loss) => {
    const { index } = system.edges.find((edge) => chapter.plain.way(edge) === way);
    const losses = truth.seals.map((seal) => truth.loss([seal], [indexIn(who)]));
    return losses[index] === loss && Math.min(...losses) === loss;
  },
  'No single way in was found whose closing lowers this loss': ({ truth, chapter: { attacker } }) =>
    truth.seals.every((seal) => truth.loss([seal], [attacker]) === truth.loss([], [attacker])),
  'The model has nothing with a price to buy': ({ truth }) => truth.controls.length === 0,
  'No purchase lowers the largest loss': ({ truth }) => truth.leastFor(Infinity) === truth.loss(),
  'No purchase lowers the largest loss more for its price': (own) => {
    const { truth } = own;
    const best = own.controlsIn(own.section);
    const saving = truth.loss() - truth.loss(best);
    return truth.purchases.every(
      ({ spent, loss }) => (truth.loss() - loss) * priceOf(best) <= saving * spent,
    );
  },
  'It leaves #': (own, loss) => own.truth.loss(own.controlsIn(own.section)) === loss,

  'The next step up costs # in all, and leaves #': (own, sum, loss) => {
    const left = own.truth.loss(own.bought());
    return own.truth.leastFor(sum - 1) === left && own.truth.leastFor(sum) === loss && loss < left;
  },
  'Past #, more money does not lower the largest loss: # remains': ({ truth }, sum, loss) =>
    truth.leastFor(sum) === loss &&
    truth.leastFor(Infinity) === loss &&
    truth.leastFor(sum - 1) > loss,
  'More money can still lower the loss to (.*)': ({ truth, chapter }, list) => {
    const { chosen } = chapter.wording.findings.frontier.steps.at(-1);
    const last = chosen.map((control) => truth.controls[control]);
    const helped = truth.everyone
      .map((who) => [who, truth.loss(last, [who]), truth.loss(truth.controls, [who])])
      .filter(([, from, to]) => to < from)
      .map(([who, from, to]) => `a${who} (from ${from} to ${to})`);
    const named = list.replace(/,(?=\d)/g, '').match(/a\d+ \(.*?\)/g);
    const more = Number(/(\d+) more/.exec(list)?.[1] ?? 0);
    return named.every((one) => helped.includes(one)) && named.length + more === helped.length;
  },

  'Not listed: # attackers, of whom none takes more than # today': (
    { truth, section },
    count,
    loss,
  ) => {
    const unlisted = truth.everyone.filter((who) => !section.includes(`Loss to a${who} `));
    return unlisted.length === count && truth.loss([], unlisted) === loss;
  },

  'Costs more than the plan may spend': ({ control, lead }) => control.price > lead.defense.limit,
  'The requirements are met without these': (own) => own.truth.meetsAll(own.bought()),
  'The plan was chosen against (a\\d+|whoever takes most)': (own, whom) =>
    own.isUnbeaten(whom, own.bought()),
  [`Within the limit, none of these can lower ${TARGET} further`]: (own, target) =>
    own.isUnbeaten(target, own.bought()),
  'On its own it meets (.*)': (own, list) => mends(own, [], list),
  'With (c\\d.*), it meets (.*)': (own, partners, list) =>
    mends(own, own.controlsIn(partners), list),
  'Plan (.) buys it(, meets every requirement|) and leaves #': (own, letter, meetsAll, loss) => {
    const bought = own.bought(own.plan(letter));
    return (
      bought.includes(own.control) &&
      own.truth.loss(bought) === loss &&
      own.truth.meetsAll(bought) === Boolean(meetsAll)
    );
  },
  'A best plan for # buys it and leaves #': (own, sum, loss) =>
    own.truth.leastFor(sum) === loss && isInPlan(own, sum, loss),
  '# controls? that no best plan needs at any sum, and that alone saves? nothing: (.*)': (
    own,
    count,
    list,
  ) => {
    const { truth } = own;
    const idle = own.controlsIn(list);
    const without = truth.purchases.filter(
      ({ bought }) => !idle.some((one) => bought.includes(one)),
    );
    return (
      idle.length === count &&
      idle.every((control) => truth.loss([control]) === truth.loss()) &&
      truth.purchases.every(({ spent, loss }) =>
        without.some((other) => other.spent <= spent && other.loss <= loss),
      )
    );
  },
};

/** What is said once time has run out. Where a search is said to have failed, that is all that is claimed. */
const UNPROVEN = {
  'Plan (.) is not proven best, and it is not known how much less another may leave': (
    own,
    letter,
  ) => {
    const { lower, upper } = own.plan(letter).plan;
    return lower === 0 && upper > 0;
  },
  'Plan (.) is not proven best, but none within its limit leaves less than #(?: to a\\d+)?': (
    own,
    letter,
    least,
  ) => {
    const { defense } = own.plan(letter);
    return own.truth
      .choices(defense)
      .every((choice) => own.truth.loss(choice, defense.attackers) >= least);
  },
  'It was chosen against (a\\d+|whoever takes most), where the loss falls from # to # to # \\(not proven exactly\\)':
    (own, whom, from, lower, upper) => {
      const left = own.truth.loss(own.bought(), own.target(whom));
      return own.truth.loss([], own.target(whom)) === from && lower <= left && left <= upper;
    },
  'A step up costs # in all, and leaves at most #': (own, sum, loss) =>
    own.truth.leastFor(sum) <= loss && loss < own.truth.loss(own.bought()),
  'A plan for # buys it and leaves at most #': isInPlan,
  'It leaves at most #': (own, loss) => own.truth.loss(own.controlsIn(own.section)) <= loss,
  '# controls? that no plan that was found needs, and that alone saves? nothing: (.*)': (
    own,
    _,
    list,
  ) => own.controlsIn(list).every((control) => own.truth.loss([control]) === own.truth.loss()),
};

/** These explain or admit a doubt, and claim nothing of the model. */
const REMARKS = [
  'Letters mark the plans',
  'The figures are of the largest loss',
  'A best plan for a larger sum may drop a control again',
  '(It|They) may still help with a smaller loss or a requirement',
  'Not proven: each plan leaves at most the loss given, and better ones may be missing',
  '(No purchase|Nothing within this limit) was found to lower .*',
  `Within the limit, none of these was found to lower ${TARGET} further`,
].map(pattern);

function mends(own, partners, list) {
  const { truth, control } = own;
  return [...list.matchAll(/“(.*?)”/g)].every(([, words]) => {
    const requirement = own.requirement(words);
    return truth.meets([control, ...partners], requirement) && !truth.meets(partners, requirement);
  });
}

function isInPlan({ truth, control }, sum, most) {
  return truth.purchases.some(
    ({ bought, spent, loss }) => bought.includes(control) && spent === sum && loss <= most,
  );
}

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const partsOf = (html, tag) =>
  Array.from(
    html.matchAll(new RegExp(`<${tag}\\b[^>]*>([^]*?)</${tag}>`, 'g')),
    ([, inner]) => inner,
  );
const rowsOf = (html) =>
  partsOf(html, 'tr')
    .map((row) => partsOf(row, 'td').map(textOf))
    .filter((cells) => cells.length > 0);
const sentencesOf = (html) =>
  textOf(html)
    .split(/(?<=\.) /)
    .filter(Boolean);

const ON_PLANS =
  /^<h2>(Plan |What helps|What more|The best value|Loss against|The plans|Today in|Controls that)/;

/** Every sentence on plans and controls, with where it stands. */
function statementsIn(html, truth) {
  const opening = html.slice(html.indexOf('<div class="tiles">'), html.indexOf('<section>'));
  const tiles = Array.from(opening.matchAll(/<div class="tile [^]*?<\/div>/g), ([tile]) => tile);
  const sections = partsOf(html, 'section').filter((section) => ON_PLANS.test(section));
  const leftOut = sections.filter((section) => section.startsWith('<h2>Controls that'));
  return [
    ...tiles.map((tile) => ({ sentence: textOf(tile) })),
    ...[opening, ...sections].flatMap((section) =>
      partsOf(section, 'p')
        .flatMap(sentencesOf)
        .map((sentence) => ({ sentence, section: textOf(section) })),
    ),
    ...leftOut
      .flatMap(rowsOf)
      .flatMap(([name, , , why]) =>
        sentencesOf(why).map((sentence) => ({ sentence, control: truth.controls[indexIn(name)] })),
      ),
  ];
}

/** The report as it is by default, on one attacker, and with the last plan chosen. */
function reportsOn(seed, alter = () => {}) {
  // The best plans with each control are held to brute force in what-else-to-buy.test.js.
  const topics = TOPICS.filter((topic) => topic !== 'leftOut');
  const snapshot = solved(contestedNetwork(seed), { topics });
  const [system] = snapshot.model.systems;
  assert.ok(system.valid);
  const wording = snapshot.wording(system);
  const truth = new Truth(system);
  alter(wording.findings);
  const last = system.defenses.length > 0 ? system.defenses.length - 1 : null;
  return [{}, { attacker: 'a0' }, { plan: last }].map((view) => {
    const focus = focusOn(wording, view);
    return {
      html: toReport(snapshot.model, [focus], view),
      own: new Case(new Chapter(focus, view.plan !== undefined), truth),
    };
  });
}

/** Takes away proofs and every other step of the frontier, as running out of time would. */
function unprove(findings) {
  const steps = findings.frontier.steps.filter((_, index) => index % 2 === 0);
  findings.frontier = { steps, isExact: false };
  for (const plan of findings.plans.filter((found) => !minimisesPrice(found)))
    plan.lower = Math.max(0, plan.lower - 10);
}

/** Fails on a sentence that is false or not listed. Gives the claims that were made. */
function claimsMade(oracles, alter) {
  const claims = Object.entries(oracles).map(([name, holds]) => ({
    name,
    holds,
    form: pattern(name),
  }));
  const made = new Set();
  const check = ({ html, own }) => {
    for (const { sentence, ...place } of statementsIn(html, own.truth)) {
      if (REMARKS.some((remark) => remark.test(sentence))) continue;
      const claim = claims.find(({ form }) => form.test(sentence));
      assert.ok(claim, `No oracle for: ${sentence}`);
      const caught = claim.form
        .exec(sentence)
        .slice(1)
        .map((part) => (/^[\d,]+$/.test(part) ? number(part) : part));
      assert.ok(claim.holds(Object.assign(own, place), ...caught), `Untrue: ${sentence}`);
      made.add(claim.name);
    }
  };
  forAll(seeds, (seed) => reportsOn(seed, alter).forEach(check), 250);
  return made;
}

const neverMade = (oracles, made) => Object.keys(oracles).filter((name) => !made.has(name));

describe("the report's claims on plans and controls", () => {
  it('are true, and each is made', () => {
    assert.deepEqual(neverMade(PROVEN, claimsMade(PROVEN)), []);
  });

  it('stay true where the plans are not proven', () => {
    assert.deepEqual(neverMade(UNPROVEN, claimsMade({ ...PROVEN, ...UNPROVEN }, unprove)), []);
  });

  it('come with true figures in the tables', () => {
    const check = ({ html, own }) => {
      const { truth, chapter } = own;
      const section = (title) =>
        partsOf(html, 'section').find((one) => one.startsWith(`<h2>${title}`)) ?? '';
      for (const [title, ...cells] of rowsOf(section('The plans side'))) {
        if (!/^(Largest loss|Loss to)/.test(title)) continue;
        const lossWith = (bought) => truth.loss(bought, own.target(title)).toLocaleString('en-US');
        const plans = chapter.proposals.map((plan) =>
          plan.isPossible ? lossWith(own.bought(plan)) : '–',
        );
        assert.deepEqual(cells, [lossWith([]), ...plans]);
      }
      for (const [name, , saving] of rowsOf(section('Controls that'))) {
        const saved = truth.loss() - truth.loss(own.controlsIn(name));
        assert.equal(saving, saved === 0 ? 'nothing' : saved.toLocaleString('en-US'));
      }
      for (const side of partsOf(section('The worst attack'), 'div')) {
        const rows = rowsOf(side).map((cells) => cells.slice(1).map((cell) => number(cell) || 0));
        const [effort, loss] = rows.pop() ?? [0, 0];
        const title = textOf(partsOf(side, 'h3')[0]);
        const [who] = own.target(title);
        const sumOf = (column) => rows.reduce((sum, row) => sum + row[column], 0);
        assert.deepEqual([sumOf(0), sumOf(1)], [effort, loss]);
        assert.ok(effort <= truth.threat(who).budget);
        assert.equal(loss, truth.loss(title.startsWith('Today') ? [] : own.bought(), [who]));
      }
    };
    forAll(seeds, (seed) => reportsOn(seed).forEach(check), 100);
  });
});
