// The system on one page: as boxes and arrows where those can be read at that size, else as an outline.
import type { Attack } from '../../analysis/findings';
import { toCount, withUnitOf } from '../../model/quantity';
import { hasAims, isRoute, type Edge, type Layer, type System } from '../../model/system';
import { drawDiagram } from '../drawing/diagram';
import { markup, type Markup } from '../drawing/markup';
import { NEED, needsPhrase } from '../drawing/needs';
import { inlineSvg, legend } from '../drawing/page-elements';
import type { Marks, Scene } from '../drawing/scene';
import { buildScene } from '../build-scene';
import { annotated, note, section, table, type Cell } from './blocks';
import type { Chapter } from '../chapter';
import { outlineOf, type Row } from './outline';
import { PAGE } from './styles';
import { edgeInto, takes } from '../../analysis/reach/attack-steps';
import { plural } from '../../wording/lists';
import { sizeOf } from '../../model/selection';

/** The diagram's type is 9 pt at full size, and must not fall under 7. */
const LEAST_SCALE = 0.8;
/** More never fit, so their layout is not tried. */
const MOST_BOXES = 30;
const MOST_ROWS = 58;
const INDENT = { each: 13, all: 170 };

export function pictureOf(chapter: Chapter): Markup | undefined {
  const { layers } = chapter.wording.system;
  if (layers.length === 0) return undefined;
  return markup`<div class="picture">${section('The system', (layers.length <= MOST_BOXES && boxes(chapter)) || outline(chapter))}</div>`;
}

/** The controls and seals of the leading plan that act on a layer or an edge. */
function plannedAt({ lead, plain }: Chapter, place: Layer | Edge): string | undefined {
  const isEdge = 'from' in place;
  if (isEdge && lead?.seals.includes(place)) return 'close';
  const controls = lead?.controls.filter(({ raises, cuts }) =>
    isEdge
      ? raises.some(({ edge }) => edge === place.index)
      : cuts.some(({ layer }) => layer === place.index),
  );
  return controls?.length ? plain.names(controls, 2) : undefined;
}

function boxes(chapter: Chapter): Markup | undefined {
  const { wording, plain, attacker } = chapter;
  const { system } = wording;
  const staged = buildScene(wording, { attacker });
  const marksOf = ({ taken, sealed }: Marks, place: Layer | Edge): Marks => {
    const planned = plannedAt(chapter, place);
    return {
      ...(taken && { taken }),
      ...(sealed && { sealed: 'closed' }),
      ...(planned && { planned }),
    };
  };
  const scene: Scene = {
    ...staged,
    isPlain: true,
    layers: staged.layers.map((layer, index) => ({
      ...layer,
      name: plain.layer(index),
      label: undefined,
      prize: layer.prize.replace('..', ' to '),
      marks: marksOf(layer.marks, system.layers[index]),
    })),
    edges: staged.edges.map((drawn, index) => {
      const edge = system.edges[index];
      return {
        ...drawn,
        name: isRoute(edge) ? plain.name(edge) : drawn.name,
        fixed: undefined,
        cost: edge.cost === Infinity ? '–' : drawn.cost.replace('..', ' to '),
        marks: marksOf(drawn.marks, edge),
      };
    }),
  };
  const diagram = drawDiagram(scene);
  const scale = Math.min(1, PAGE.width / diagram.width, PAGE.heightOfPicture / diagram.height);
  if (scale < LEAST_SCALE) return undefined;
  return markup`<p class="legend">${legend(scene)}</p>${note(...diagram.omissions)}<div style="max-width: ${scale * diagram.width}px">${inlineSvg(diagram, 'The layers of the system')}</div>`;
}

function outline(chapter: Chapter): Markup {
  const { wording, plain, lead } = chapter;
  const { system } = wording;
  const later = lead && sizeOf(lead.plan) > 0 ? chapter.after(lead) : undefined;
  const attacks = [chapter.attack, later?.attack].filter((attack) => attack !== undefined);
  const uses = (attack: Attack, item: Layer | Edge): boolean =>
    'from' in item ? edgeInto(attack, item.to) === item.index : takes(attack, item.index);
  const { rows, foldedLayers, omittedWays } = outlineOf(system, MOST_ROWS, (item) =>
    attacks.some((attack) => uses(attack, item)),
  );
  const indent = Math.min(
    INDENT.each,
    INDENT.all / Math.max(...rows.map(({ continues }) => continues.length)),
  );

  const effort = (edge?: Edge): string => {
    if (!edge) return 'none from outside';
    return edge.cost === Infinity
      ? 'closed'
      : wording.figure({ lower: edge.cost, upper: edge.bestCaseCost }, 'cost');
  };
  const marks = (item: Layer | Edge): Cell[] =>
    attacks.map((attack) =>
      uses(attack, item) ? markup`<span class="unmet" role="img" aria-label="taken">●</span>` : '',
    );
  const planned = (...places: (Layer | Edge | undefined)[]): Markup | undefined => {
    const acts = [
      ...new Set(places.flatMap((place) => (place && plannedAt(chapter, place)) ?? [])),
    ];
    return acts.length > 0 ? markup` <span class="met">◆ ${acts.join('; ')}</span>` : undefined;
  };
  const needed = ({ needs }: Edge): string =>
    `${NEED.symbol} ${needsPhrase(needs, (layer) => plain.layer(layer))}`;
  const cellsOf = (row: Row): Cell[] => {
    const branch = (title: Cell, act?: Markup): Markup =>
      markup`<div class="branch">${lines(row.continues, indent)}<div>${title}${act}</div></div>`;
    if ('folded' in row)
      return [
        branch(annotated('', plural(row.folded, 'more layer'))),
        '',
        wording.figure(row.prize),
        ...attacks.map(() => ''),
      ];
    if ('needsOf' in row)
      return [branch(markup`<em>${needed(row.needsOf)}</em>`), '', '', ...marks(row.needsOf)];
    if ('otherWay' in row) {
      const { otherWay } = row;
      return [
        branch(
          markup`<em class="muted">also entered from ${plain.layer(otherWay.from)}</em>${otherWay.needs.length > 0 && markup` <em>${needed(otherWay)}</em>`}`,
          planned(otherWay),
        ),
        effort(otherWay),
        '',
        ...marks(otherWay),
      ];
    }
    const { layer, edge } = row;
    return [
      branch(plain.name(layer), planned(edge, layer)),
      effort(edge),
      wording.figure(layer.prize),
      ...marks(layer),
    ];
  };
  const titles = [
    'Taken today',
    `Taken with ${lead?.defense.label ? 'the plan' : (lead?.letter ?? '')}`,
  ]
    .slice(0, attacks.length)
    .map((mark) => ({ mark }));
  return markup`${note(
    howLayersHang(system),
    system.hasNeeds && `${NEED.symbol} marks ${NEED.meaning}.`,
    later &&
      later.attacker !== chapter.attacker &&
      `● marks what ${plain.attacker(chapter.attacker)} takes today, and what ${plain.attacker(later.attacker)} takes with the plan.`,
    system.attackers.some(hasAims) &&
      'A layer that is taken counts as lost only if its attacker wants it.',
    later && `◆ marks where ${lead?.name ?? ''} acts.`,
    foldedLayers > 0 &&
      `Folded: ${toCount(foldedLayers)} of ${plural(system.layers.length, 'layer')}.`,
    omittedWays > 0 && `Not shown: ${plural(omittedWays, 'other way')} in.`,
  )}<div class="outline">${table(['Layer', { amount: withUnitOf('Effort', system.units.cost) }, { amount: withUnitOf('Loss', system.units.prize) }, ...titles], rows.map(cellsOf))}</div>`;
}

function howLayersHang({ hasRoutes, hasNeeds }: System): string {
  // With needs, finding the easiest way in takes a search, which the outline does not make.
  if (hasRoutes && hasNeeds) return 'Each layer hangs from one from which it can be entered.';
  return `Each layer hangs from the one from which it is ${hasRoutes ? 'reached most easily from outside' : 'entered'}.`;
}

/** The lines of the tree to the left of a row. */
function lines(continues: boolean[], indent: number): Markup[] {
  return continues.map(
    (goesOn, level) =>
      markup`<span class="${goesOn ? 'through' : ''} ${level === continues.length - 1 ? 'turn' : ''}" style="width: ${indent}px"></span>`,
  );
}
