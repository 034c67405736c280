// Ways as routes. Where many sources reach many layers they meet in a junction, which keeps the model small.
import { groupBy } from '../../../model/group-by';
import type { DraftLayer, DraftRoute, Word } from '../../draft';
import type { Layers } from '../layers';
import { placeOfAmount } from '../records';
import type { Way } from './first-match';
import type { End, Group, Rule } from './rule';

const LINK: Word = { word: 'link', label: 'Following a link' };

/** Direct routes are easier to read, so a junction must divide their number by this much. */
const LEAST_SAVING = 4;

const layerAt = (end: End): DraftLayer | undefined => (end === 'outside' ? undefined : end);

/** A junction is free to enter and holds nothing, so every layer still costs what its rule does. */
export function routesAlong(
  ways: Way[],
  layers: Layers,
): { routes: DraftRoute[]; junctions: DraftLayer[] } {
  const junctions = new Map<Group, DraftLayer>();
  for (const [group, { length }] of groupBy(ways, ({ sources }) => sources))
    if (group.size * length > LEAST_SAVING * (group.size + length))
      junctions.set(group, { title: group.title, label: `Junction of ${group.size} sources` });

  const routes = ways.flatMap(({ sources, to, bundle }): DraftRoute[] => {
    const junction = junctions.get(sources);
    if (junction) return [routeOf(bundle.rules, junction, to, layers)];
    return [...sources.members]
      .filter((source) => source !== to)
      .map((source) => routeOf(bundle.rulesFrom(source), source, to, layers));
  });
  for (const [{ members }, to] of junctions)
    for (const source of members)
      routes.push({ from: layerAt(source), to, cost: '0', fixed: true });
  return { routes, junctions: [...junctions.values()] };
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
