// Ways as routes. Where many sources reach many layers they meet in a junction, which keeps the model small.
import { groupBy } from '../../../model/group-by';
import type { DraftLayer, DraftRoute, Word } from '../../draft';
import { foldCase } from '../../names';
import type { Layers } from '../layers';
import { placeOfAmount } from '../records';
import { servicesOf } from './conditions';
import type { Way } from './first-match';
import type { End, Group, Rule } from './rule';

const LINK: Word = { word: 'link', label: 'Following a link' };

/** Direct routes are easier to read, so a junction must divide their number by this much. */
const LEAST_SAVING = 4;

const layerAt = (end: End): DraftLayer | undefined => (end === 'outside' ? undefined : end);

interface Routes {
  routes: DraftRoute[];
  junctions: DraftLayer[];
}

/** A junction is free to enter and holds nothing, so every layer still costs what its rule does. */
export function routesAlong(ways: Way[], layers: Layers): Routes {
  const junctions = new Map<Group, DraftLayer>();
  for (const [group, { length }] of groupBy(ways, ({ sources }) => sources))
    if (group.size * length > LEAST_SAVING * (group.size + length))
      junctions.set(group, junctionOf(group));
  const routes = ways.flatMap((way) => routesOf(way, junctions.get(way.sources), layers));
  return withJunctions(routes, [...junctions]);
}

/** For rules that were kept apart. A rule's own ends say if it has a junction, so other rows cannot change that. */
export function stableRoutesAlong(ways: Way[], layers: Layers): Routes {
  const junctions = new Map<string, [Group, DraftLayer]>();
  const junctionOn = ({ sources, exceptions = [], bundle }: Way): DraftLayer | undefined => {
    if (!sources.isOpenEnded || !bundle.rules[0].targets.isOpenEnded) return undefined;
    const key = JSON.stringify([sources.title, ...exceptions]);
    const entry = junctions.get(key) ?? [sources, { ...junctionOf(sources), key }];
    junctions.set(key, entry);
    return entry[1];
  };
  const keys = new Map<Rule, string>();
  const routes = ways.flatMap((way) => {
    const [rule] = way.bundle.rules;
    const key = keys.get(rule) ?? keyOf(rule);
    keys.set(rule, key);
    return routesOf(way, junctionOn(way), layers).map((route) => ({ ...route, key }));
  });
  return withJunctions(routes, [...junctions.values()]);
}

/** Amounts and notes are left out, so that changing one renames nothing. */
function keyOf({ link, sources, targets, isReversed }: Rule): string {
  return foldCase(
    JSON.stringify([sources.title, targets.title, isReversed, link.kind, servicesOf(link)]),
  );
}

function junctionOf({ title, size }: Group): DraftLayer {
  return {
    title,
    label: `Junction of ${size} ${size === 1 ? 'source' : 'sources'}`,
    isJunction: true,
  };
}

function routesOf(
  { sources, to, bundle }: Way,
  junction: DraftLayer | undefined,
  layers: Layers,
): DraftRoute[] {
  if (junction) return [routeOf(bundle.rules, junction, to, layers)];
  return [...sources.members]
    .filter((source) => source !== to)
    .map((source) => routeOf(bundle.rulesFrom(source), source, to, layers));
}

function withJunctions(routes: DraftRoute[], junctions: [Group, DraftLayer][]): Routes {
  const inward = junctions.flatMap(([{ members }, to]) =>
    [...members].map((source) => ({ from: layerAt(source), to, cost: '0', fixed: true })),
  );
  return { routes: [...routes, ...inward], junctions: junctions.map(([, layer]) => layer) };
}

/** A route that stands for several rules is named after none. */
function routeOf(rules: Rule[], from: End, to: DraftLayer, layers: Layers): DraftRoute {
  const [{ link, isReversed }] = rules;
  const { via, kind, fixed, cost } = link;
  const { title, label } = rules.length === 1 ? link : { title: '', label: '' };
  return {
    title: title ? `${title}${isReversed ? ' back' : ''}` : undefined,
    label,
    from: layerAt(from),
    to,
    needs: layers.neededBy(link, to),
    via: via || kind,
    fixed,
    cost: cost ?? (kind ? { word: kind } : LINK),
    placeOf: (amount) => placeOfAmount(link, amount),
  };
}
