// Builds a system's edges: each layer's own, and then the routes.
import { quote } from '../../../grammar/phrasing';
import { IF_BOTH_ARE_NEEDED } from '../../../grammar/recovery/advice';
import { isOutside } from '../../../grammar/keywords';
import { insertAt, mistake, replaceWith, type Mistake } from '../../../grammar/mistake';
import {
  anchorOf,
  clauseOf,
  isEdge,
  type Atom,
  type Clause,
  type Statement,
} from '../../../grammar/syntax';
import { indentAt, newlineOf } from '../../../grammar/text';
import type { SystemAmounts } from './system-amounts';
import { missingCost } from './completeness';
import { checkNoNeeds, resolveNeeds } from './edge-needs';
import { freeName, nameUsedBy, type Scope } from '../names';
import { asNeeds, checkStarts } from './several-starts';
import { OUTSIDE, type Edge, type Layer } from '../system';

/** The parts of a system from which its edges are built. */
export interface EdgeSource {
  text: string;
  system: Statement;
  /** All that stand in the system, at any depth. */
  statements: Statement[];
  layers: Layer[];
  /** Their indexes, in the order of the file. */
  layersInFile: Int32Array;
  layerNamed(name: Atom): Layer | undefined;
  names: { layers: Scope; routes: Scope };
  amounts: SystemAmounts;
  mistakes: Mistake[];
}

interface Ends {
  syntax: Statement;
  from: number;
  to: number;
}

/** Also gives each layer its own edge. A route whose ends are not known is left out. */
export function buildEdges(source: EdgeSource, routeStatements: Statement[]): Edge[] {
  const { layers, mistakes } = source;
  const hosts = routeStatements.length > 0 ? hostsOfRoutes(layers) : undefined;
  const routes = routeStatements
    .map((syntax) => endsOf(source, syntax, hosts?.get(syntax)))
    .filter((ends) => ends !== undefined);
  checkOutside(source, routeStatements);
  const isTaken = isTakenIn(source.names);
  for (const route of routeStatements)
    for (const found of checkStarts(source.text, route, isTaken)) mistakes.push(found);
  const mayLackCost = new Uint8Array(layers.length);
  // A route that could not be read may be the one that enters any layer.
  if (routes.length < routeStatements.length) mayLackCost.fill(1);
  for (const { syntax, from, to } of routes) {
    mayLackCost[to] = 1;
    // A generated model may state a condition that never holds, as a layer with no way in.
    if (from !== OUTSIDE && clauseOf(syntax, 'needs') && !clauseOf(layers[from].syntax, 'prize'))
      mayLackCost[from] = 1;
  }

  const edgeOf = (syntax: Statement, from: number, to: number, fileOrder: number): Edge => {
    const clause = clauseOf(syntax, 'cost');
    if (!clause && !syntax.damaged) mistakes.push(missingCost(syntax));
    const cost = clause && source.amounts.range(clause, 'cost');
    return {
      name: syntax.name?.text ?? '',
      label: syntax.label?.text,
      syntax,
      index: 0,
      fileOrder,
      from,
      to,
      needs: resolveNeeds(source, syntax, from, to),
      estimate: cost?.estimate,
      added: 0,
      cost: cost?.low ?? NaN,
      bestCaseCost: cost?.high ?? NaN,
      fixed: clauseOf(syntax, 'fixed') !== undefined,
      via: clauseOf(syntax, 'via')?.value?.text,
    };
  };
  const order = fileOrders(source.statements);
  // The syntax lies in memory in the order of the file, and is read several times quicker in that order.
  for (const index of source.layersInFile) {
    const layer = layers[index];
    const { syntax, parent } = layer;
    checkParents(source, layer);
    const standsAlone = parent === OUTSIDE && !clauseOf(syntax, 'in') && !clauseOf(syntax, 'cost');
    if (standsAlone && mayLackCost[index]) checkNoNeeds(layer, mistakes);
    else layer.ownEdge = edgeOf(syntax, parent, index, order.layers[layer.fileOrder]);
  }
  const edges: Edge[] = [];
  const add = (edge: Edge): void => {
    edge.index = edges.length;
    edges.push(edge);
  };
  for (const { ownEdge } of layers) if (ownEdge) add(ownEdge);
  routes.forEach(({ syntax, from, to }, position) =>
    add(edgeOf(syntax, from, to, order.routes[position])),
  );
  return edges;
}

/** For the layers and the routes, each in the order of the file, their places among both. */
function fileOrders(statements: Statement[]): { layers: number[]; routes: number[] } {
  const layers: number[] = [];
  const routes: number[] = [];
  for (const statement of statements) {
    if (isEdge(statement))
      (statement.keyword === 'layer' ? layers : routes).push(layers.length + routes.length);
  }
  return { layers, routes };
}

/** The layer in whose braces each route stands. */
function hostsOfRoutes(layers: Layer[]): Map<Statement, Layer> {
  const hosts = new Map<Statement, Layer>();
  for (const layer of layers) {
    for (const inner of layer.syntax.block?.statements ?? [])
      if (inner.keyword === 'route') hosts.set(inner, layer);
  }
  return hosts;
}

function endsOf(source: EdgeSource, syntax: Statement, host: Layer | undefined): Ends | undefined {
  const [start, end] = [clauseOf(syntax, 'from'), clauseOf(syntax, 'to')];
  const written = Number(start !== undefined) + Number(end !== undefined);
  if (written !== (host ? 1 : 2)) {
    if (!syntax.damaged) source.mistakes.push(wrongEnds(syntax, host));
    return undefined;
  }
  const from = start ? layerAt(source, start) : host?.index;
  const to = end ? layerAt(source, end) : host?.index;
  if (from === undefined || to === undefined) return undefined;
  if (from !== to) return { syntax, from, to };
  const message = `This route leads from ${quote(source.layers[to].name)} to itself. Name another layer for one end.`;
  source.mistakes.push(mistake('route-to-itself', anchorOf(syntax), message));
  return undefined;
}

function layerAt(source: EdgeSource, { keyword, value }: Clause): number | undefined {
  if (!value) return undefined;
  if (!isOutside(value.text)) return source.layerNamed(value)?.index;
  if (keyword === 'from') return OUTSIDE;
  if (source.names.layers.find(value.text) !== undefined) return source.layerNamed(value)?.index;
  const message =
    'A route cannot lead to the outside: an attacker has nothing to gain there. Remove it.';
  source.mistakes.push(mistake('unknown-name', value, message));
  return undefined;
}

function wrongEnds(route: Statement, host: Layer | undefined): Mistake {
  if (!host) {
    const message = "A route in a system names both its ends, as in 'from desk to vault'.";
    return mistake('incomplete-statement', anchorOf(route), message);
  }
  const message = `A route in the braces of ${quote(host.name)} has that layer for one end. Name just the other, by 'from' or 'to'.`;
  const fixes = route.clauses
    .filter((clause) => nameUsedBy(clause, route)?.name.text === host.name)
    .map((clause) => replaceWith(clause, '', `Remove this '${clause.keyword}'`));
  return mistake('incomplete-statement', anchorOf(route), message, ...fixes);
}

/** A layer may be named `outside`, but then `from outside` could mean either. */
function checkOutside(
  { statements, layers, names, mistakes }: EdgeSource,
  routes: Statement[],
): void {
  const starts = new Set(
    routes.map((route) => clauseOf(route, 'from')?.value?.text ?? '').filter(isOutside),
  );
  for (const { name, syntax } of starts.size > 0 ? layers : []) {
    if (!starts.has(name) || !syntax.name) continue;
    const free = freeName('outside-layer', isTakenIn(names));
    const uses = statements
      .flatMap((user) => user.clauses.flatMap((clause) => nameUsedBy(clause, user) ?? []))
      .filter((use) => use.kind === 'layer' && use.name.text === name);
    const edits = [syntax.name, ...uses.map((use) => use.name)].map(({ start, end }) => ({
      start,
      end,
      text: free,
    }));
    const message = `'from ${name}' starts at the outside, so it cannot mean this layer. Rename the layer.`;
    mistakes.push(
      mistake('reserved-name', syntax.name, message, {
        title: `Rename it to ${quote(free)}`,
        edits,
      }),
    );
  }
}

function isTakenIn({ layers, routes }: EdgeSource['names']): (name: string) => boolean {
  return (name) => (layers.find(name) ?? routes.find(name)) !== undefined;
}

function checkParents(source: EdgeSource, layer: Layer): void {
  const { syntax, parent } = layer;
  const around = parent === OUTSIDE ? undefined : source.layers[parent].syntax;
  let hasParent = around !== undefined && around.start < syntax.start && syntax.end < around.end;
  for (const clause of syntax.clauses) {
    if (clause.keyword !== 'in' || !clause.value) continue;
    if (hasParent) source.mistakes.push(secondParent(source, layer, clause, clause.value.text));
    hasParent = true;
  }
}

function secondParent(source: EdgeSource, layer: Layer, clause: Clause, other: string): Mistake {
  const { text, system, names } = source;
  const removal = replaceWith(clause, '', 'Remove this parent');
  const example = `'route NAME from ${other} to ${layer.name} cost 5'`;
  const mayMeanBoth = /^(?:[,&+]|and)/i.test(text.slice(clause.start, clause.end));
  const message = mayMeanBoth
    ? `A layer has one parent. If either layer is enough, write the other way as a route: ${example}. ${IF_BOTH_ARE_NEEDED}`
    : `A layer has one parent. Write each other way into it as a route: ${example}.`;
  const found = mistake('second-parent', clause, message, removal);
  const last = system.block?.statements.at(-1);
  const isNewWay =
    other !== layer.name && other !== source.layers[layer.parent]?.name && !isOutside(other);
  if (!last || !isNewWay || names.layers.find(other) === undefined) return found;

  const name = freeName(`${other}-to-${layer.name}`, isTakenIn(names));
  const { value, high } = clauseOf(layer.syntax, 'cost') ?? {};
  const cost = value ? text.slice(value.start, (high ?? value).end) : '1';
  const route = `route ${name} from ${other} to ${layer.name} cost ${cost}`;
  const added = insertAt(
    last.end,
    newlineOf(text) + indentAt(text, last.start) + route,
    'Write it as a route',
  );
  const asRoute = { ...added, edits: [...removal.edits, ...added.edits] };
  const asNeed = mayMeanBoth ? asNeeds(layer.syntax, [clause]) : [];
  return { ...found, fixes: [asRoute, ...asNeed, removal] };
}
