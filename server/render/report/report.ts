// The report for whoever pays: one HTML file with no script and nothing to fetch, made to be printed.
import { isExact, type Attack } from '../../analysis/findings';
import type { Remark } from '../../wording/remarks';
import { effectsOf } from '../../wording/plans';
import type { Wording } from '../../wording/wording';
import { purchasesOf } from '../../model/edits';
import { toCount } from '../../model/quantity';
import { drawChart } from '../drawing/chart';
import { drawDiagram } from '../drawing/diagram';
import { Markup, markup } from '../drawing/markup';
import { inlineSvg, legend, rankingTable } from '../drawing/parts';
import type { Scene } from '../drawing/scene';
import { drawingStyles, MARKS, PAPER } from '../drawing/style';

export interface Chapter {
  wording: Wording;
  attacker: number;
  scene: Scene;
  warnings: Remark[];
}

const MOST_STEPS = 40;
/** Past this, a diagram scaled to the page could not be read, so on a screen it scrolls. */
const WIDEST_SCALED = 1500;

const ASSUMPTIONS = [
  'The attacker moves only along the edges that the model names.',
  'Prizes add up: the loss of two layers is the sum of the losses of each.',
  'An attacker who pays a cost enters for certain, and is never detected.',
  'The attacker knows the whole system and spends the budget in the most harmful way.',
  'Costs and prizes are estimates. Where one is a range, the figures use its worse end.',
  'A figure given as two numbers was not proven exactly; the true value lies between them.',
];

const STYLES = `
body { font: 15px/1.5 ${PAPER.font}; color: ${PAPER.text}; background: ${PAPER.background}; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; border-bottom: 1px solid #d1d9e0; break-after: avoid; }
h3 { font-size: 1rem; margin-bottom: 0; break-after: avoid; }
article + article { break-before: page; }
.headline { font-size: 1.25rem; } .headline strong { font-size: 2.2rem; color: ${PAPER.taken}; }
table { border-collapse: collapse; width: 100%; } tr, svg { break-inside: avoid; }
th, td { text-align: left; padding: 0.2rem 0.6rem 0.2rem 0; border-bottom: 1px solid #e6eaef; }
.amount { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
svg { max-width: 100%; height: auto; }
.legend { break-after: avoid; } .legend span { margin-right: 1rem; } .muted { color: ${PAPER.muted}; }
${Object.keys(MARKS)
  .map((mark) => `.legend .${mark} { color: ${PAPER[mark as keyof typeof MARKS]}; }`)
  .join('\n')}
@media screen { .large { overflow: auto; max-height: 80vh; border: 1px solid #d1d9e0; } .large svg { max-width: none; } }
@media print { body { margin: 0; font-size: 10pt; } svg { max-height: 21cm; } }
@page { margin: 18mm; }
${drawingStyles(PAPER)}`;

export function toReport(chapters: Chapter[]): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${chapters.map(({ scene }) => scene.title).join(', ')}: attack and defense</title>
<style>${new Markup(STYLES)}</style>
${chapters.map(chapterOf)}
${section('Assumptions', list(ASSUMPTIONS))}
</html>
`.text;
}

function chapterOf({ wording, attacker, scene, warnings }: Chapter): Markup {
  const { system, findings } = wording;
  const attack = findings.attackers.at(attacker)?.attack;
  const diagram = drawDiagram(scene);
  const accepted = system.layers.flatMap(({ name, acceptance }) =>
    acceptance === undefined ? [] : `${name}: ${acceptance}`,
  );
  const others = [...system.attackers.keys()].flatMap((other) =>
    other === attacker ? [] : (wording.attack(other) ?? []),
  );
  const requirements = system.requirements.map(
    (_, index) => `${wording.requirement(index)}. ${wording.verdict(index) ?? ''}`,
  );
  return markup`<article>
<h1>${scene.title}</h1>
${attack && markup`<p class="headline"><strong>${wording.amount(attack)}</strong> can be lost to ${scene.attacker}${isExact(attack) ? '' : ' (not proven exactly)'}.</p>`}
${scene.summary.map((sentence) => markup`<p>${sentence}</p>`)}
${section('Plans', system.defenses.length > 0 ? markup`${system.defenses.map((_, index) => planOf(wording, index))}` : undefined)}
${section('Other attackers', list(others))}
${section('The system', markup`<p class="legend">${legend(scene)}</p>${diagram.omissions.map((sentence) => markup`<p class="muted">${sentence}</p>`)}<div class="${Math.max(diagram.width, diagram.height) > WIDEST_SCALED ? 'large' : ''}">${inlineSvg(diagram, 'The layers of the system')}</div>`)}
${section('The attack', attack && routeTable(wording, attack))}
${section('Loss against budget', scene.chart && inlineSvg(drawChart(scene.chart, scene.units, 640), 'Loss against budget'))}
${section('Edges, best to seal first', scene.ranking && rankingTable(scene.ranking))}
${section('Requirements', list(requirements))}
${section('Warnings', list(warnings.map(({ message }) => message)) ?? markup`<p>None.</p>`)}
${section('Accepted risks', list(accepted) ?? markup`<p>None.</p>`)}
</article>`;
}

function routeTable(wording: Wording, attack: Attack): Markup | undefined {
  const steps = wording.route(attack, MOST_STEPS);
  const rows = steps.map(({ layer, cost, prize }) => [layer.label ?? layer.name, cost, prize]);
  const omitted = attack.layers.length - steps.length;
  if (omitted > 0) rows.push([`and ${toCount(omitted)} more`, '', '']);
  rows.push(['In all', wording.amount(attack.cost, 'cost'), wording.amount(attack.lower)]);
  return table(['Layer', 'Cost', 'Prize'], rows);
}

function planOf(wording: Wording, index: number): Markup {
  const { system, findings } = wording;
  const { seals, controls } = purchasesOf(
    system,
    system.defenses[index],
    findings.plans[index]?.chosen ?? [],
  );
  const bought = controls.map((control) => [
    `${control.label ?? control.name}: ${effectsOf(wording, control)}`,
    wording.amount(control.price, 'price'),
  ]);
  return markup`<h3>${wording.defense(index)}</h3><p>${wording.plan(index)}</p>${list(seals.map((edge) => wording.edge(edge)))}${
    bought.length > 0 && table(['Control', 'Price'], bought)
  }`;
}

function section(title: string, content: Markup | undefined): Markup | undefined {
  return content && markup`<h2>${title}</h2>${content}`;
}

function list(items: string[]): Markup | undefined {
  return items.length > 0
    ? markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`
    : undefined;
}

/** The first column is text and the others are amounts. */
function table(header: string[], rows: string[][]): Markup {
  const row = (tag: string, cells: string[]): Markup =>
    markup`<tr>${cells.map((cell, column) => markup`<${tag} class="${column > 0 ? 'amount' : ''}">${cell}</${tag}>`)}</tr>`;
  return markup`<table><thead>${row('th', header)}</thead><tbody>${rows.map((cells) => row('td', cells))}</tbody></table>`;
}
