// Open Threat Model: components in trust zones, and the dataflows between them.
import { InputError } from '../../files/input-error';
import { groupBy } from '../../model/group-by';
import type { Reading, Word } from '../draft';
import { counted } from '../notices';
import { drawnZones, isBoundary, isExternalEntity, isNote } from './devici';
import type { Field } from './fields';
import { loss, readingOf, repeatedIds, step } from './network';

const OUTSIDE_ZONE = /^(the |public )?internet\b|^public$/i;
const OUTSIDE_ACTOR = /\b(external|actor)\b/i;

const RISKS = ['confidentiality', 'integrity', 'availability'];

const INWARD: Word = {
  word: 'crossing-inward',
  label: 'Effort to follow a flow into a more trusted zone',
};
const OUTWARD: Word = {
  word: 'crossing-outward',
  label: 'Effort to follow a flow into a less trusted zone',
};

const idOf = (field: Field): string => field.get('id').text();
const byId = (items: Field[]): Map<string, Field> =>
  new Map(items.toReversed().map((item) => [idOf(item), item]));

export function readOtm(root: Field): Reading {
  const version = Number.parseInt(root.get('otmVersion').text());
  if (version > 1)
    throw new InputError(
      `This looks like Open Threat Model version ${version}, and only versions 0 and 1 can be imported.`,
    );
  const shapes = root.get('components').items();
  const zones = byId([...root.get('trustZones').items(), ...shapes.filter(isBoundary)]);
  const assets = byId(root.get('assets').items());
  const zoneIds = new Map([...zonesOf(byId(shapes)), ...drawnZones(shapes)]);
  const flowsAt = groupBy(
    root
      .get('dataflows')
      .items()
      .flatMap((flow) =>
        ['source', 'destination'].map((end) => ({ flow, id: flow.get(end).text() })),
      ),
    ({ id }) => id,
  );
  const unknown = new Set<string>();
  const isEntry = (component: Field): boolean => {
    const zone = zones.get(zoneIds.get(idOf(component)) ?? '');
    return (
      isExternalEntity(component) ||
      OUTSIDE_ACTOR.test(component.get('type').text()) ||
      ['type', 'name'].some((key) => OUTSIDE_ZONE.test(zone?.get(key).text() ?? ''))
    );
  };
  const prizeOf = (component: Field): Word => {
    const lists = [
      ...['processed', 'stored'].map((use) => component.get('assets').get(use)),
      ...(flowsAt.get(idOf(component)) ?? []).map(({ flow }) => flow.get('assets')),
    ];
    const held = lists.flatMap((list) => list.items().map((id) => id.text()));
    for (const id of held) if (!assets.has(id)) unknown.add(id);
    const ratings = held
      .flatMap((id) => RISKS.flatMap((risk) => assets.get(id)?.get('risk').get(risk) ?? []))
      .filter(({ exists }) => exists);
    if (ratings.length === 0) return loss('unrated', 'a component with no rated asset');
    const highest = ratings.reduce((most, rating) => Math.max(most, rating.number()), 0);
    const band = highest > 66 ? 'high' : highest > 33 ? 'medium' : 'low';
    return loss(band, `a component with assets that are rated ${band}`);
  };
  // Tools fill in trust ratings on scales of their own, so only their order is used.
  const costOf = (...ends: [from: string, to: string]): Word => {
    const [from, to] = ends.map((id) => zoneIds.get(id) ?? '');
    const trust = [from, to].flatMap((id) => zones.get(id)?.get('risk').get('trustRating') ?? []);
    const rated = trust.filter(({ exists }) => exists).map((rating) => rating.number());
    if (rated.length < 2 || rated[0] === rated[1]) return step(from !== to);
    return rated[0] < rated[1] ? INWARD : OUTWARD;
  };
  const network = {
    title: root.get('project').get('name').text(),
    components: shapes
      .filter((shape) => !isBoundary(shape) && !isNote(shape))
      .map((component) => ({
        id: idOf(component),
        name: component.get('name').text(),
        isEntry: isEntry(component),
        prize: prizeOf(component),
      })),
    flows: root
      .get('dataflows')
      .items()
      .map((flow) => {
        const from = flow.get('source').text();
        const to = flow.get('destination').text();
        return {
          name: flow.get('name').text(),
          from,
          to,
          bothWays: flow.get('bidirectional').flag(),
          cost: costOf(from, to),
          costBack: costOf(to, from),
        };
      }),
  };
  const { drafts, notices } = readingOf(
    [network],
    'Open Threat Model',
    'the outside enters at external actors and in a zone called Internet or Public. Trust ratings tell only whether a flow leads inward or outward. A component is rated by the highest rating of the assets that it holds, sends or receives. Threats and mitigations are not imported.',
  );
  const zoneless = network.components
    .filter(({ id }) => !zones.has(zoneIds.get(id) ?? ''))
    .map(({ name }) => name);
  return {
    drafts,
    notices: [
      ...notices,
      ...repeatedIds(root.get('trustZones').items(), 'trust zones'),
      ...repeatedIds(root.get('assets').items(), 'assets'),
      ...counted(
        zoneless,
        'component is in no known trust zone',
        'components are in no known trust zone',
      ),
      ...counted(
        [...unknown],
        'asset is unknown and rates nothing',
        'assets are unknown and rate nothing',
      ),
    ],
  };
}

/** A component inside another is in that one's zone. */
function zonesOf(components: Map<string, Field>): Map<string, string> {
  const zones = new Map<string, string>();
  for (let id of components.keys()) {
    const chain = new Set<string>();
    let zone = '';
    while (!zone && !chain.has(id)) {
      chain.add(id);
      const parent = components.get(id)?.get('parent');
      zone = zones.get(id) ?? parent?.get('trustZone').text() ?? '';
      if (!zones.has(id)) id = parent?.get('component').text() ?? id;
    }
    for (const member of chain) zones.set(member, zone);
  }
  return zones;
}
