// Small random networks with several attackers, and their analysis with a clock that stops it.
import { answer } from '../../server/analysis/dispatch';
import { noFindings } from '../../server/analysis/findings';
import { AnalysisContext } from '../../server/analysis/context';
import { toProblem } from '../../server/analysis/problem';
import { seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

/** Every amount is whole and has no unit, so that a figure in a sentence reads as the number itself. */
export function randomNetwork(seed) {
  const { between, pick } = seeded(seed);
  const several = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const maybe = (odds, text) => (between(1, odds) === 1 ? text : '');
  const amount = (least, most) => {
    const low = between(least, most);
    return `${low}${maybe(6, `..${low + between(1, most)}`)}`;
  };
  const size = between(3, 7);
  const anyLayer = () => `l${between(0, size - 1)}`;
  const layers = several(size, (index) => {
    const parent = index > 0 ? maybe(2, `in l${between(0, index - 1)}`) : '';
    const cost = maybe(12, 'infinity') || maybe(8, 'effort') || amount(1, 9);
    return `layer l${index} ${parent} cost ${cost} prize ${amount(0, 30)} ${maybe(3, 'fixed')}`;
  });
  const routes = several(between(0, 4), (index) => {
    const to = anyLayer();
    const from = anyLayer().replace(to, 'outside');
    return `route r${index} from ${from} to ${to} cost ${between(0, 8)} ${maybe(4, 'fixed')}`;
  });
  const controls = several(between(1, 4), (index) => {
    const effect = pick([`adds ${between(1, 12)}`, 'adds 30', 'cuts 100%']);
    return `control c${index} price ${between(1, 9)} { on ${anyLayer()} ${effect} }`;
  });
  const attackers = several(
    pick([1, 2, 2, 3, 3]),
    (index) => `attacker a${index} budget ${between(0, 22)} ${maybe(3, `inside ${anyLayer()}`)}`,
  );
  const scope = () => maybe(4, `for a${between(0, attackers.length - 1)}`);
  return [
    'system s {',
    `estimate effort 2..${between(3, 9)}`,
    ...[layers, routes, controls, attackers].flat(),
    `defend edges ${between(1, 2)} ${scope()}`,
    `defend spend ${between(0, 14)} ${scope()}`,
    'defend requirements',
    `require prize <= ${between(5, 90)} ${scope()}`,
    `require safe ${anyLayer()} ${scope()}`,
    '}',
  ].join('\n');
}

/** The same with aims, rules and terms, and mostly with rates that keep every yearly loss whole. */
export function ruledNetwork(seed) {
  const { between, pick } = seeded(seed + 1);
  const text = randomNetwork(seed);
  const [layers, controls] = [/(?<=^layer )\w+/gm, /(?<=^control )\w+/gm].map((name) =>
    text.match(name),
  );
  const hasRates = between(1, 4) > 1;
  const attacker = (_, budget) => {
    const width = pick([0, 2, 5]);
    const range = width > 0 ? `${budget}..${Number(budget) + width}` : budget;
    const rate = hasRates ? `rate ${Math.max(1, width) * pick([0, 1, 1, 1, 2])}` : '';
    const aim = pick(['', `wants ${layers[0]} and ${layers.at(-1)}`, `ignores ${pick(layers)}`]);
    return `budget ${range} ${rate} ${aim}`;
  };
  const control = (head, index) =>
    index > 0 ? `${head} ${pick(['needs', 'excludes'])} c${between(0, index - 1)}` : head;
  const [first, last] = [controls[0], controls.at(-1)];
  const terms = () =>
    pick([
      '',
      `with ${last}`,
      `without ${pick(controls)}`,
      first === last ? '' : `with ${last} without ${first}`,
    ]);
  const meeting = () => pick(['', 'meeting requirements']);
  return text
    .replace(/budget (\d+)/g, attacker)
    .replace(/^control c(\d) price \d+/gm, control)
    .replace(/^defend edges \d/m, (head) => `${head} ${meeting()}`)
    .replace(/^defend spend \d+/m, (head) => `${head} ${terms()} ${meeting()}`)
    .replace(
      'defend requirements',
      `defend requirements ${terms()}\ndefend "Ours" with ${[...new Set([first, last])].join(' and ')} ${meeting()}`,
    );
}

export const networks = seeds.map(randomNetwork);

/** An context on which `ask` puts one question with a clock of its own. */
export function inquestOn(system, onProgress = () => undefined) {
  const problem = toProblem(system);
  const findings = noFindings(problem);
  const approach = { method: { name: 'auto' }, shares: [50] };
  const context = new AnalysisContext(problem, findings, approach, onProgress);
  return { problem, findings, ask: (question, clock) => answer(context, question, clock) };
}
