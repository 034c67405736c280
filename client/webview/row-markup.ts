// Writes the rows of the outline: a layer, the way into it, what that needs, and what is advised there.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { toCount } from '../../server/model/quantity';
import { waysInto } from '../../server/render/drawing/lineage';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { NEED, needsPhrase } from '../../server/render/drawing/needs';
import {
  UNWANTED,
  type Mark,
  type SceneEdge,
  type SceneLayer,
} from '../../server/render/drawing/scene';
import { MARKS } from '../../server/render/drawing/style';
import type { Row } from './rows';

export const SPARED = { symbol: '○', meaning: 'no longer taken' };
const DEEPEST_INDENT = 14;
/** Selecting the layer shows what its other ways in need. */
const MOST_LINES_OF_NEEDS = 3;
/** Only the first of these that a row has gets words; the others' are in their tooltips. */
const ADVICE: Mark[] = ['supposed', 'best', 'planned', 'trivial'];

export function drawRows(dashboard: Dashboard, rows: Row[]): Markup {
  const { edges, units } = dashboard.scene;
  const ways = waysInto(edges, rows);
  const spared = new Set(dashboard.spared);
  const [outside, ...inside] = rows;
  const prizeUnit = units.prize.label && ` (${units.prize.label})`;
  return markup`<div class="row outside" role="treeitem" aria-level="1" data-layer="">
<span class="layer"><span class="title">Outside</span>${fold(outside)}</span>
<span class="amount" title="${units.cost.label}">Cost</span><span class="amount">Prize${prizeUnit}</span>
</div>${inside.map((row) => drawRow(dashboard, row, ways.get(row.layer) ?? [], spared.has(row.layer)))}`;
}

function drawRow(
  { scene, titles }: Dashboard,
  row: Row,
  ways: SceneEdge[],
  isSpared: boolean,
): Markup {
  const layer = scene.layers[row.layer];
  const { name, parent, marks } = layer;
  const entry =
    ways.find((edge) => edge.marks.taken) ?? ways.find(({ from }) => from === parent) ?? ways.at(0);
  const note =
    marks.taken === 'held' ? 'held' : ways.length > 1 && `${toCount(ways.length)} ways in`;
  const detour =
    entry &&
    entry.from !== row.above &&
    markup`<span class="layer detour">${indent(row)}<span class="dot"></span><span class="clipped">entered from ${entry.from < 0 ? 'outside' : titles[entry.from]}${entry.isRoute && ` by ${entry.label ?? entry.name}`}</span></span>`;
  return markup`<div class="row ${marks.taken && 'is-taken'} ${row.isMatch && 'is-match'}" role="treeitem" aria-level="${row.depth + 1}" data-layer="${name}" data-entry="${entry?.name}">
<span class="layer">${indent(row)}${dot(layer, isSpared)}<span class="title" title="${name}">${titles[row.layer]}</span>${fold(row)}${advice(layer, entry ? [entry, ...ways] : ways, note)}</span>
${figure(entry?.cost ?? '', entry?.costBefore, 'low')}${prizeOf(layer)}${detour}${needLines(row, entry ? [...new Set([entry, ...ways])] : [], titles)}
</div>`;
}

/** A line for each way in that has needs. The first way is the one whose cost the row shows. */
function needLines(row: Row, ways: SceneEdge[], titles: string[]): Markup[] {
  const subjectOf = (way: SceneEdge): string => {
    if (way === ways[0]) return '';
    return way.isRoute ? `route ${way.label ?? way.name} ` : 'its own edge ';
  };
  return ways
    .filter(({ needs }) => needs)
    .slice(0, MOST_LINES_OF_NEEDS)
    .map((way) => {
      const words = subjectOf(way) + needsPhrase(way.needs ?? [], (layer) => titles[layer]);
      const used =
        way.marks.taken &&
        markup`<span class="symbol taken" role="img" aria-label="used">${MARKS.taken.symbol}</span>`;
      return markup`<span class="layer needs">${indent(row)}<span class="dot"></span><span class="clipped" title="${words}">${NEED.symbol} ${words}</span>${used}</span>`;
    });
}

function indent({ depth }: Row): Markup[] {
  const length = Math.min(depth, DEEPEST_INDENT) - 1;
  return Array.from({ length }, () => markup`<span class="indent"></span>`);
}

function dot({ marks }: SceneLayer, isSpared: boolean): Markup {
  if (marks.taken)
    return markup`<span class="dot taken" role="img" aria-label="taken">${MARKS.taken.symbol}</span>`;
  return isSpared
    ? markup`<span class="dot supposed" role="img" aria-label="${SPARED.meaning}">${SPARED.symbol}</span>`
    : markup`<span class="dot" aria-hidden="true">·</span>`;
}

function fold({ folded, foldedTaken }: Row): Markup | false {
  const taken = foldedTaken > 0 ? `, ${toCount(foldedTaken)} taken` : '';
  return folded > 0 && markup`<span class="fold" title="Unfold">+${toCount(folded)}${taken}</span>`;
}

/** The marks of a layer and of the ways into it, each in the words of the first way that has it. */
function advice(layer: SceneLayer, ways: SceneEdge[], note: string | false): Markup {
  const present = ADVICE.flatMap((mark) => {
    const way = ways.find(({ marks }) => marks[mark]);
    const words = way?.marks[mark] ?? layer.marks[mark];
    const where = way?.isRoute ? ` (${way.name})` : '';
    return words === undefined ? [] : { mark, words, where };
  });
  const symbols = present
    .toReversed()
    .map(
      ({ mark, words, where }) =>
        markup`<span class="symbol ${mark}" role="img" title="${words}${where}">${MARKS[mark].symbol}</span>`,
    );
  const first = present.find(({ mark }) => mark !== 'trivial');
  const caption = first
    ? markup`<span class="${first.mark}">${first.mark === 'best' ? 'best edge' : first.words}${first.where}</span>`
    : note && `(${note})`;
  return markup`${symbols}<span class="notes">${caption}</span>`;
}

function prizeOf({ prize, prizeBefore, isUnwanted }: SceneLayer): Markup {
  return isUnwanted
    ? markup`<span class="amount muted" title="${prize}, ${UNWANTED} by this attacker">–</span>`
    : figure(prize, prizeBefore, 'high');
}

/** Of a range, the end that the attack reckons with. */
function figure(now: string, before: string | undefined, worst: 'low' | 'high'): Markup {
  const shown = now.split('..').at(worst === 'low' ? 0 : -1);
  const tip = before === undefined ? now : `${now}; ${before} in the file`;
  return markup`<span class="amount ${before !== undefined && 'supposed'}" title="${tip}">${shown}</span>`;
}
