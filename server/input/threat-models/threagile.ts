// Threagile: technical assets, their communication links, and the boundaries that list them.
import { quote } from '../../../grammar/mistake';
import type { Reading, Word } from '../draft';
import { InputError } from '../errors';
import { counted, someOf } from '../notices';
import type { Field } from './fields';
import { loss, readingOf, step } from './network';

const RATINGS = ['public', 'internal', 'restricted', 'confidential', 'strictly-confidential'];
const texts = (list: Field): string[] => list.items().map((item) => item.text());

export function readThreagile(root: Field): Reading {
  const assets = root.get('technical_assets').entries();
  const includes = texts(root.get('includes'));
  if (assets.length === 0 && includes.length > 0)
    throw new InputError(
      `This Threagile file keeps its assets in other files: ${someOf(includes)}. Merge them into one.`,
    );
  const boundaries = new Map(
    root
      .get('trust_boundaries')
      .entries()
      .flatMap(([name, boundary]) =>
        texts(boundary.get('technical_assets_inside')).map((id) => [id, name] as const),
      ),
  );
  const data = new Map(
    root
      .get('data_assets')
      .entries()
      .map(([, asset]) => [asset.get('id').text(), rankOf(asset)]),
  );
  const unknown = new Set<string>();
  const prizeOf = (asset: Field): Word => {
    const held = [
      ...texts(asset.get('data_assets_processed')),
      ...texts(asset.get('data_assets_stored')),
    ];
    for (const id of held) if (!data.has(id)) unknown.add(id);
    const rank = held.reduce((highest, id) => Math.max(highest, data.get(id) ?? -1), rankOf(asset));
    const rating = rank < 0 ? 'unrated' : RATINGS[rank];
    return loss(rating, `an asset that is ${rating}`);
  };
  const components = assets.map(([name, asset]) => ({
    id: asset.get('id').text(),
    name,
    isEntry: asset.get('internet').flag() || asset.get('type').text() === 'external-entity',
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
  const { drafts, notices } = readingOf(
    [{ title: root.get('title').text(), components, flows }],
    'Threagile',
    'the outside enters at external entities and assets on the internet. A link leads from caller to target. An asset is rated by the highest confidentiality of itself and its data. Shared runtimes and risks are not imported.',
  );
  return {
    drafts,
    notices: [
      ...notices,
      ...counted(includes, 'included file is not read', 'included files are not read'),
      ...counted(
        [...unknown],
        'data asset is unknown and rates nothing',
        'data assets are unknown and rate nothing',
      ),
    ],
  };
}

/** -1 for an asset with no rating. */
function rankOf(asset: Field): number {
  const rating = asset.get('confidentiality').text();
  const rank = RATINGS.indexOf(rating.toLowerCase());
  if (rating && rank < 0)
    throw new InputError(`The confidentiality ${quote(rating)} is none of ${someOf(RATINGS)}.`);
  return rank;
}

function guardOf(link: Field): Parameters<typeof step>[1] {
  const authentication = link.get('authentication').text().toLowerCase();
  if (authentication === '' || authentication === 'none') return 'open';
  return authentication === 'two-factor' ? 'two-factor' : 'authenticated';
}
