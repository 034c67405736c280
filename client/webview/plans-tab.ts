// The Plans tab: the frontier, each step of which can be tried, and the plans that the file asks for.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { PlanRow, Plans } from '../../server/features/dashboard/plans';
import type { WhatIf } from '../../server/features/what-if/what-if';
import { drawChart } from '../../server/render/drawing/chart';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { chartWidth, fill, byId } from './dom';
import { isTried } from './tried';

interface PlansListener {
  onTry(purchases: WhatIf): void;
  onSolveLonger(): void;
  /** Null for none. */
  onMark(plan: number | null): void;
}

const PLOT_HEIGHT = 90;
const INVITATION = 'Click a step, or use the arrow keys, to try it.';
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
  Enter: 0,
  ' ': 0,
};

export class PlansTab {
  private readonly section = byId('plans');
  private plans: Plans = { rows: [] };

  constructor(private readonly listener: PlansListener) {
    this.section.addEventListener('click', ({ target }) => this.onClick(target));
    this.section.addEventListener('keydown', (event) => {
      const [step, by] = [stepAt(event.target), KEY_STEPS[event.key]];
      if (step === undefined || by === undefined) return;
      event.preventDefault();
      this.tryStep(step + by);
    });
    this.section.addEventListener('pointerover', ({ target }) => this.describe(stepAt(target)));
  }

  show({ plans, plan }: Dashboard, whatIf: WhatIf): void {
    this.plans = plans;
    const { rows, frontier, isRough } = plans;
    fill(
      this.section,
      markup`${frontier && drawFrontier(frontier, whatIf)}${isRough && markup`<p class="muted">${frontier?.doubt ?? 'Time ran out before the best plan for every sum was found.'} <button class="link" name="longer" title="Search for up to 30 seconds more">Solve longer</button></p>`}${rows.map((row) => drawPlan(row, whatIf, plan))}${
        rows.length === 0 &&
        markup`<p class="muted">The file asks for no plan. Ask for one, as in <code>defend edges 2</code> or <code>defend spend 50k</code>.</p>`
      }`,
    );
    this.describe(undefined);
  }

  private onClick(target: EventTarget | null): void {
    const step = stepAt(target);
    if (step !== undefined) return this.tryStep(step);
    if (!(target instanceof HTMLButtonElement)) return;
    if (target.name === 'longer') return this.listener.onSolveLonger();
    const row = this.plans.rows.find(({ defense }) => String(defense) === target.value);
    if (!row?.purchases) return;
    if (target.name === 'try') this.listener.onTry(row.purchases);
    else this.listener.onMark(target.ariaPressed === 'true' ? null : row.defense);
  }

  private tryStep(wanted: number): void {
    const steps = this.plans.frontier?.steps ?? [];
    const index = Math.max(0, Math.min(steps.length - 1, wanted));
    this.section.querySelector<SVGElement>(`[data-step="${index}"]`)?.focus();
    this.listener.onTry(steps[index].purchases);
  }

  /** The step under the pointer, or else the one that has the focus. */
  private describe(pointedAt: number | undefined): void {
    const step = pointedAt ?? stepAt(document.activeElement);
    const caption = step === undefined ? INVITATION : this.plans.frontier?.steps[step].caption;
    this.section.querySelector('#step')?.replaceChildren(caption ?? '');
  }
}

function stepAt(target: EventTarget | null): number | undefined {
  const step = target instanceof Element ? target.closest<SVGElement>('[data-step]') : null;
  return step ? Number(step.dataset.step) : undefined;
}

function drawFrontier({ chart, steps }: NonNullable<Plans['frontier']>, whatIf: WhatIf): Markup {
  const { width, height, body, x, y } = drawChart(chart, chartWidth(), PLOT_HEIGHT);
  const [floor, top] = y.range();
  const tried = steps.findIndex(({ purchases }) => isTried(purchases, whatIf));
  // A step's target starts a little before its dot, so that all of the dot belongs to it.
  const starts = steps.map(({ spent }, index) =>
    Math.max(x(spent) - 5, index === 0 ? 0 : (x(spent) + x(steps[index - 1].spent)) / 2),
  );
  const targets = steps.map(
    ({ spent, loss, caption }, index) =>
      markup`<g class="step" role="radio" aria-label="${caption}" aria-checked="${String(index === tried)}" tabindex="${index === Math.max(0, tried) ? 0 : -1}" data-step="${index}" data-key="step ${index}"><rect x="${starts[index]}" y="${top - 5}" width="${(starts.at(index + 1) ?? x.range()[1] + 5) - starts[index]}" height="${floor - top + 10}"/><circle cx="${x(spent)}" cy="${y(loss)}" r="2.5"/></g>`,
  );
  return markup`<svg id="frontier" class="drawing" role="radiogroup" aria-label="The least loss for every sum spent" width="${width}" height="${height}"><g aria-hidden="true">${body}</g>${targets}</svg><p id="step" class="muted"></p>`;
}

function drawPlan(row: PlanRow, whatIf: WhatIf, marked: number | undefined): Markup {
  const { defense, title, terms, outcome, contents, doubt, purchases } = row;
  const button = (name: string, caption: string, tip: string, isOn: boolean): Markup =>
    markup`<button name="${name}" value="${defense}" data-key="${name} ${defense}" title="${tip}" aria-pressed="${String(isOn)}">${caption}</button>`;
  return markup`<div class="plan"><div><strong title="${terms}">${title}</strong>${
    purchases && [
      button(
        'mark',
        'Mark',
        'Mark it in the attack and in exports, in place of what is ticked',
        defense === marked,
      ),
      button('try', 'Try', 'Make a what-if of it', isTried(purchases, whatIf)),
    ]
  }</div><p>${outcome}</p><p class="muted">${contents}</p>${doubt && markup`<p class="muted">${doubt}</p>`}</div>`;
}
