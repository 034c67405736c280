// The Attack tab: the layers as an outline or a diagram, and below them the switches of the selected one.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { WhatIf } from '../../server/features/what-if/what-if';
import { legendOf } from '../../server/render/drawing/diagram';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { Diagram, fitsIn } from './diagram';
import { element, fill, onClick, byId } from './dom';
import type { LayerListener } from './layer-listener';
import { Outline } from './outline';
import { SPARED } from './row-markup';
import { selection } from './switches';

type Scope = 'near' | 'all' | 'boxes';

export class AttackTab {
  private shown?: { dashboard: Dashboard; whatIf: WhatIf };
  private scope: Scope = 'near';
  private selected?: string;
  private readonly search = element('search', HTMLInputElement);
  private readonly scopes = [...byId('scopes').querySelectorAll('button')];
  private readonly outline: Outline;
  private readonly diagram: Diagram;

  constructor(actions: Omit<LayerListener, 'onSelect'>) {
    const listener = {
      ...actions,
      onSelect: (name: string): void => {
        this.selected = name;
        this.showSelection();
      },
    };
    this.outline = new Outline(byId('outline'), listener);
    this.diagram = new Diagram(element('diagram', SVGSVGElement), listener);
    for (const button of this.scopes)
      button.addEventListener('click', () => this.turnTo(button.value as Scope));
    this.search.addEventListener('input', () => this.draw());
    this.search.addEventListener('keydown', ({ key }) => {
      const match = byId('outline').querySelector<HTMLElement>('.is-match');
      if (key === 'Enter') match?.click();
    });
    onClick('zoom-in', () => this.diagram.zoomBy(1));
    onClick('zoom-out', () => this.diagram.zoomBy(-1));
    onClick('fit', () => this.diagram.fit());
    onClick('detail', () => {
      this.diagram.toggleDetail();
      this.draw();
    });
  }

  show(dashboard: Dashboard, whatIf: WhatIf): void {
    if (!this.shown && fitsIn(dashboard.scene, byId('outline'))) this.scope = 'boxes';
    if (dashboard.scene.system !== this.shown?.dashboard.scene.system) this.selected = undefined;
    this.shown = { dashboard, whatIf };
    this.draw();
  }

  select(name: string): void {
    this.view.select(name);
  }

  private get query(): string {
    return this.search.value.trim();
  }

  private get view(): Outline | Diagram {
    return this.scope === 'boxes' && !this.query ? this.diagram : this.outline;
  }

  private turnTo(scope: Scope): void {
    this.scope = scope;
    this.search.value = '';
    this.draw();
    if (this.selected) this.select(this.selected);
  }

  private draw(): void {
    if (!this.shown) return;
    const { dashboard } = this.shown;
    for (const button of this.scopes)
      button.ariaPressed = String(button.value === this.scope && !this.query);
    byId('frame').hidden = this.view !== this.diagram;
    byId('zoom').hidden = this.view !== this.diagram;
    byId('outline').hidden = this.view !== this.outline;
    if (this.view === this.diagram) this.diagram.show(dashboard);
    else this.outline.show(dashboard, this.scope === 'all' ? 'all' : 'near', this.query);
    byId('detail').hidden = !this.diagram.isLarge;
    byId('detail').ariaPressed = String(!this.diagram.isCompact);
    this.showSelection();
  }

  private showSelection(): void {
    if (!this.shown) return;
    const { dashboard, whatIf } = this.shown;
    fill(byId('selection'), selection(dashboard, whatIf, this.selected) ?? this.key(dashboard));
  }

  private key({ scene, spared, plans, plan }: Dashboard): Markup {
    const isOutline = this.view === this.outline;
    const marked = plans.rows.find(({ defense }) => defense === plan);
    const entries = [
      // The last entry explains the figures on edges, which in the outline have a heading.
      ...legendOf(scene, plans.rows.length > 1 ? marked?.name : undefined).slice(
        0,
        isOutline ? -1 : undefined,
      ),
      ...(isOutline && spared.length > 0
        ? [{ text: `${SPARED.symbol} ${SPARED.meaning}`, style: 'supposed' }]
        : []),
    ];
    const hasRanges =
      scene.layers.some(({ prize }) => prize.includes('..')) ||
      scene.edges.some(({ cost }) => cost.includes('..'));
    const notes = [
      ...this.view.omissions,
      (isOutline || this.diagram.isCompact) && hasRanges
        ? 'Ranges show their worst case.'
        : 'Select a layer for its switches.',
    ];
    return markup`<p id="legend">${entries.map(({ text, style }) => markup`<span class="${style}">${text}</span> `)}</p><p class="muted">${notes.join(' ')}</p>`;
  }
}
