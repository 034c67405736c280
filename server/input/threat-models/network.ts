// What the formats share: components that become layers, and flows that become routes.
import { isName } from '../../../grammar/text';
import { InputError } from '../../files/input-error';
import { groupBy } from '../../model/group-by';
import type { DraftLayer, DraftRoute, Reading, Value, Word } from '../draft';
import { ENTRY } from '../entries';
import { counted } from '../notices';
import type { Field } from './fields';

export interface Component {
  id: string;
  name: string;
  isEntry: boolean;
  isOutOfScope?: boolean;
  prize?: Word;
}
export interface Flow {
  name: string;
  from: string;
  to: string;
  bothWays?: boolean;
  cost: Word;
  /** Where the way back costs something else. */
  costBack?: Value;
  /** No defence can make the way back harder. */
  isFixedBack?: boolean;
}
export interface Network {
  title: string;
  components: Component[];
  flows: Flow[];
}

const CAVEAT =
  'A flow of data is not always a way in: delete the routes that an attacker cannot take, and add those that are missing.';

export const loss = (kind: string, what: string): Word => ({
  word: `loss-${kind}`,
  label: `Loss from a breach of ${what}`,
});

export function step(crosses: boolean, guard?: 'authenticated' | 'two-factor' | 'open'): Word {
  const flow = `Effort to follow a flow ${crosses ? 'across' : 'within'} a trust boundary`;
  const place = crosses ? 'crossing' : 'within';
  return guard
    ? { word: `${place}-${guard}`, label: `${flow} (${guard})` }
    : { word: place, label: flow };
}

/** A notice of the ids that several items of one list have. */
export function repeatedIds(items: Field[], kind: string): string[] {
  const repeated = [...groupBy(items, (item) => item.get('id').text())]
    .filter(([id, holders]) => id && holders.length > 1)
    .map(([id]) => id);
  const fate = `shared by several ${kind}, of which only the first counts`;
  return counted(repeated, `id is ${fate}`, `ids are ${fate}`);
}

export function readingOf(networks: Network[], format: string, assumed: string): Reading {
  if (networks.every(({ components }) => components.length === 0))
    throw new InputError(`This ${format} file has no components.`);
  const empty = networks
    .filter(({ components }) => components.length === 0)
    .map(({ title }) => title);
  const comment = [`A draft, imported from ${format}. ${CAVEAT}`, `Assumed: ${assumed}`];
  const built = networks.map((network) => ({ title: network.title, ...build(network) }));
  return {
    drafts: built
      .filter(({ layers }) => layers.length > 0)
      .map(({ title, layers, routes }) => ({
        title,
        label: isName(title) ? undefined : title,
        comment,
        layers,
        routes,
      })),
    notices: [
      ...counted(
        empty,
        'diagram has no components and is left out',
        'diagrams have no components and are left out',
      ),
      ...built.flatMap(({ notices }) => notices),
    ],
  };
}

function build({ components, flows }: Network): {
  layers: DraftLayer[];
  routes: DraftRoute[];
  notices: string[];
} {
  const byId = new Map<string, DraftLayer>();
  const repeated: string[] = [];
  const layers = components.map(({ id, name, isEntry, isOutOfScope, prize }) => {
    const layer = {
      title: name || id || 'unnamed',
      key: id,
      cost: isEntry ? ENTRY : undefined,
      prize: isOutOfScope ? undefined : prize,
    };
    if (byId.has(id)) repeated.push(layer.title);
    else if (id) byId.set(id, layer);
    return layer;
  });
  const routes: DraftRoute[] = [];
  const loose: string[] = [];
  const unknown: string[] = [];
  const circular: string[] = [];
  for (const flow of flows) {
    const from = byId.get(flow.from);
    const to = byId.get(flow.to);
    const name = flow.name || `${from?.title ?? '?'} to ${to?.title ?? '?'}`;
    if (!flow.from || !flow.to) loose.push(name);
    else if (!from || !to) unknown.push(name);
    else if (from === to) circular.push(name);
    else {
      const edge = { via: flow.name || undefined, cost: flow.cost };
      routes.push({ from, to, ...edge });
      if (flow.bothWays)
        routes.push({
          from: to,
          to: from,
          ...edge,
          cost: flow.costBack ?? flow.cost,
          fixed: flow.isFixedBack,
        });
    }
  }
  const outOfScope = components.filter(({ isOutOfScope }) => isOutOfScope).map(({ name }) => name);
  const notices = [
    ...counted(
      repeated,
      'component repeats an id, whose flows go to the first',
      'components repeat an id, whose flows go to the first',
    ),
    ...counted(
      outOfScope,
      'component is out of scope, and has no prize',
      'components are out of scope, and have no prize',
    ),
    ...counted(
      loose,
      'flow has a loose end and is left out',
      'flows have a loose end and are left out',
    ),
    ...counted(
      unknown,
      'flow names an unknown component and is left out',
      'flows name an unknown component and are left out',
    ),
    ...counted(
      circular,
      'flow ends where it starts and is left out',
      'flows end where they start and are left out',
    ),
  ];
  return { layers, routes, notices };
}
