// The page in the diagram panel. It draws what the server solved, and solves nothing itself.
import type { Dashboard, WhatIf } from '../../server/features/what-if';
import { NO_WHAT_IF, whatIfFor, type Viewpoint } from '../../server/lsp/protocol';
import { toSource, withUnit } from '../../server/model/quantity';
import { drawChart } from '../../server/render/drawing/chart';
import { markup } from '../../server/render/drawing/markup';
import { inlineSvg, legend } from '../../server/render/drawing/parts';
import { toUnit } from '../../server/render/drawing/scene';
import type { FromPage, ToPage } from '../panel/messages';
import { Diagram } from './diagram';
import { element, fill } from './dom';
import './panel.css';
import * as sections from './sections';

const host = acquireVsCodeApi<Viewpoint>();
const part = (id: string): HTMLElement => element(id, HTMLElement);
const choice = (id: string): HTMLSelectElement => element(id, HTMLSelectElement);
const slider = element('budget', HTMLInputElement);

let viewpoint: Viewpoint = { uri: '', whatIf: NO_WHAT_IF };
let dashboard: Dashboard | undefined;
/** The last dashboard that had a chart, a ranking and plans. */
let complete: Dashboard | undefined;

const diagram = new Diagram(element('diagram', SVGSVGElement), {
  onSelect: showSelection,
  onDraw: (omissions) => (part('omissions').textContent = omissions.join(' ')),
  onReveal: (layer, takeFocus) => post({ type: 'reveal', layer, takeFocus }),
  onToggleSeal(edge) {
    if (dashboard?.sealable[dashboard.scene.edges.findIndex(({ name }) => name === edge)])
      toggle('seals', edge);
  },
});

function post(message: FromPage): void {
  host.postMessage(message);
}

function shownWhatIf(): WhatIf {
  return whatIfFor(viewpoint, dashboard?.scene.system, dashboard?.scene.attacker);
}

/** What is on show is named from here on, so that a what-if cannot switch to another attacker. */
function turn(change: Partial<Viewpoint>): void {
  const { system, attacker } = dashboard?.scene ?? {};
  viewpoint = host.setState({ ...viewpoint, system, attacker, whatIf: shownWhatIf(), ...change });
  post({ type: 'viewpoint', viewpoint });
}

function suppose(change: Partial<WhatIf>): void {
  turn({ whatIf: { ...shownWhatIf(), ...change } });
}

function toggle(list: 'seals' | 'controls', name: string): void {
  const names = shownWhatIf()[list];
  suppose({
    [list]: names.includes(name) ? names.filter((other) => other !== name) : [...names, name],
  });
}

function showChoice(id: string, labels: string[], chosen: number): void {
  fill(choice(id), sections.options(labels));
  choice(id).selectedIndex = chosen;
  choice(id).parentElement?.toggleAttribute('hidden', labels.length < 2);
}

function showSelection(): void {
  if (dashboard)
    fill(part('selection'), sections.selection(dashboard, shownWhatIf(), diagram.selected));
}

function showBudget(): void {
  const budget = dashboard?.budget;
  part('budget-row').hidden = !budget;
  if (budget)
    part('budget-value').textContent = slider.ariaValueText = withUnit(
      slider.valueAsNumber,
      toUnit(budget.unit),
    );
}

function showChart(): void {
  const { chart } = complete?.scene ?? {};
  const width = Math.max(320, Math.min(720, part('chart').clientWidth));
  fill(part('chart'), chart ? inlineSvg(drawChart(chart, width), 'Loss against budget') : markup``);
}

function show(shown: Dashboard): void {
  const { scene, systems, attackers, plans, plan, budget, supposition } = shown;
  showChoice('system', systems, systems.indexOf(scene.system));
  showChoice('attacker', attackers, attackers.indexOf(scene.attacker ?? ''));
  showChoice('plan', ['none', ...plans.map(({ title }) => title)], (plan ?? -1) + 1);
  if (budget) {
    slider.max = String(budget.most);
    // While it is being dragged, the slider is ahead of the answers.
    if (document.activeElement !== slider || shownWhatIf().budget === undefined)
      slider.valueAsNumber = budget.shown;
  }
  showBudget();
  part('what-if').hidden = supposition === undefined;
  part('supposition').textContent = supposition ?? '';
  document.body.classList.toggle('supposing', supposition !== undefined);
  diagram.show(scene);
  fill(part('legend'), legend(scene));
  fill(part('summary'), sections.summary(shown));
  fill(part('controls'), sections.controls(shown, shownWhatIf()));
  if (complete) fill(part('ranking'), sections.ranking(complete, shownWhatIf()));
  showSelection();
  showChart();
}

function receive(message: ToPage): void {
  const { dataset } = document.body;
  switch (message.type) {
    case 'viewpoint':
      viewpoint = host.setState(message.viewpoint);
      return;
    case 'solving':
      dataset.state = 'stale';
      return;
    case 'refusal':
      dataset.state = 'refused';
      part('refusal').hidden = false;
      part('refusal').textContent =
        message.message + (dashboard ? ' The picture below is the last good one.' : '');
      return;
    case 'cursor':
      return diagram.select(message.layer);
    case 'dashboard':
      dashboard = message.dashboard;
      if (message.isComplete) complete = dashboard;
      dataset.state = message.isComplete ? 'current' : 'partial';
      part('refusal').hidden = true;
      show(dashboard);
      return post({ type: 'drawn' });
  }
}

const onClick = (id: string, action: () => void): void =>
  part(id).addEventListener('click', action);
const onChoice = (id: string, action: (index: number) => void): void =>
  choice(id).addEventListener('change', () => action(choice(id).selectedIndex));

onChoice('system', (index) =>
  turn({
    system: dashboard?.systems[index],
    attacker: undefined,
    plan: undefined,
    whatIf: NO_WHAT_IF,
  }),
);
onChoice('attacker', (index) =>
  turn({
    attacker: dashboard?.attackers[index],
    whatIf: { ...shownWhatIf(), budget: undefined },
  }),
);
onChoice('plan', (index) => turn({ plan: index === 0 ? null : index - 1 }));
onClick('zoom-in', () => diagram.zoomBy(1));
onClick('zoom-out', () => diagram.zoomBy(-1));
onClick('fit', () => diagram.fit());
onClick('export', () => post({ type: 'export' }));
onClick('apply', () => post({ type: 'apply' }));
onClick('reset', () => turn({ whatIf: NO_WHAT_IF }));
slider.addEventListener('input', () => {
  const budget = dashboard?.budget;
  if (!budget) return;
  showBudget();
  suppose({
    budget:
      slider.valueAsNumber === budget.own
        ? undefined
        : toSource(slider.valueAsNumber, toUnit(budget.unit)),
  });
});
document.addEventListener('change', ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const { list } = target.dataset;
  if (list === 'seals' || list === 'controls') toggle(list, target.value);
});
part('summary').addEventListener('click', ({ target }) => {
  const purchases = dashboard?.plans[dashboard.plan ?? -1]?.purchases;
  if (!purchases || !(target instanceof HTMLButtonElement)) return;
  const { seals, controls } = shownWhatIf();
  turn({
    plan: null,
    whatIf: {
      ...shownWhatIf(),
      seals: [...seals, ...purchases.seals],
      controls: [...controls, ...purchases.controls],
      defense: dashboard?.plan,
    },
  });
});
window.addEventListener('resize', showChart);
let inbox = Promise.resolve();
window.addEventListener('message', ({ data }: MessageEvent<Uint8Array<ArrayBuffer>>) => {
  const unpacked = new Response(
    new Blob([data]).stream().pipeThrough(new DecompressionStream('gzip')),
  );
  // Unpacking takes its own time, and the order of messages matters.
  inbox = inbox.then(async () => receive((await unpacked.json()) as ToPage)).catch(reportError);
});
post({ type: 'ready' });
