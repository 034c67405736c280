// Random models as text, and what they mean.

import { KEYWORDS, UNRESERVED } from '../../grammar/keywords';
import { seeds } from './property.js';
import { seeded } from './random.js';

const NAMES = [
  ...KEYWORDS,
  'Cost',
  'costume',
  'db-1',
  'a.b',
  '_x',
  'сервер',
  '金庫',
  'é',
  '𝒜',
  'end',
  'graph',
];
const LABELS = [
  '"Plain"',
  '"a \\"b\\" \\\\ c"',
  '“curly "x"”',
  '"// no # comment /*"',
  '"{ } <b> ](x)"',
  '"=1+1"',
];
const AMOUNTS = ['0', '1', '2', '3', '7', '0.1', '.2', '1/3', '2.5', '1_0', '1e1', '0.004k'];

/** Uses every form of the language, with names that are keywords, and amounts that are fractions. */
function randomTokens(random, hasRoutes) {
  const { between, pick } = random;
  const maybe = (odds, ...tokens) => (between(1, odds) === 1 ? tokens : []);
  const namer = () => {
    const free = [...NAMES];
    return () => free.splice(between(0, free.length - 1), 1)[0];
  };
  const [nextLayer, nextAttacker, nextControl] = [namer(), namer(), namer()];
  const word = (keyword) => pick([keyword, keyword, keyword.toUpperCase()]);
  const estimate = () =>
    between(1, 5) === 1
      ? pick([
          ['0', '..', '1'],
          ['.5', '..', '4'],
          ['1', '..', '9/2'],
          ['.25', '..', '.5'],
        ])
      : [pick(AMOUNTS)];
  const layers = [];
  let controls = 0;

  const estimates = { cost: [], prize: [] };
  const valueOf = (dimension) => {
    if (between(1, 6) > 1) return estimate();
    const known = estimates[dimension];
    if (known.length === 0 || between(0, 1)) known.push(`${dimension}-${known.length}`);
    return [pick(known)];
  };
  const adds = () => [word('adds'), pick([...AMOUNTS, 'infinity'])];
  const cuts = () => [word('cuts'), pick(['100', '60', '100/3', '12.5']), '%'];
  const payment = () => pick([[], [], [], [], ['bought']]).concat('price', pick(AMOUNTS));
  const someControls = (...effects) => {
    const tokens = [];
    for (; controls < 5 && between(1, 3) === 1; controls++)
      tokens.push(word('control'), nextControl(), ...pick(effects)(), ...payment());
    return tokens;
  };
  const cost = () => [
    word('cost'),
    ...(between(1, 10) === 1 ? [pick(['infinity', '∞'])] : valueOf('cost')),
  ];
  let routes = 0;
  const route = (...ends) => {
    if (routes++ >= 7) return [];
    const clauses = [...ends, cost(), maybe(4, word('fixed')), maybe(5, word('via'), pick(LABELS))];
    const body = someControls(adds);
    return [
      word('route'),
      nextLayer(),
      ...maybe(4, pick(LABELS)),
      ...clauses.sort(() => between(-1, 1)).flat(),
      ...(body.length > 0 ? ['{', ...body, '}'] : []),
    ];
  };

  const layer = (depth) => {
    const parent = depth === 0 && layers.length > 0 ? maybe(3, word('in'), pick(layers)) : [];
    const name = nextLayer();
    layers.push(name);
    const properties = [
      cost(),
      between(1, 5) > 1 ? [word('prize'), ...valueOf('prize')] : [],
      parent,
      maybe(4, word('fixed')),
      maybe(5, word('via'), pick(LABELS)),
      maybe(8, word('accept'), pick(LABELS)),
    ];
    const inHead = between(0, properties.length);
    const body = properties.slice(inHead).flat();
    body.push(...someControls(adds, adds, cuts, () => [...cuts(), ...adds()]));
    while (hasRoutes && layers.length > 1 && between(1, 4) === 1)
      body.push(
        ...route([word(pick(['from', 'to'])), pick(layers.filter((other) => other !== name))]),
      );
    while (layers.length < 8 && between(1, 2) === 1) body.push(...layer(depth + 1));
    const block = body.length > 0 ? ['{', ...body, '}'] : maybe(5, '{', '}');
    return [
      word('layer'),
      name,
      ...maybe(3, pick(LABELS)),
      ...properties.slice(0, inHead).flat(),
      ...block,
    ];
  };

  const statements = [];
  do statements.push(layer(0));
  while (layers.length < 8 && between(1, 3) > 1);
  const routeTo = (target) =>
    route(
      [word('from'), pick(['outside', ...layers.filter((other) => other !== target)])],
      [word('to'), target],
    );
  if (between(0, 1)) {
    const effects = Array.from({ length: between(1, 3) }, () => [
      word('on'),
      pick(layers),
      ...pick([adds, adds, cuts])(),
    ]);
    statements.push([word('control'), nextControl(), ...payment(), '{', ...effects.flat(), '}']);
  }
  if (hasRoutes && routes < 7 && between(1, 2) === 1) {
    const name = nextLayer();
    statements.push([word('layer'), name, word('prize'), ...estimate()], routeTo(name));
    layers.push(name);
  }
  for (let more = hasRoutes ? between(1, 3) : 0; more > 0; more--)
    statements.push(routeTo(pick(layers)));
  const attackers = Array.from({ length: between(1, 2) }, nextAttacker);
  const scope = () => maybe(3, word('for'), pick(attackers));
  for (const name of attackers) {
    statements.push([
      word('attacker'),
      name,
      'budget',
      pick([...AMOUNTS, '12', '0.3']),
      ...maybe(3, 'inside', pick(layers), ...maybe(2, word('and'), pick(layers))),
    ]);
  }
  statements.push(
    ...Object.values(estimates)
      .flat()
      .map((name) => [word('estimate'), name, ...maybe(3, pick(LABELS)), ...estimate()]),
    ['defend', word('requirements')],
    maybe(3, 'units', 'cost', pick(LABELS), 'prize', pick(LABELS)),
    maybe(3, 'trivial', pick(['10', '50', '100/3']), '%'),
    ['defend', 'edges', pick(['0', '1', '2']), ...scope()],
    ['defend', 'spend', pick(AMOUNTS), ...scope()],
    ['require', 'prize', pick(['<=', '≤']), ...pick([[pick(AMOUNTS)], ['40', '%']]), ...scope()],
    ['require', 'safe', pick(layers), ...scope()],
  );
  statements.sort(() => between(-1, 1));
  return [word('system'), pick(NAMES), '{', ...statements.flat(), '}'];
}

/** With every kind of space and comment between the tokens. */
export function randomModel(seed, hasRoutes = seed % 3 > 0) {
  const random = seeded(seed);
  const newline = random.pick(['\n', '\r\n', '\r']);
  const gaps = [
    ' ',
    ' ',
    ' ',
    ' ',
    '\t',
    '\u00a0 ',
    '\n',
    '\n\n\n   ',
    ' // note N\n',
    '\n# N \n',
    ' /* N */ ',
    '\n/* N\n  more */\n\n',
  ];
  return ['', ...randomTokens(random, hasRoutes)]
    .map(
      (token, index) =>
        token + random.pick(gaps).replace('N', `c${index}`).replaceAll('\n', newline),
    )
    .join('');
}

export const models = seeds.map((seed) => randomModel(seed));
export const trees = seeds.map((seed) => randomModel(seed, false));

/** A model that has rates, aims, rules between controls and demands on plans, with keywords for names. */
export function randomRatedModel(seed) {
  const { between, pick } = seeded(seed);
  const free = [...NAMES];
  const [a, b, c] = [1, 2, 3].map(() => free.splice(between(0, free.length - 1), 1)[0]);
  const estimate = pick(UNRESERVED);
  return `system s {
  estimate ${estimate} 1..3
  attacker ${a} budget 2..${between(2, 9)} rate ${pick(AMOUNTS)}
    ${pick(['wants', 'ignores'])} ${b} and ${c}
  layer ${b} cost ${estimate} prize 4 { control ${a} adds ${estimate} price 1 needs ${b} }
  layer ${c} cost 2 prize 7 { control ${c} adds 1..4 price 2 excludes ${a} and ${b} }
  control ${b} price 1
  defend ${pick(LABELS)} with ${a} and ${b}
  defend spend 3 without ${c} meeting requirements
}`;
}

/** The systems of a model without their places in the text. */
export function meaningOf({ systems }) {
  const replace = (key, value) =>
    key === 'syntax' || key === 'statements'
      ? undefined
      : typeof value === 'bigint' || value === Infinity
        ? String(value)
        : value;
  return JSON.parse(JSON.stringify(systems, replace));
}
