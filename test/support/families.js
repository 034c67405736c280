// The seeded benchmark families. Layers are numbered from 1, and 0 is the outside.
import { toProblem } from '../../server/analysis/problem';
import { candidatesAgainst, threatOf } from '../../server/analysis/solver-input';
import { buildModel } from '../../server/model/model';
import { treeOf } from '../../server/solver/tree/engine';
import { seeded } from './random.js';

const estateParent = (layer, { between }) =>
  layer <= 8 ? 0 : between(Math.floor(layer / 8), Math.floor(layer / 3));
const anyParent = (layer, { between }) => between(0, layer - 1);

const FAMILIES = {
  estate: {
    parent: estateParent,
    maxCost: 1000,
    prize: ({ depth }, { between }) =>
      between(1, 10) === 1 ? between(1, 1000) * 10 * depth : between(0, 100),
  },
  money: { parent: estateParent, maxCost: 1e6, prize: (_, { between }) => between(1, 1e6) },
  correlated: {
    parent: anyParent,
    maxCost: 1e6,
    prize: ({ cost }, { between }) => Math.max(1, cost + between(-1e5, 1e5)),
  },
  deep: {
    parent: (layer, { between }) => between(Math.max(0, layer - 10), layer - 1),
    maxCost: 1000,
    prize: (_, { between }) => between(1, 1000),
  },
  strong: { parent: anyParent, maxCost: 1000, prize: ({ cost }) => cost + 100 },
  small: { parent: anyParent, maxCost: 100, prize: (_, { between }) => between(1, 100) },
};

export function generate(family, size, seed) {
  const rules = FAMILIES[family];
  const random = seeded(seed);
  const layers = [];
  for (let id = 1; id <= size; id++) {
    const parent = rules.parent(id, random);
    const layer = {
      id,
      parent,
      depth: (layers[parent - 1]?.depth ?? 0) + 1,
      cost: random.between(1, rules.maxCost),
    };
    layers.push({ ...layer, prize: rules.prize(layer, random) });
  }
  return { layers, budget: Math.floor(layers.reduce((sum, { cost }) => sum + cost, 0) / 5) };
}

/** The instance as a .sectree file. A layer's `extra` text is written after its properties. */
export function toText({ layers, routes = [], budget }, ...statements) {
  const costing = (cost) =>
    cost === undefined ? '' : ` cost ${cost === Infinity ? 'infinity' : cost}`;
  const needing = (needs = []) =>
    needs.length === 0 ? '' : ` needs ${needs.map((id) => `n${id}`).join(' and ')}`;
  const lines = [
    ...layers.map(
      ({ id, parent, cost, needs, prize, extra }) =>
        `layer n${id}${parent ? ` in n${parent}` : ''}${costing(cost)}${needing(needs)} prize ${prize}${extra ? ` ${extra}` : ''}`,
    ),
    ...routes.map(
      ({ from, to, cost, needs }, index) =>
        `route r${index + 1} from n${from} to n${to} cost ${cost}${needing(needs)}`,
    ),
  ];
  return `system model {\n  ${[`budget ${budget}`, ...statements, ...lines].join('\n  ')}\n}\n`;
}

/** The first system in a text as its first attacker meets it. */
export function threatIn(text) {
  const problem = toProblem(buildModel(text).systems[0]);
  const threat = threatOf(problem, 0);
  return { ...threat, candidates: candidatesAgainst(problem, threat) };
}

/** The same, as the tree algorithms take it. */
export function instanceIn(text) {
  const threat = threatIn(text);
  return { tree: treeOf(threat), budget: threat.budget, candidates: threat.candidates };
}

export const toInstance = (generated) => instanceIn(toText(generated));

/**
 * A model that no solver proves: its prizes all but equal its costs, of 13 digits each. No
 * bound separates one attack from another, and there are far too many to list.
 */
export function unprovable({ size = 90, statements = [] } = {}) {
  const { between } = seeded(1);
  const layers = Array.from({ length: size }, (_, index) => {
    const cost = between(1e6, 9e6) * 1e6 + between(0, 1e6);
    return { id: index + 1, parent: 0, cost, prize: cost + between(0, 3) };
  });
  return toText(
    { layers, budget: Math.floor(layers.reduce((sum, { cost }) => sum + cost, 0) / 2) },
    ...statements,
  );
}

/** Every layer under the one before it, or all under the outside. */
export function shaped(shape, size) {
  const { layers, budget } = generate('small', size, 1);
  return {
    budget,
    layers: layers.map((layer) => ({ ...layer, parent: shape === 'chain' ? layer.id - 1 : 0 })),
  };
}
