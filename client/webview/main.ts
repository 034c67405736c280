// The page in the diagram panel. It draws what the server solved, and solves nothing itself.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { WhatIf } from '../../server/features/what-if/what-if';
import { NO_WHAT_IF, whatIfFor, type Viewpoint } from '../../server/lsp/protocol';
import { afterToggling, permittedPurchase } from '../../server/model/purchase-rules';
import { toDisplay, toSource, withUnit } from '../../server/model/quantity';
import { drawChart } from '../../server/render/drawing/chart';
import { markup } from '../../server/render/drawing/markup';
import { inlineSvg } from '../../server/render/drawing/page-elements';
import { toUnit } from '../../server/render/drawing/scene';
import type { FromPage, ToPage } from '../panel/messages';
import { AttackTab } from './attack-tab';
import { chartWidth, element, fill, onClick, byId } from './dom';
import './panel.css';
import { PlansTab } from './plans-tab';
import { showResult } from './result';
import { controlsTab, edgesTab } from './switches';
import { startTabs } from './tabs';
import './tabs.css';
import { doubtAboutTried } from './tried';

const host = acquireVsCodeApi<Viewpoint>();
const choice = (id: string): HTMLSelectElement => element(id, HTMLSelectElement);
const slider = element('budget', HTMLInputElement);

let viewpoint: Viewpoint = { uri: '', whatIf: NO_WHAT_IF };
let dashboard: Dashboard | undefined;
/** The last dashboard that had the answers for every tab. */
let complete: Dashboard | undefined;

const attackTab = new AttackTab({
  onReveal: (layer, takeFocus) => post({ type: 'reveal', layer, takeFocus }),
  onToggleSeal(edge) {
    if (dashboard?.sealable[dashboard.scene.edges.findIndex(({ name }) => name === edge)])
      toggleSeal(edge);
  },
});
const plansTab = new PlansTab({
  onTry: (purchases) => turn({ whatIf: { ...purchases, budget: shownWhatIf().budget } }),
  onSolveLonger: () => turn({ solvesLonger: true }),
  onMark: (plan) => turn({ plan, whatIf: { ...NO_WHAT_IF, budget: shownWhatIf().budget } }),
});

function post(message: FromPage): void {
  host.postMessage(message);
}

function askedWhatIf(): WhatIf {
  return whatIfFor(viewpoint, dashboard?.scene.system, dashboard?.scene.attacker);
}

/** An edit to the file may have changed what the ticked controls need or exclude. */
function shownWhatIf(): WhatIf {
  const whatIf = askedWhatIf();
  if (!dashboard) return whatIf;
  return { ...whatIf, controls: [...permittedPurchase(dashboard.controls.rules, whatIf.controls)] };
}

/** The system on show is named from here on, so that a what-if cannot pass to another. */
function turn(change: Partial<Viewpoint>): void {
  const system = dashboard?.scene.system;
  viewpoint = host.setState({
    ...viewpoint,
    system,
    whatIf: askedWhatIf(),
    solvesLonger: undefined,
    ...change,
  });
  post({ type: 'viewpoint', viewpoint });
}

function turnToAttacker(attacker: string | undefined): void {
  turn({ attacker, whatIf: { ...shownWhatIf(), budget: undefined } });
}

function toggleSeal(name: string): void {
  const whatIf = shownWhatIf();
  const { seals } = whatIf;
  const toggled = seals.includes(name) ? seals.filter((other) => other !== name) : [...seals, name];
  turn({ whatIf: { ...whatIf, seals: toggled } });
}

function toggleControl(name: string): void {
  if (!dashboard) return;
  const whatIf = shownWhatIf();
  turn({
    whatIf: { ...whatIf, controls: afterToggling(dashboard.controls.rules, whatIf.controls, name) },
  });
}

function showChoice(id: string, labels: string[], chosen: number): void {
  fill(choice(id), markup`${labels.map((label) => markup`<option>${label}</option>`)}`);
  choice(id).selectedIndex = chosen;
  choice(id).hidden = labels.length < 2;
}

function showBudget(): void {
  const budget = dashboard?.budget;
  byId('budget-row').hidden = !budget;
  if (!budget) return;
  const unit = toUnit(budget.unit);
  const low = shownWhatIf().budget === undefined ? budget.ownLow : undefined;
  byId('budget-value').textContent = slider.ariaValueText =
    (low === undefined ? '' : `${toDisplay(low, unit)}..`) + withUnit(slider.valueAsNumber, unit);
}

function showOtherTabs(): void {
  if (!complete) return;
  const whatIf = shownWhatIf();
  const chart = complete.budget?.chart;
  plansTab.show(complete, whatIf);
  fill(byId('controls'), controlsTab(complete, whatIf));
  fill(byId('edges'), edgesTab(complete, whatIf));
  fill(
    byId('curve'),
    chart
      ? inlineSvg(drawChart(chart, chartWidth()), "Loss against the attacker's budget")
      : markup`<p class="muted">${complete.loss.remark}</p>`,
  );
}

function show(shown: Dashboard): void {
  const { scene, systems, attackers, budget } = shown;
  showChoice('system', systems, systems.indexOf(scene.system));
  showChoice(
    'attacker',
    attackers.map(({ title }) => title),
    attackers.findIndex(({ name }) => name === scene.attacker),
  );
  if (budget) {
    slider.max = String(budget.most);
    // While it is being dragged, the slider is ahead of the answers.
    if (document.activeElement !== slider || shownWhatIf().budget === undefined)
      slider.valueAsNumber = budget.shown;
  }
  showBudget();
  showResult(shown);
  attackTab.show(shown, shownWhatIf());
  showOtherTabs();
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
      byId('refusal').hidden = false;
      byId('refusal').textContent =
        message.message + (dashboard ? ' The picture below is the last good one.' : '');
      return;
    case 'cursor':
      return attackTab.select(message.layer);
    case 'dashboard':
      dashboard = message.dashboard;
      if (message.isComplete) complete = dashboard;
      dataset.state = message.isComplete ? 'current' : 'partial';
      byId('refusal').hidden = true;
      show(dashboard);
      // What was found is kept, and later edits must not wait as long.
      if (message.isComplete && viewpoint.solvesLonger) turn({});
      return post({ type: 'drawn' });
  }
}

const onChoice = (id: string, action: (index: number) => void): void =>
  choice(id).addEventListener('change', () => action(choice(id).selectedIndex));

startTabs();
onChoice('system', (index) =>
  turn({
    system: dashboard?.systems[index],
    attacker: undefined,
    plan: undefined,
    whatIf: NO_WHAT_IF,
  }),
);
onChoice('attacker', (index) => turnToAttacker(dashboard?.attackers[index].name));
onClick('export', () => post({ type: 'export' }));
onClick('apply', () =>
  post({ type: 'apply', doubt: complete && doubtAboutTried(complete.plans, shownWhatIf()) }),
);
onClick('save', () => post({ type: 'save' }));
onClick('reset', () => turn({ whatIf: NO_WHAT_IF }));
byId('loss').addEventListener('click', ({ target }) => {
  if (target instanceof HTMLButtonElement) turnToAttacker(target.value);
});
slider.addEventListener('input', () => {
  if (!dashboard?.budget) return;
  const { own, ownLow, unit } = dashboard.budget;
  const steps = slider.valueAsNumber;
  // The slider sets both ends of a range, so even its high end is then a what-if.
  const budget = steps === own && ownLow === undefined ? undefined : toSource(steps, toUnit(unit));
  turn({ attacker: dashboard.scene.attacker, whatIf: { ...shownWhatIf(), budget } });
  showBudget();
});
document.addEventListener('change', ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const { list } = target.dataset;
  if (list === 'seals') toggleSeal(target.value);
  if (list === 'controls') toggleControl(target.value);
});
window.addEventListener('resize', showOtherTabs);
let inbox = Promise.resolve();
window.addEventListener('message', ({ data }: MessageEvent<Uint8Array<ArrayBuffer>>) => {
  const unpacked = new Response(
    new Blob([data]).stream().pipeThrough(new DecompressionStream('gzip')),
  );
  // Unpacking takes its own time, and the order of messages matters.
  inbox = inbox.then(async () => receive((await unpacked.json()) as ToPage)).catch(reportError);
});
post({ type: 'ready' });
