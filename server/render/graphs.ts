// The tree for other tools to lay out: Graphviz and Mermaid. Nodes get made-up IDs, so that a name
// is only ever text, even `end` or `graph`. The summary's first line names the attacker, and says
// what is not proven.
import { printable } from './drawing/markup';
import type { Mark, Scene, SceneLayer } from './drawing/scene';
import { MARKS, PAPER } from './drawing/style';

export function toDot(scenes: Scene[]): string {
  const label = (...lines: string[]): string =>
    `label="${lines.map((line) => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
  const systems = scenes.flatMap((scene, system) => [
    `  subgraph cluster_${system} {`,
    `    ${label(scene.title, ...scene.summary.slice(0, 1))};`,
    `    ${idOf(system, -1)} [${label('outside')}, shape=plain];`,
    ...scene.layers.flatMap((layer, index) => {
      const taken = layer.marks.taken ? `, color="${PAPER.taken}", penwidth=2.5` : '';
      const best = `, color="${PAPER.best}", penwidth=2.5, style=dashed`;
      return [
        `    ${idOf(system, index)} [${label(...captionOf(layer))}${taken}];`,
        `    ${idOf(system, layer.parent)} -> ${idOf(system, index)} [${label(...edgeCaptionOf(layer))}${layer.marks.best ? best : taken}];`,
      ];
    }),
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

export function toMermaid(scenes: Scene[]): string {
  // Mermaid reads HTML, Markdown and its own directives inside quotes, so only plain characters pass.
  const escape = (line: string): string =>
    printable(line).replace(
      /[^\p{L}\p{M}\p{N} .,\P{ASCII}]/gu,
      (character) => `#${character.charCodeAt(0)};`,
    );
  const label = (...lines: string[]): string => `"${lines.map(escape).join('<br>') || ' '}"`;
  const systems = scenes.flatMap((scene, system) => [
    `  subgraph system${system} [${label(scene.title)}]`,
    `    ${idOf(system, -1)}([${label('outside', ...scene.summary.slice(0, 1))}])`,
    ...scene.layers.map((layer, index) => {
      const arrow = layer.marks.best ? '-.->' : layer.marks.taken ? '==>' : '-->';
      const node = `${idOf(system, index)}[${label(...captionOf(layer))}]${layer.marks.taken ? ':::taken' : ''}`;
      return `    ${idOf(system, layer.parent)} ${arrow}|${label(...edgeCaptionOf(layer))}| ${node}`;
    }),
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

function captionOf({ name, label, prize, marks }: SceneLayer): string[] {
  const marked = (Object.entries(marks) as [Mark, string][]).map(
    ([mark, words]) => `${MARKS[mark].symbol} ${words}`,
  );
  return [name, ...(label ? [label] : []), `prize ${prize}`, ...marked];
}

function edgeCaptionOf({ via, cost }: SceneLayer): string[] {
  return [...(via ? [via] : []), `cost ${cost}`];
}
