// The whole system for other tools to lay out: Graphviz and Mermaid. Nodes get made-up IDs, so that a name
// is only ever text, even `end` or `graph`. The summary's first line names the attacker, and says
// what is not proven.
import { toCount } from '../model/quantity';
import { markLines } from './drawing/box';
import { isUsed, NEED, needCaption, needsOf, needsPhrase } from './drawing/needs';
import { UNWANTED, type Scene, type SceneEdge, type SceneLayer } from './drawing/scene';
import { PAPER } from './drawing/style';
import { printable } from './printable';

const TAKEN_IN_DOT = `, color="${PAPER.taken}", penwidth=2.5`;
const BEST_IN_DOT = `, color="${PAPER.best}", penwidth=2.5, style=dashed`;
const SUPPOSED_IN_DOT = `, color="${PAPER.supposed}", penwidth=2, style=dotted`;
const NEED_IN_DOT = ', style=dashed, arrowhead=odot';
const USED_NEED_IN_DOT = `${NEED_IN_DOT}, color="${PAPER.taken}", penwidth=1.5`;

export function toDot(scenes: Scene[]): string {
  const label = (...lines: string[]): string =>
    `label="${lines.map((line) => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
  const systems = scenes.flatMap((scene, system) => [
    `  subgraph cluster_${system} {`,
    `    ${label(scene.title, ...notesOn(scene))};`,
    `    ${idOf(system, -1)} [${label('outside')}, shape=plain];`,
    ...scene.layers.map(
      (layer, index) =>
        `    ${idOf(system, index)} [${label(...captionOf(layer))}${layer.marks.taken ? TAKEN_IN_DOT : ''}];`,
    ),
    ...scene.edges.map((edge) => {
      const { best, taken, supposed } = edge.marks;
      const style = best ? BEST_IN_DOT : taken ? TAKEN_IN_DOT : supposed ? SUPPOSED_IN_DOT : '';
      return `    ${idOf(system, edge.from)} -> ${idOf(system, edge.to)} [${label(...edgeCaptionOf(scene, edge))}${style}];`;
    }),
    ...needsOf(scene.edges).map(
      (need) =>
        `    ${idOf(system, need.layer)} -> ${idOf(system, need.edge.to)} [${label(needCaption(need, isUsed(need)))}${isUsed(need) ? USED_NEED_IN_DOT : NEED_IN_DOT}];`,
    ),
    '  }',
  ]);
  return [
    'digraph sectree {',
    '  rankdir=LR;',
    '  node [shape=box, style=rounded];',
    ...systems,
    '}',
    '',
  ].join('\n');
}

/**
 * Inside quotes Mermaid still reads HTML, Markdown with its lists and links, its own directives, the
 * word "direction", and the stand-ins that it uses for entities. Only plain characters pass.
 */
const ACTIVE_IN_MERMAID = /[^\p{L}\p{M}\p{N} .,\P{ASCII}]|(?<!\d)\.|\.(?!\d)|d(?=irection)|[ﬂ¶]/giu;

const MERMAID_LIMITS = { characters: 50_000, edges: 500 };

/** Says so if Mermaid, as it is usually set up, will refuse this diagram. */
export function mermaidNotice(source: string): string | undefined {
  const sizes = { characters: source.length, edges: source.match(/[>o]\|"/g)?.length ?? 0 };
  const excesses = (['edges', 'characters'] as const)
    .filter((what) => sizes[what] > MERMAID_LIMITS[what])
    .map(
      (what) =>
        `${toCount(sizes[what])} ${what}, past its limit of ${toCount(MERMAID_LIMITS[what])}`,
    );
  if (excesses.length === 0) return undefined;
  return `Mermaid will refuse this diagram: it has ${excesses.join(', and ')}. Export SVG or DOT, or raise maxEdges and maxTextSize where it is shown.`;
}

export function toMermaid(scenes: Scene[]): string {
  const escape = (line: string): string =>
    printable(line)
      // `$$` starts a formula and `fa:fa-` an icon even as entities, so an invisible joiner parts them.
      .replace(/\$(?=\$)|:(?=fa-)/g, '$&\u2060')
      .replace(ACTIVE_IN_MERMAID, (character) => `#${character.charCodeAt(0)};`);
  const label = (...lines: string[]): string => `"${lines.map(escape).join('<br>') || ' '}"`;
  const systems = scenes.flatMap((scene, system) => [
    `  subgraph system${system} [${label(scene.title)}]`,
    `    ${idOf(system, -1)}([${label('outside', ...notesOn(scene))}])`,
    ...scene.layers.map(
      (layer, index) =>
        `    ${idOf(system, index)}[${label(...captionOf(layer))}]${layer.marks.taken ? ':::taken' : ''}`,
    ),
    ...scene.edges.map((edge) => {
      const arrow = edge.marks.best ? '-.->' : edge.marks.taken ? '==>' : '-->';
      return `    ${idOf(system, edge.from)} ${arrow}|${label(...edgeCaptionOf(scene, edge))}| ${idOf(system, edge.to)}`;
    }),
    ...needsOf(scene.edges).map(
      (need) =>
        `    ${idOf(system, need.layer)} ${isUsed(need) ? '==o' : '-.-o'}|${label(needCaption(need, isUsed(need)))}| ${idOf(system, need.edge.to)}`,
    ),
    '  end',
  ]);
  return [
    'flowchart LR',
    ...systems,
    `  classDef taken stroke:${PAPER.taken},stroke-width:3px`,
    '',
  ].join('\n');
}

function idOf(system: number, layer: number): string {
  return `s${system}n${layer + 1}`;
}

function notesOn({ premises, summary, edges }: Scene): string[] {
  const legend = `${NEED.symbol} marks ${NEED.meaning}.`;
  return [
    ...premises,
    ...summary.slice(0, 1),
    ...(edges.some(({ needs }) => needs) ? [legend] : []),
  ];
}

function captionOf({ name, label, prize, isUnwanted, marks }: SceneLayer): string[] {
  return [
    name,
    ...(label ? [label] : []),
    `prize ${prize}${isUnwanted ? `, ${UNWANTED}` : ''}`,
    ...markLines(marks).map(({ text }) => text),
  ];
}

function edgeCaptionOf({ layers }: Scene, edge: SceneEdge): string[] {
  const { name, isRoute, label, via, needs, cost, marks } = edge;
  const needed = needs && `${NEED.symbol} ${needsPhrase(needs, (layer) => layers[layer].name)}`;
  return [isRoute && name, label, via, needed, `cost ${cost}`]
    .filter((line): line is string => Boolean(line))
    .concat(markLines(marks).map(({ text }) => text));
}
