// Threagile: technical assets, their communication links, and the boundaries that list them.
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import type { Reading, Word } from '../draft';
import { counted, quotedList } from '../notices';
import type { Field } from './fields';
import { loss, readingOf, repeatedIds, step, type Network } from './network';

const CONFIDENTIALITY = [
  'public',
  'internal',
  'restricted',
  'confidential',
  'strictly-confidential',
];
const CRITICALITY = ['archive', 'operational', 'important', 'critical', 'mission-critical'];
const SCALES = {
  confidentiality: CONFIDENTIALITY,
  integrity: CRITICALITY,
  availability: CRITICALITY,
};
/** Each scale has five steps, so one estimate serves a step of all three. */
const STEPS = ['lowest', 'low', 'medium', 'high', 'highest'];

const ESCAPE: Word = {
  word: 'shared-runtime',
  label: 'Effort to take over a shared runtime from an asset that runs on it',
  isOptional: true,
};

const texts = (list: Field): string[] => list.items().map((item) => item.text());

export function readThreagile(root: Field): Reading {
  const assets = root.get('technical_assets').entries();
  const boundaries = new Map(
    root
      .get('trust_boundaries')
      .entries()
      .flatMap(([name, boundary]) =>
        texts(boundary.get('technical_assets_inside')).map((id) => [id, name] as const),
      ),
  );
  const dataAssets = root
    .get('data_assets')
    .entries()
    .map(([, asset]) => asset);
  const data = new Map(
    dataAssets.toReversed().map((asset) => [asset.get('id').text(), rankOf(asset)]),
  );
  const unknown = new Set<string>();
  const held = dataHeld(assets.map(([, asset]) => asset));
  const prizeOf = (asset: Field): Word => {
    let rank = rankOf(asset);
    for (const id of held.get(asset.get('id').text()) ?? []) {
      if (!data.has(id)) unknown.add(id);
      rank = Math.max(rank, data.get(id) ?? -1);
    }
    return rank < 0
      ? loss('unrated', 'an asset with no rating')
      : loss(STEPS[rank], `an asset that is ${CONFIDENTIALITY[rank]} or ${CRITICALITY[rank]}`);
  };
  const components = assets.map(([name, asset]) => ({
    id: asset.get('id').text(),
    name,
    isEntry:
      asset.get('internet').flag() ||
      asset.get('used_as_client_by_human').flag() ||
      asset.get('type').text() === 'external-entity',
    isOutOfScope: asset.get('out_of_scope').flag(),
    prize: prizeOf(asset),
  }));
  const flows = assets.flatMap(([, asset]) =>
    asset
      .get('communication_links')
      .entries()
      .map(([name, link]) => {
        const from = asset.get('id').text();
        const to = link.get('target').text();
        return {
          name,
          from,
          to,
          cost: step(boundaries.get(from) !== boundaries.get(to), guardOf(link)),
        };
      }),
  );
  const ids = new Set(components.map(({ id }) => id));
  const runtimes = root
    .get('shared_runtimes')
    .entries()
    .map(([name, runtime]) => ({ name, running: texts(runtime.get('technical_assets_running')) }));
  const shared = runtimes.map(({ name, running }) =>
    sharedRuntime(
      name,
      [...new Set(running)].filter((id) => ids.has(id)),
    ),
  );
  const { drafts, notices } = readingOf(
    [
      {
        title: root.get('title').text(),
        components: [...components, ...shared.flatMap(({ components }) => components)],
        flows: [...flows, ...shared.flatMap(({ flows }) => flows)],
      },
    ],
    'Threagile',
    'the outside enters at external entities, at assets on the internet and at clients that people use. A link leads from caller to target. An asset is rated by the highest confidentiality, integrity or availability of itself and of the data that it holds, sends or receives. Whoever takes over a shared runtime has every asset on it. Risks are not imported.',
  );
  return {
    drafts,
    notices: [
      ...notices,
      ...repeatedIds(dataAssets, 'data assets'),
      ...counted(
        [...boundaries.keys()].filter((id) => !ids.has(id)),
        'id in a trust boundary names no asset',
        'ids in trust boundaries name no asset',
      ),
      ...counted(
        runtimes.flatMap(({ running }) => running).filter((id) => !ids.has(id)),
        'id in a shared runtime names no asset',
        'ids in shared runtimes name no asset',
      ),
      ...counted(
        [...unknown],
        'data asset is unknown and rates nothing',
        'data assets are unknown and rate nothing',
      ),
    ],
  };
}

/** A runtime is a component of its own, so that its assets need no route for each pair. */
function sharedRuntime(name: string, assetIds: string[]): Omit<Network, 'title'> {
  if (assetIds.length < 2) return { components: [], flows: [] };
  // An asset's id is read as one line, so none is the same as this.
  const id = `runtime\n${name}`;
  return {
    components: [{ id, name: `${name} runtime`, isEntry: false }],
    flows: assetIds.map((from) => ({
      name: '',
      from,
      to: id,
      cost: ESCAPE,
      bothWays: true,
      costBack: '0',
      isFixedBack: true,
    })),
  };
}

/** By the id of each asset. Threagile counts what a link carries as processed at both of its ends. */
function dataHeld(assets: Field[]): Map<string, Set<string>> {
  const held = new Map<string, Set<string>>();
  const add = (holder: Field, ...lists: Field[]): void => {
    const own = held.get(holder.text()) ?? new Set();
    for (const id of lists.flatMap(texts)) own.add(id);
    held.set(holder.text(), own);
  };
  for (const asset of assets) {
    add(asset.get('id'), asset.get('data_assets_processed'), asset.get('data_assets_stored'));
    for (const [, link] of asset.get('communication_links').entries())
      for (const end of [asset.get('id'), link.get('target')])
        add(end, link.get('data_assets_sent'), link.get('data_assets_received'));
  }
  return held;
}

/** The highest step on any scale, or -1 for an asset with no rating. */
function rankOf(asset: Field): number {
  const ranks = Object.entries(SCALES).map(([aspect, scale]) => {
    const rating = asset.get(aspect).text();
    const rank = scale.indexOf(rating.toLowerCase());
    if (rating && rank < 0)
      throw new InputError(`The ${aspect} ${quote(rating)} is none of ${quotedList(scale)}.`);
    return rank;
  });
  return Math.max(...ranks);
}

function guardOf(link: Field): Parameters<typeof step>[1] {
  const authentication = link.get('authentication').text().toLowerCase();
  if (authentication === '' || authentication === 'none') return 'open';
  return authentication === 'two-factor' ? 'two-factor' : 'authenticated';
}
