// Instances as integer programs for general solvers. A formulation takes `solve`, which turns a program
// into `{ prize, proven, isOne }`, and gives the last such answer.

export const sum = (terms) => terms.join('\n ');

export function toLp({ objective, rows, binaries }) {
  return `Maximize\n prize: ${sum(objective)}\nSubject To\n${rows.map((row, index) => ` c${index}: ${row}\n`).join('')}Binary\n ${sum(binaries)}\nEnd\n`;
}

export const prizesOf = (layers) => layers.map(({ id, prize }) => `+ ${prize} x${id}`);

/** A binary for each layer, child ≤ parent, and one budget row. */
export function byPrecedence({ layers, budget }, solve) {
  const rows = [
    `${sum(layers.map(({ id, cost }) => `+ ${cost} x${id}`))} <= ${budget}`,
    ...layers.filter(({ parent }) => parent).map(({ id, parent }) => `x${id} - x${parent} <= 0`),
  ];
  return solve(
    toLp({ objective: prizesOf(layers), rows, binaries: layers.map(({ id }) => `x${id}`) }),
  );
}

/** A binary for each layer and edge. It still allows cycles that the outside does not reach. */
function withCycles({ layers, routes, budget }) {
  const edges = [
    ...layers.map(({ id, parent, cost }) => ({ from: parent, to: id, cost })),
    ...routes,
  ]
    .filter(({ cost }) => Number.isFinite(cost))
    .map((edge, index) => ({ ...edge, name: `y${index}` }));
  const into = Array.from({ length: layers.length + 1 }, () => []);
  for (const edge of edges) into[edge.to].push(edge);
  const reverseOf = ({ from, to }) => into[from].filter((edge) => edge.from === to);
  const added = (some) => sum(some.map(({ name }) => `+ ${name}`));
  const rows = [
    `${sum(edges.map(({ name, cost }) => `+ ${cost} ${name}`))} <= ${budget}`,
    ...layers.map(({ id }) => `${added(into[id])} - x${id} = 0`),
    ...edges
      .filter(({ from }) => from)
      .map((edge) => `${added([edge, ...reverseOf(edge)])} - x${edge.from} <= 0`),
  ];
  const binaries = [...layers.map(({ id }) => `x${id}`), ...edges.map(({ name }) => name)];
  return { objective: prizesOf(layers), rows, binaries, edges, into, added };
}

/** Each layer taken draws one unit of a flow from the outside. */
export function byFlow(instance, solve) {
  const program = withCycles(instance);
  const { rows, edges, into } = program;
  for (const { id } of instance.layers) {
    const outflow = edges.filter(({ from }) => from === id).map(({ name }) => `- f${name}`);
    rows.push(`${sum([...into[id].map(({ name }) => `+ f${name}`), ...outflow])} - x${id} = 0`);
  }
  for (const { name } of edges) rows.push(`f${name} - ${instance.layers.length} ${name} <= 0`);
  return solve(toLp(program));
}

/** Each cycle in an answer must be entered from elsewhere; then it is solved again. */
export function byCuts(instance, solve) {
  const program = withCycles(instance);
  const { rows, edges, into, added } = program;
  for (;;) {
    const answer = solve(toLp(program));
    if (!answer.proven) return answer;
    const cycles = cyclesIn(
      new Map(edges.filter(({ name }) => answer.isOne(name)).map(({ from, to }) => [to, from])),
    );
    if (cycles.length === 0) return answer;
    for (const cycle of cycles) {
      const entries = cycle.flatMap((id) => into[id]).filter(({ from }) => !cycle.includes(from));
      rows.push(...cycle.map((id) => `${added(entries)} - x${id} >= 0`));
    }
  }
}

function cyclesIn(parents) {
  const seen = new Set([0]);
  return [...parents.keys()].flatMap((start) => {
    const path = [];
    let at = start;
    for (; !seen.has(at); at = parents.get(at)) {
      seen.add(at);
      path.push(at);
    }
    return path.includes(at) ? [path.slice(path.indexOf(at))] : [];
  });
}
