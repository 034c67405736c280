// Every statement of the hovers, the hints and the text output must match a row of these tables, and
// pass its oracle. A new sentence fails this test until it has a row, and so does a row that is never met.
import assert from 'node:assert/strict';
import { questionsOn, TOPICS } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { titleOfRange } from '../../server/wording/ranges';
import { Wording } from '../../server/wording/wording';
import { countdown } from '../solver/instances.js';
import { frontierOfPlans, priceOf, sealOf } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { inquestOn, randomNetwork, ruledNetwork } from './networks.js';
import { statementsOn } from './statements.js';
import { breaking, reaching, Truth } from './truth.js';

/** What a pattern's placeholders match, and what the oracle is handed for each. */
const PLACEHOLDERS = {
  number: ['\\d+', Number],
  figure: ['\\d+(?: to \\d+)?', String],
  attacker: ["'?a\\d'?", (text) => Number(/\d/.exec(text)[0])],
  edge: ['route r\\d \\(\\w+ → \\w+\\)|\\w+ → \\w+', edgeCalled],
  range: ['(?:cost of|prize of|budget of|estimate) \\w+', rangeCalled],
  controls: ['c\\d(?:(?:, | and )c\\d)*', controlsIn],
  control: ["'c\\d'", (text, truth) => controlsIn(text, truth)[0]],
  loss: ["[Tt]he (?:yearly |largest |largest single )?loss(?: to 'a\\d')?", String],
  yearly: ['(?: a year)?', (text, { hasRates }) => assert.equal(text !== '', hasRates)],
  atOnce: ['(?: in one attempt)?', (text, { hasRates }) => assert.equal(text !== '', hasRates)],
  terms: ['(?:(?: and)? on these terms)?', String],
  text: ['.*?', String],
};

function edgeCalled(text, { system }) {
  const name = /^route (\w+)/.exec(text)?.[1] ?? /\w+$/.exec(text)[0];
  return system.edges.find((edge) => edge.name === name);
}

function rangeCalled(text, { ranges }) {
  return ranges.find((range) => titleOfRange(range) === text);
}

function controlsIn(text, { system }) {
  return system.controls.filter(({ name }) => text.includes(name));
}

/** Whether a figure is this value, or is bounds that hold it. */
function is(figure, value) {
  const [lower, upper = lower] = String(figure).split(' to ').map(Number);
  return lower <= value && value <= upper;
}

const sealing = (edge) => ({ bought: [sealOf(edge.index)] });
const rowsOf = (table) => table.split(';').map((row) => row.split('|'));
const everyMatch = (text, pattern, holds) => {
  const matches = [...text.matchAll(pattern)];
  return matches.length > 0 && matches.every((match) => holds(...match.slice(1)));
};
const bestSeal = (truth, attacker, change) =>
  Math.min(...truth.seals.map((seal) => truth.takes(attacker, { ...change, bought: [seal] })));
const above = (limit) => (attack) => attack.prize > limit;
const budgetOf = ({ system }, attacker) => system.attackers[attacker].budget;

/** "The loss" alone is only said where there is one attacker. */
function namesLoss(words, truth, attackers = truth.everyone) {
  return truth.hasRates
    ? words === `the yearly loss${toWhom(truth, attackers)}`
    : namesSingleLoss(words, truth, attackers);
}

function namesSingleLoss(words, truth, attackers) {
  if (truth.hasRates) return words === `the largest single loss${toWhom(truth, attackers)}`;
  return (
    words === (attackers.length > 1 ? 'the largest loss' : `the loss${toWhom(truth, attackers)}`)
  );
}

const toWhom = ({ everyone }, attackers) =>
  everyone.length > 1 && attackers.length === 1 ? ` to 'a${attackers[0]}'` : '';

/** A plan's own sentence may call it "the loss", unless it is the yearly one. */
const namesPlansLoss = (words, truth, { attackers }) =>
  truth.hasRates ? namesLoss(words, truth, attackers) : words === 'the loss';

/** Whether each of these steps, such as "l2 by r0", can follow those before it; and what they add up to. */
function walk(truth, attacker, titles) {
  const { layers, edges } = truth.system;
  const taken = new Set(truth.threat(attacker).held);
  let cost = 0;
  for (const title of titles) {
    const [name, route = name] = title.split(' by ');
    const layer = layers.find((own) => own.name === name);
    if (taken.has(layer.index)) continue;
    const edge = edges.find((own) => own.name === route);
    assert.ok(edge.to === layer.index && (edge.from < 0 || taken.has(edge.from)), title);
    taken.add(layer.index);
    cost += edge.cost;
  }
  const { prize } = truth.threat(attacker).network;
  return { cost, prize: [...taken].reduce((sum, own) => sum + prize[own], 0), taken };
}

/** Whether some optimal attack takes this layer, or passes this edge. */
function isInOptimum(truth, attacker, { layer, edge }, change = {}) {
  const best = truth.takes(attacker, change);
  const attacks = truth.attacks(attacker, change).filter(({ prize }) => prize === best);
  if (layer) return attacks.some(reaching(layer.index));
  const rivals = truth.system.edges.filter((other) => other.to === edge.to && other !== edge);
  const bought = [...(change.bought ?? []), ...rivals.map(({ index }) => sealOf(index))];
  return truth
    .attacks(attacker, { bought })
    .some((attack) => attack.prize === best && reaching(edge.to)(attack));
}

// An oracle takes the truth, the statement's subject, and what the placeholders matched.

const OF_ATTACKS = {
  '{attacker} takes {number} of {number} ({text}), spending {number} of a budget of {number}.': (
    t,
    _,
    who,
    prize,
    total,
    share,
    cost,
    budget,
  ) =>
    prize === t.takes(who) &&
    total === t.system.totalPrize &&
    budget === budgetOf(t, who) &&
    cost <= budget &&
    t.takes(who, { budget: cost }) === prize,
  '{attacker} takes at least {number} of {text}, spending {number} of {text}.': (
    t,
    _,
    who,
    prize,
    total,
    cost,
  ) => cost <= budgetOf(t, who) && t.takes(who, { budget: cost }) >= prize,
  'Not proven optimal: no attack takes more than {number}.': (t, { attacker }, most) =>
    t.takes(attacker) <= most,
  'takes {number} ({text}) for {number}': (t, { attacker }, prize, share, cost) =>
    prize === t.takes(attacker) && prize === t.takes(attacker, { budget: cost }),
  'takes {figure}, not proven': (t, { attacker }, prize) => is(prize, t.takes(attacker)),
  'That is the worst case; the best case is {figure}.': isBestCase,
  'That is the worst case; the best case is {figure}, with a budget of {number}.': (
    t,
    subject,
    prize,
    budget,
  ) =>
    isBestCase(t, subject, prize) && budget === t.system.attackers[subject.attacker].bestCaseBudget,
  'best case {figure}': isBestCase,
  'The loss next jumps at a budget of {figure}, to {number}.': (t, { attacker }, budget, prize) => {
    const needed = t.needs(attacker, above(t.takes(attacker)));
    return is(budget, needed) && t.takes(attacker, { budget: needed }) === prize;
  },
  'The loss next jumps at a budget of {figure}, to at least {number}.': (
    t,
    { attacker },
    budget,
    prize,
  ) => {
    const needed = t.needs(attacker, above(t.takes(attacker)));
    return is(budget, needed) && t.takes(attacker, { budget: needed }) >= prize;
  },
  'No larger budget takes more.': (t, { attacker }) =>
    t.takes(attacker, { budget: Infinity }) === t.takes(attacker),
  'The least budget that takes 50% of the prize is {figure}.': (t, { attacker }, budget) =>
    is(
      budget,
      t.needs(attacker, ({ prize }) => 2 * prize >= t.system.totalPrize),
    ),
  'No budget takes 50% of the prize.': (t, { attacker }) =>
    2 * t.takes(attacker, { budget: Number.MAX_SAFE_INTEGER }) < t.system.totalPrize,
  'Budget|Loss;{text}': (t, { attacker }, rows) =>
    rowsOf(rows).every(
      ([budget, loss]) => t.takes(attacker, { budget: Number(budget) }) >= Number(loss),
    ),
  'Layer|Cost|Prize|Cost so far|Prize so far;{text}': (t, { attacker }, table) => {
    const rows = rowsOf(table);
    const { cost, prize } = walk(
      t,
      attacker,
      rows.map(([title]) => title),
    );
    return cost <= budgetOf(t, attacker) && rows.at(-1).slice(3).join() === [cost, prize].join();
  },
  'Layer|Cost|Prize;{text};In all|{number}|{number}': (t, _, table, cost, prize) => {
    const sum = (column) => rowsOf(table).reduce((all, row) => all + (Number(row[column]) || 0), 0);
    return sum(1) === cost && sum(2) === prize;
  },
  'Route: {text} (cost {text}': (t, { attacker }, first, rest) =>
    walk(t, attacker, [first, ...(rest.match(/l\d( by r\d)?/g) ?? [])]).cost <=
    budgetOf(t, attacker),
};

function isBestCase(truth, { attacker }, prize) {
  return is(prize, truth.takes(attacker, { best: truth.bestCase }));
}

const OF_PLACES = {
  'Cheapest route: outside → {text}, which costs {number}.': isCheapestRoute,
  'Route: outside → {text}, which costs {number}.': isCheapestRoute,
  '{text}, which costs ∞.': (t, { layer }) =>
    t.needs(undefined, reaching(layer.index)) === Infinity,
  'Within reach of {text}.': (t, { layer, edge }, names) =>
    t.everyone.every((who) => {
      const start = layer?.index ?? edge.from;
      const cost = (start < 0 ? 0 : t.needs(who, reaching(start))) + (layer ? 0 : edge.cost);
      return names.includes(`a${who}`) === cost <= budgetOf(t, who);
    }),
  'Taken by {text}.': (t, { layer }, names) =>
    t.everyone.every((who) =>
      t
        .attacks(who)
        .some(
          (attack) =>
            attack.prize === t.takes(who) &&
            reaching(layer.index)(attack) === names.includes(`a${who}`),
        ),
    ),
  'Used by {text}.': (t, { edge }, names) =>
    t.everyone.every((who) =>
      names.includes(`a${who}`)
        ? isInOptimum(t, who, { edge })
        : t.takes(who, sealing(edge)) === t.takes(who),
    ),
  'In the best attacks found so far, {text} by {text}.': (t, { layer, edge }, deed, names) =>
    t.everyone.every(
      (who) => !names.includes(`a${who}`) || t.attacks(who).some(reaching(layer?.index ?? edge.to)),
    ),
  '{attacker} {text} here and takes {number}, of {number} in its optimal attack.': (
    t,
    { layer },
    who,
    deed,
    own,
    all,
  ) =>
    own === t.threat(who).network.prize[layer.index] &&
    all === t.takes(who) &&
    isInOptimum(t, who, { layer }),
  '{attacker} {text} here and takes {number}, of {number} in the best attack found so far.': (
    t,
    { layer },
    who,
    deed,
    own,
    all,
  ) =>
    own === t.threat(who).network.prize[layer.index] &&
    t.attacks(who).some((attack) => attack.prize === all && reaching(layer.index)(attack)),
  'Its prize does not count for {text}.': (t, { layer }, names) =>
    t.everyone.every(
      (who) => names.includes(`a${who}`) === (t.threat(who).network.prize[layer.index] === 0),
    ),
  'breached{text}': (t, { attacker, layer }) => t.attacks(attacker).some(reaching(layer.index)),
  'held{text}': (t, { attacker, layer }) => t.threat(attacker).held.includes(layer.index),
  'used{text}': (t, { attacker, edge }) => t.attacks(attacker).some(reaching(edge.to)),
};

function isCheapestRoute(truth, { layer }, _, cost) {
  return cost === truth.needs(undefined, reaching(layer.index));
}

const OF_SEALS = {
  'No edge can be sealed.': (t, { attacker }) =>
    t.seals.every(({ raises: [{ edge }] }) =>
      t.threat(attacker).held.includes(t.system.edges[edge].to),
    ),
  'No single edge lowers what {attacker} takes.': (t, _, who) => bestSeal(t, who) === t.takes(who),
  'Sealing {edge} lowers what {attacker} takes from {number} to {number}.': (
    t,
    _,
    edge,
    who,
    before,
    after,
  ) =>
    before === t.takes(who) &&
    after < before &&
    after === t.takes(who, sealing(edge)) &&
    after === bestSeal(t, who),
  'Sealing {edge} leaves {attacker} at most {number}, against {figure} now.': (
    t,
    _,
    edge,
    who,
    after,
    before,
  ) =>
    is(before, t.takes(who)) &&
    t.takes(who, sealing(edge)) <= after &&
    after <= Number(before.split(' ').at(-1)),
  'Not proven best: no edge leaves less than {number}.': (t, { attacker }, least) =>
    bestSeal(t, attacker) >= least,
  'It is the only way in to any prize that this attacker {text}can afford, {text}': (
    t,
    { attacker },
  ) => t.takes(attacker) > 0 && bestSeal(t, attacker) === 0,
  'In the best case another edge is best, {edge}, so narrow the estimates before you spend.': (
    t,
    { attacker, usualEdge },
    edge,
  ) => {
    const best = t.bestCase;
    const [other, usual] = [edge, usualEdge].map((own) =>
      t.takes(attacker, { best, ...sealing(own) }),
    );
    return other === bestSeal(t, attacker, { best }) && other < usual;
  },
  '{attacker} then goes round it by {edge}.': (t, { edge: sealed }, who, edge) =>
    edge !== sealed && t.attacks(who, sealing(sealed)).some(reaching(edge.to)),
  'best edge: sealed → {number}{text}': (t, { attacker, edge }, left) =>
    left === t.takes(attacker, sealing(edge)) &&
    left === bestSeal(t, attacker) &&
    left < t.takes(attacker),
  'best edge so far: sealed → {number} to {number}{text}': (t, { attacker, edge }, least, most) =>
    least <= bestSeal(t, attacker) && t.takes(attacker, sealing(edge)) <= most,
  'sealed → {figure}': (t, { attacker, edge }, left) => is(left, t.takes(attacker, sealing(edge))),
  'With {edge} sealed, {attacker} takes {figure}.': (t, _, edge, who, left) =>
    is(left, t.takes(who, sealing(edge))),
  'Sealing it would leave {text}.': (t, { edge }, list) =>
    everyMatch(list, /a(\d) (\d+(?: to \d+)?) \((?:no change|now (.*?))\)/g, (who, left, now) => {
      const after = t.takes(who, sealing(edge));
      return is(left, after) && is(now ?? after, t.takes(who));
    }),
  'Best to seal: {text}.': (t, { attacker }, list) =>
    everyMatch(list, /(\w+) → (\d+(?: to \d+)?)/g, (name, left) => {
      const after = t.takes(attacker, sealing(edgeCalled(name, t)));
      return is(left, after) && after < t.takes(attacker);
    }),
  'Edge to seal|Leaves|Saves;{text}': (t, { attacker }, table) =>
    rowsOf(table).every(([name, left, saved]) => {
      const after = t.takes(attacker, sealing(edgeCalled(name, t)));
      return is(left, after) && is(saved, t.takes(attacker) - after);
    }),
};

const lossUnder = (truth, { attackers, bought }) => truth.loss(attackers, { bought });
const atAnyPrice = (truth, { defense }) =>
  defense ? truth.plansFor({ ...defense, limit: Infinity }) : truth.purchases();
const hasExclusions = ({ system }) => system.controls.some(({ excludes }) => excludes.length > 0);
const leastPrice = (plans) => Math.min(...plans.map(priceOf));

/** For `defend requirements`, the plans that cost no more; for the others, all within the limit. */
const leastOfRivals = (truth, { defense, attackers, bought }) =>
  truth.leastLoss(
    attackers,
    truth
      .plansFor(defense)
      .filter((plan) => defense.kind !== 'requirements' || priceOf(plan) <= priceOf(bought)),
  );

function isPurchase({ system }, { bought }, words) {
  const names = bought.map((own) => own.name ?? system.edges[own.raises[0].edge].name);
  const price = /for (\d+)$/.exec(words)?.[1] ?? priceOf(bought);
  return (
    String(words.match(/\b[lrc]\d/g).sort()) === String(names.sort()) && is(price, priceOf(bought))
  );
}

const unmetUnder = (truth, bought) =>
  truth.system.requirements.filter((requirement) => !truth.meets(requirement, bought));
const listsUnmet = (truth, bought, list) =>
  unmetUnder(truth, bought).every(({ kind }) => list.includes(`require ${kind}`));
const listsOnlyUnmet = (truth, bought, list) =>
  listsUnmet(truth, bought, list) && list.split(';').length === unmetUnder(truth, bought).length;
const strained = (truth, who, bought) =>
  truth.takes(who, { bought, budget: Math.floor((budgetOf(truth, who) * 11) / 10) });

const OF_PLANS = {
  '{text}: {loss} falls from {number} to {number}.': (t, plan, words, loss, before, after) =>
    namesPlansLoss(loss, t, plan) &&
    isPurchase(t, plan, words) &&
    before === t.loss(plan.attackers) &&
    after < before &&
    after === lossUnder(t, plan) &&
    after === leastOfRivals(t, plan),
  '{text}: {loss} stays at {number}.': (t, plan, words, loss, after) =>
    isPurchase(t, plan, words) &&
    namesLoss(loss, t, plan.attackers) &&
    after === t.loss(plan.attackers) &&
    after === lossUnder(t, plan),
  '{text}: {loss} is then at most {number}, against {figure} now.': (
    t,
    plan,
    words,
    loss,
    after,
    before,
  ) =>
    namesPlansLoss(loss, t, plan) &&
    isPurchase(t, plan, words) &&
    is(before, t.loss(plan.attackers)) &&
    lossUnder(t, plan) <= after &&
    after <= Number(before.split(' ').at(-1)),
  'Nothing within the limit{terms} lowers {loss}{text} {figure}.': (
    t,
    plan,
    terms,
    loss,
    link,
    now,
  ) =>
    namesLoss(loss, t, plan.attackers) &&
    is(now, t.loss(plan.attackers)) &&
    leastOfRivals(t, plan) === t.loss(plan.attackers),
  'Nothing within the limit{terms} was found to lower {loss}{text} {figure}.': (
    t,
    plan,
    terms,
    loss,
    link,
    now,
  ) => namesLoss(loss, t, plan.attackers) && is(now, t.loss(plan.attackers)),
  'Not proven best: no plan {text} leaves less than {number}.': (t, plan, which, least) =>
    leastOfRivals(t, plan) >= least,
  'Not proven cheapest: it takes at least {number}.': (t, { defense }, least) =>
    leastPrice(t.plansFor(defense)) >= least,
  'loss {figure} → {figure}{yearly}{text}': (t, plan, before, after) =>
    is(before, t.loss(plan.attackers)) && is(after, lossUnder(t, plan)),
  'seals {number}{text}': isOutlay,
  'spends {number}{text}': isOutlay,
  'No purchase makes every requirement hold.': (t, { defense }) => t.plansFor(defense).length === 0,
  'no purchase is enough': (t, { defense }) => t.plansFor(defense).length === 0,
  'Every requirement holds with nothing bought.': (t) => t.meetsAll([]),
  'Every requirement then holds.': (t, { bought }) => t.meetsAll(bought),
  'It leaves unmet: {text}.': (t, { bought }, list) => listsOnlyUnmet(t, bought, list),
  'Not shown to hold under it: {text}.': (t, { defense, bought }, list) =>
    listsUnmet(t, defense.kind === 'given' ? broughtBy(t, defense) : bought, list),
  'Unmet with everything bought: {text}.': (t, _, list) =>
    listsOnlyUnmet(t, t.system.controls, list),
  'Not shown to hold with everything bought: {text}.': (t, _, list) =>
    listsUnmet(t, t.system.controls, list),
  '{number} requirement{text} unmet': (t, { bought }, count) =>
    count === unmetUnder(t, bought).length,
  '{number} requirement{text} not shown to hold': (t, { bought }, count) =>
    count >= unmetUnder(t, bought).length,
  'Then in an average year {text}.': (t, { bought }, list) =>
    everyMatch(list, /a(\d) takes (\d+(?: to \d+)?)/g, (who, loss) =>
      is(loss, t.loss([who], { bought })),
    ),
  'Then{atOnce} {text}.': (t, { bought }, _, list) =>
    everyMatch(list, /a(\d) takes (\d+(?: to \d+)?)/g, (who, prize) =>
      is(prize, t.takes(who, { bought })),
    ),
  'With 10% more effort, {attacker} would take {figure}{atOnce} in spite of it.': (
    t,
    plan,
    who,
    prize,
  ) =>
    is(prize, strained(t, who, plan.bought)) &&
    strained(t, who, plan.bought) > t.largest(plan.attackers, plan),
  'attacker 10% stronger → {figure}{atOnce}': (t, { attackers, bought }, prize) =>
    attackers.some((who) => is(prize, strained(t, who, bought))),
  '{loss} next jumps, to {number}, if the budget of {attacker} rises from {number} to {number}.': (
    t,
    plan,
    loss,
    prize,
    who,
    own,
    budget,
  ) => {
    const { attackers, bought } = plan;
    const isJump = above(t.largest(attackers, { bought }));
    return (
      loss.includes('single') === t.hasRates &&
      own === budgetOf(t, who) &&
      budget === t.needs(who, isJump, { bought }) &&
      prize === t.takes(who, { bought, budget }) &&
      t.isNearest(who, attackers, isJump, { bought })
    );
  },
  'Not proven to be the next jump: {attacker} takes at least {number} if its budget rises from {number} to {number}.':
    (t, { bought }, who, prize, own, budget) =>
      own === budgetOf(t, who) && t.takes(who, { bought, budget }) >= prize,
  "No rise in an attacker's budget takes {loss} above {number}.": (
    t,
    { attackers, bought },
    loss,
    most,
  ) =>
    namesSingleLoss(loss, t, attackers) &&
    t.largest(attackers, { bought, budget: Infinity }) <= most,
  'The next step up costs {number}, which is {number} more, and saves {number} more{yearly}: {controls}.':
    (t, plan, price, more, saved, _, bought) => {
      const now = lossUnder(t, plan);
      const better = atAnyPrice(t, plan).filter(
        (other) => t.loss(plan.attackers, { bought: other }) < now,
      );
      return (
        price === priceOf(bought) &&
        price === leastPrice(better) &&
        more === price - priceOf(plan.bought) &&
        saved === now - t.loss(plan.attackers, { bought })
      );
    },
  'A step up, not proven to be the next, costs {number}, {text} saves at least {number} more{yearly}: {controls}.':
    (t, plan, price, more, saved, _, bought) =>
      price === priceOf(bought) && saved <= lossUnder(t, plan) - t.loss(plan.attackers, { bought }),
  'More money would not lower {loss}{terms}.': isAsLowAsItGets,
  'More money would not lower {loss} past the last sum.': isAsLowAsItGets,
  'It could still lower the loss to {text}.': (t, { bought }, list) =>
    everyMatch(
      list,
      /'a(\d)' from (\d+) to (\d+)/g,
      (who, before, after) =>
        is(before, t.takes(who, { bought })) &&
        // Where controls exclude each other, it names what one purchase leaves, and not the least.
        (hasExclusions(t) ? t.purchases() : [t.system.controls]).some((all) =>
          is(after, t.takes(who, { bought: all })),
        ) &&
        Number(after) < Number(before),
    ),
  'Spend|Loss|Change of plan;{text}': (t, { isFrontierExact }, table) => {
    const steps = rowsOf(table).map((row) => row.slice(0, 2).map(Number));
    const plans = t
      .purchases()
      .map((bought) => ({ spent: priceOf(bought), loss: t.loss(t.everyone, { bought }) }));
    return isFrontierExact
      ? String(steps) === String(frontierOfPlans(plans))
      : steps.every(([spent, loss]) =>
          plans.some((plan) => plan.spent === spent && plan.loss <= loss),
        );
  },
};

/** Unless it says otherwise, a proven plan is the cheapest that does as well. */
function isOutlay(truth, plan, spent, doubt) {
  const { defense, attackers, bought, isPlanExact } = plan;
  if (spent !== priceOf(bought)) return false;
  if (doubt || !isPlanExact) return true;
  const isAsGood = (other) =>
    defense.kind === 'requirements' ||
    truth.loss(attackers, { bought: other }) <= lossUnder(truth, plan);
  return spent === leastPrice(truth.plansFor(defense).filter(isAsGood));
}

function isAsLowAsItGets(truth, plan, loss) {
  return (
    namesLoss(loss, truth, plan.attackers) &&
    lossUnder(truth, plan) === truth.leastLoss(plan.attackers, atAnyPrice(truth, plan))
  );
}

const savedBy = (truth, change) => truth.loss(truth.everyone) - truth.loss(truth.everyone, change);

const OF_CHANGES = {
  'alone saves {figure}{yearly}': (t, { control }, saved) =>
    control.needs.length === 0 && is(saved, savedBy(t, { bought: [control] })),
  'alone saves nothing': (t, { control }) =>
    t.everyone.every((who) => t.takes(who, { bought: [control] }) === t.takes(who)),
  'alone leaves the largest loss as it is': (t, { control }) =>
    savedBy(t, { bought: [control] }) === 0,
  'On its own it saves {figure}: the worst attacker then takes {figure}.': (
    t,
    { control },
    saved,
    left,
  ) =>
    is(saved, savedBy(t, { bought: [control] })) &&
    is(left, t.loss(t.everyone, { bought: [control] })),
  'On its own it does not lower {loss}, which stays at {figure}.': (t, { control }, loss, left) =>
    namesLoss(loss, t) && savedBy(t, { bought: [control] }) === 0 && is(left, t.loss(t.everyone)),
  'Into {text}, it does not guard these routes: {text}.': (t, { control }, layer, list) =>
    everyMatch(list, /(r\d)/g, (name) => {
      const { index, to } = edgeCalled(name, t);
      return (
        t.system.layers[to].name === layer && control.raises.every(({ edge }) => edge !== index)
      );
    }),
  'Control|Price|Saves;{text}': (t, _, table) =>
    rowsOf(table).every(([name, price, saved]) => {
      const bought = t.withNeeds(controlsIn(name.split(' ')[0], t));
      return is(price, priceOf(bought)) && is(saved, savedBy(t, { bought }));
    }),
  'If the {range} turns out at its best end, {text} {number}{text}: {figure} less.': (
    t,
    _,
    best,
    words,
    least,
    most,
    saved,
  ) =>
    words === (t.hasRates ? 'the yearly loss is' : 'the worst attacker takes') &&
    is(least + most, t.loss(t.everyone, { best })) &&
    is(saved, savedBy(t, { best })),
  'measure the {text}: loss may be {figure}{yearly}': (t, { layer, edge, attacker }, of, left) => {
    const best = rangeCalled(`${of} of ${(layer ?? edge)?.name ?? `a${attacker}`}`, t);
    return is(left, t.loss(t.everyone, { best })) && savedBy(t, { best }) > 0;
  },
  'measure this: loss may be {figure}{yearly}': (t, _, left) =>
    is(left, t.loss(t.everyone, { best: rangeCalled('estimate effort', t) })),
  'Measuring the {range} alone would not lower {loss}.': (t, _, best, loss) =>
    namesLoss(loss, t) && savedBy(t, { best }) === 0,
  'Range|Loss|Lower by;{text}': (t, _, table) =>
    rowsOf(table).every(([title, left, saved]) => {
      const best = rangeCalled(title, t);
      return is(left, t.loss(t.everyone, { best })) && is(saved, savedBy(t, { best }));
    }),
};

const isUnbreakable = (truth, { requirement }) =>
  requirement.attackers.every((who) => truth.needs(who, breaking(requirement)) === Infinity);

const isMargin = (truth, { requirement }, who, needed, own) =>
  is(needed, truth.needs(who, breaking(requirement))) && own === budgetOf(truth, who);

const isNearest = (truth, { requirement }, who) =>
  truth.isNearest(who, requirement.attackers, breaking(requirement));

const OF_REQUIREMENTS = {
  'Holds.': (t, { requirement }) => t.meets(requirement),
  holds: (t, { requirement }) => t.meets(requirement),
  'No budget breaks it.': isUnbreakable,
  'holds at any budget': isUnbreakable,
  'The least budget that breaks it is {figure}; {attacker} has {number}.': (
    t,
    subject,
    needed,
    who,
    own,
  ) => isMargin(t, subject, who, needed, own) && subject.requirement.attackers.length === 1,
  'Nearest to breaking it is {attacker}, who needs a budget of {figure} and has {number}.': (
    t,
    subject,
    who,
    needed,
    own,
  ) => isMargin(t, subject, who, needed, own) && isNearest(t, subject, who),
  'Perhaps nearest to breaking it is {attacker}, who needs a budget of {figure} and has {number}.':
    isMargin,
  'breaks at a budget of {figure}': (t, { requirement }, needed) =>
    is(needed, t.needs(0, breaking(requirement))),
  'breaks at a budget of {figure} for {attacker}': (t, { requirement }, needed, who) =>
    is(needed, t.needs(who, breaking(requirement))),
  'fails for {attacker}': (t, { requirement }, who) =>
    requirement.attackers.includes(who) && t.attacks(who).some(breaking(requirement)),
  'Fails: {attacker} reaches {text} at a cost of {number}, through {text}.': (
    t,
    { requirement },
    who,
    layer,
    cost,
    steps,
  ) => {
    const attack = walk(t, who, steps.split(/, | and /));
    return attack.taken.has(requirement.layer) && attack.cost === cost && cost <= budgetOf(t, who);
  },
  'Fails: {attacker} takes {text}{number}, over the limit of {number}, at a cost of {number}, through {text}.':
    (t, { requirement }, who, doubt, prize, limit, cost, steps) => {
      const attack = walk(t, who, steps.split(/, | and /));
      return (
        limit === requirement.limit &&
        prize > limit &&
        attack.prize === prize &&
        attack.cost === cost &&
        cost <= budgetOf(t, who) &&
        (doubt || prize === t.takes(who))
      );
    },
  'Undecided: {attacker} takes {figure}, and the limit of {number} lies between.': (
    t,
    _,
    who,
    prize,
    limit,
  ) => is(prize, t.takes(who)) && is(prize, limit),
  'Sealing {edge} would mend it.': (t, { requirement }, edge) =>
    !edge.fixed && t.meets(requirement, sealing(edge).bought),
  'No single seal would mend it.': (t, { requirement }) =>
    !t.seals.some((seal) => t.meets(requirement, [seal])),
  'Buying {controls} for {number} would mend it.': (t, { requirement }, bought, price) =>
    price === priceOf(bought) && t.meets(requirement, bought),
  'No purchase would mend it.': (t, { requirement }) =>
    !t.purchases().some((bought) => t.meets(requirement, bought)),
};

const isYearlyLoss = (truth, attackers, loss) => truth.hasRates && is(loss, truth.loss(attackers));
const isRate = ({ system }, who, words) =>
  system.attackers[who].rate.equals({ once: 1, twice: 2 }[words] ?? parseInt(words));
const totalsOf = (truth, spent) =>
  truth
    .purchases()
    .filter((bought) => is(spent ?? priceOf(bought), priceOf(bought)))
    .map((bought) => priceOf(bought) + truth.loss(truth.everyone, { bought }));

const OF_RATES = {
  'The yearly loss is {figure}.': (t, _, loss) => isYearlyLoss(t, t.everyone, loss),
  'loss {figure} a year{text}': (t, _, loss) => isYearlyLoss(t, t.everyone, loss),
  '{figure} a year{text}': (t, { attacker }, loss) => isYearlyLoss(t, [attacker], loss),
  '{attacker} tries {text} a year{text}, for a yearly loss of {figure}.': (
    t,
    _,
    who,
    rate,
    range,
    loss,
  ) => isRate(t, who, rate) && isYearlyLoss(t, [who], loss),
  '{attacker} never tries, and adds nothing to the yearly loss.': (t, _, who) =>
    isRate(t, who, '0'),
  never: (t, { attacker }) => isRate(t, attacker, '0'),
  'once a year': (t, { attacker }) => isRate(t, attacker, 'once'),
  'twice a year': (t, { attacker }) => isRate(t, attacker, 'twice'),
  '{number} times a year': (t, { attacker }, rate) => isRate(t, attacker, rate),
  'An attempt takes at least|Chance in a year;{text}': (
    t,
    { attackers = t.everyone, bought },
    table,
  ) =>
    rowsOf(table).every(([loss, words]) => {
      const percent = Math.round(100 * t.chance(attackers, Number(loss), { bought }));
      const said = words.startsWith('>99%') ? 100 : parseInt(words);
      return words.endsWith('or more') ? percent >= said : percent === said;
    }),
  'Price and yearly loss together are least at a spend of {number}: {text}': (t, _, spent) =>
    Math.min(...totalsOf(t, spent)) === Math.min(...totalsOf(t)),
  'alone saves nothing in a year': (t, { control }) => savedBy(t, { bought: [control] }) === 0,
  'On its own it saves {figure}: the yearly loss is then {figure}.': (
    t,
    { control },
    saved,
    left,
  ) =>
    is(saved, savedBy(t, { bought: [control] })) &&
    is(left, t.loss(t.everyone, { bought: [control] })),
};

const savedWithNeeds = (truth, control) => savedBy(truth, { bought: truth.withNeeds([control]) });
const isBundle = (truth, control, needs, price) =>
  needs.length + 1 === truth.withNeeds([control]).length && price === priceOf([control, ...needs]);
const hasNoPlan = (truth, { defense }) => truth.plansFor(defense).length === 0;
const hasNoPlanAtAnyPrice = (truth, plan) => atAnyPrice(truth, plan).length === 0;
const broughtBy = (truth, { included }) =>
  truth.withNeeds(included.map((own) => truth.system.controls[own]));
const isClash = (truth, { defense }, one, other) =>
  [one, other].every((own) => broughtBy(truth, defense).includes(own)) &&
  one.excludes.includes(truth.system.controls.indexOf(other));
const isForbidden = (truth, { defense }, control) =>
  broughtBy(truth, defense).includes(control) &&
  defense.excluded.includes(truth.system.controls.indexOf(control));
const isLeastLimit = (truth, plan, least) =>
  hasNoPlan(truth, plan) && is(least, leastPrice(atAnyPrice(truth, plan)));

const OF_RULES = {
  'with what it needs, saves {figure}{yearly}': (t, { control }, saved) =>
    is(saved, savedWithNeeds(t, control)),
  'with what it needs, {text}': (t, { control }) => savedWithNeeds(t, control) === 0,
  'With {controls}, for {number} in all, it saves {figure}: {text} {figure}.': (
    t,
    { control },
    needs,
    price,
    saved,
    _,
    left,
  ) =>
    isBundle(t, control, needs, price) &&
    is(saved, savedWithNeeds(t, control)) &&
    is(left, t.loss(t.everyone, { bought: [control, ...needs] })),
  'With {controls}, for {number} in all, it does not lower {loss}, which stays at {figure}.': (
    t,
    { control },
    needs,
    price,
    loss,
    left,
  ) =>
    isBundle(t, control, needs, price) &&
    namesLoss(loss, t) &&
    savedWithNeeds(t, control) === 0 &&
    is(left, t.loss(t.everyone)),
  'Only the strongest attacker counts here.': (t, { attackers }) =>
    !t.hasRates && attackers.length > 1,
  'No plan within the limit does what is asked.': hasNoPlan,
  'The least that would do is {figure}{text}.': isLeastLimit,
  'impossible: it takes {figure}{text}': isLeastLimit,
  'impossible: {control} and {control} exclude each other': isClash,
  'No such plan exists: {control} and {control} would both be in place, and they exclude each other.':
    isClash,
  'impossible without {control}': isForbidden,
  "No such plan exists: 'with' brings {control}, and 'without' forbids it.": isForbidden,
  'No {text} makes every requirement hold.': hasNoPlanAtAnyPrice,
  'no {text} is enough': hasNoPlanAtAnyPrice,
  'This purchase does not make every requirement hold.': hasNoPlan,
  'not enough': hasNoPlan,
  'Unmet under it: {text}.': (t, { defense }, list) =>
    listsOnlyUnmet(t, broughtBy(t, defense), list),
  'Unmet with every edge sealed that can be: {text}.': (t, _, list) =>
    listsOnlyUnmet(t, t.seals, list),
  'Unmet with all that it may choose from: {text}.': (t, { defense }, list) =>
    t
      .plansFor({ ...defense, limit: Infinity, meetsRequirements: false })
      .every((bought) =>
        t.system.requirements.every(
          (own) => !list.includes(`require ${own.kind}`) || !t.meets(own, bought),
        ),
      ),
};

/** These are too rare for every run to meet them. */
const SELDOM_SAID = {
  'It would take controls that exclude each other.': (t, plan) =>
    hasNoPlanAtAnyPrice(t, plan) && t.meetsAll(t.system.controls),
  'impossible within the limit': hasNoPlan,
};

/** These repeat the model or the plan, or say only that something is not known. */
const WITHOUT_CLAIM = [
  /^(Prize: \d+ here|Routes into it|From .* into|This edge is (fixed|sealed)|For \d+, the (cost|prize) of)/,
  /^(a\d pays \d+ here to enter|Chosen by|plan: (buy|seal)|Control\|Price;|Edge\|Prize at and under)/,
  /^(Time ran out|It is not known|Allow more time|undecided$|Not proven: each plan|The curve is thinned)/,
  /^(Fewer edges|A cheaper plan) may do as well\.$/,
  /^(effort = |2\.\.\d, the cost of|Nothing uses this estimate)/,
  /^These figures are about the (largest|yearly) loss/,
  /^(Given the rates, that is an upper limit|Give each a 'rate'|Of the plans found, price and)/,
  /^(It needs c|It is never in place together with c)/,
  /^Not shown to hold with (all that it may choose from|every edge sealed)/,
];

const CLAIMS = Object.entries({
  ...OF_ATTACKS,
  ...OF_PLACES,
  ...OF_SEALS,
  ...OF_PLANS,
  ...OF_CHANGES,
  ...OF_REQUIREMENTS,
  ...OF_RATES,
  ...OF_RULES,
  ...SELDOM_SAID,
}).map(([wording, oracle]) => {
  const readers = [];
  const source = wording.replace(/[.|()]/g, '\\$&').replace(/\{(\w+)\}/g, (_, name) => {
    const [pattern, read] = PLACEHOLDERS[name];
    readers.push(read);
    return `(${pattern})`;
  });
  return { wording, oracle, readers, pattern: new RegExp(`^${source}$`) };
});

/** Checks all that is said of a network, and adds the claims that it met to `met`. */
function checkClaims(text, clockFor, met) {
  const [system] = buildModel(text).systems;
  assert.ok(system.valid, text);
  const { problem, findings, ask } = inquestOn(system);
  for (const question of questionsOn(problem, TOPICS)) ask(question, clockFor());
  const truth = new Truth(system);
  for (const { text: said, subject } of statementsOn(new Wording(system, findings))) {
    const statement = said.replace(/(?<=\d),(?=\d{3})/g, '');
    const claim = CLAIMS.find(({ pattern }) => pattern.test(statement));
    if (!claim) {
      assert.ok(
        WITHOUT_CLAIM.some((pattern) => pattern.test(statement)),
        `Not listed: ${statement}`,
      );
      continue;
    }
    const parts = claim.pattern.exec(statement).slice(1);
    const values = parts.map((part, place) => claim.readers[place](part, truth));
    assert.ok(claim.oracle(truth, subject, ...values), `Untrue: ${statement}\n${text}`);
    met.add(claim);
  }
}

describe('the hovers, the hints and the text output', () => {
  it('say only what brute force bears out, also where the solver was stopped', () => {
    const met = new Set();
    forAll(
      seeds,
      (seed) => {
        const { pick } = seeded(seed);
        for (const text of [randomNetwork(seed), ruledNetwork(seed)]) {
          checkClaims(text, () => NO_LIMIT, met);
          checkClaims(text, () => EXPIRED, met);
          checkClaims(text, () => countdown(pick([0, 0, 1, 2, 4, 8, 16, 64, Infinity])), met);
        }
      },
      100,
    );
    const neverMet = CLAIMS.filter(
      (claim) => !met.has(claim) && !(claim.wording in SELDOM_SAID),
    ).map(({ wording }) => wording);
    assert.deepEqual(neverMet, []);
  });
});
