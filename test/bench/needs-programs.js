// Instances with needs as integer programs, in the form of programs.js.
import { prizesOf, sum, toLp } from './programs.js';

const added = (edges) => sum(edges.map(({ name }) => `+ ${name}`));

/** A binary for each layer and edge, and edge ≤ each of its tails. An attack may still depend on itself. */
function withCircles({ layers, routes, budget, goal }) {
  const edges = [
    ...layers.map((layer) => ({ ...layer, from: layer.parent, to: layer.id })),
    ...routes,
  ]
    .filter(({ cost }) => Number.isFinite(cost))
    .map(({ from, to, cost, needs = [] }, index) => ({
      name: `y${index}`,
      tails: [from, ...needs].filter((tail) => tail !== 0),
      to,
      cost,
    }));
  const into = Array.from({ length: layers.length + 1 }, () => []);
  for (const edge of edges) into[edge.to].push(edge);
  const rows = [
    `${sum(edges.map(({ name, cost }) => `+ ${cost} ${name}`))} <= ${budget}`,
    ...layers.map(({ id }) => `${added(into[id])} - x${id} = 0`),
    ...edges.flatMap(({ name, tails }) => tails.map((tail) => `${name} - x${tail} <= 0`)),
  ];
  const binaries = [...layers.map(({ id }) => `x${id}`), ...edges.map(({ name }) => name)];
  if (goal === undefined) return { objective: prizesOf(layers), rows, binaries, edges, into };
  // An attack must take the goal, and is worth what it leaves of the budget.
  const objective = [`+ ${budget} x${goal}`, ...edges.map(({ name, cost }) => `- ${cost} ${name}`)];
  return { objective, rows: [...rows, `x${goal} = 1`], binaries, edges, into };
}

/** Inside each strongly connected part, an edge's head has a higher order number than its tails. */
export function byOrder(instance, solve) {
  const program = withCircles(instance);
  for (const part of stronglyConnectedParts(program.into)) {
    for (const { name, tails, to } of [...part].flatMap((id) => program.into[id]))
      for (const tail of tails.filter((id) => part.has(id)))
        program.rows.push(`o${tail} - o${to} + ${part.size} ${name} <= ${part.size - 1}`);
  }
  return solve(toLp(program));
}

/** Each circle in an answer must be entered by an edge with no tail in it; then it is solved again. */
export function byCircleCuts(instance, solve) {
  const program = withCircles(instance);
  const { rows, into } = program;
  for (;;) {
    const answer = solve(toLp(program));
    if (!answer.proven) return answer;
    const used = into.map((edges) => edges.filter(({ name }) => answer.isOne(name)));
    const circles = stronglyConnectedParts(used);
    if (circles.length === 0) return answer;
    for (const circle of circles) {
      const entries = [...circle]
        .flatMap((id) => into[id])
        .filter(({ tails }) => !tails.some((tail) => circle.has(tail)));
      rows.push(...[...circle].map((id) => `${added(entries)} - x${id} >= 0`));
    }
  }
}

/** Those of more than one layer. `into` has the edges into each layer. */
function stronglyConnectedParts(into) {
  const before = into.map((edges) => {
    const seen = new Set(edges.flatMap(({ tails }) => tails));
    // A set's loop also visits what is added to it.
    for (const id of seen)
      for (const { tails } of into[id]) for (const tail of tails) seen.add(tail);
    return seen;
  });
  const partAround = (id) => [...before[id]].filter((other) => before[other].has(id));
  return [...into.keys()]
    .map(partAround)
    .filter((part, id) => Math.min(...part) === id)
    .map((part) => new Set(part));
}
