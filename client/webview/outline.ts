// The layers as an indented list, which stays legible at any depth in a narrow panel.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { toCount } from '../../server/model/quantity';
import { fill } from './dom';
import type { LayerListener } from './layer-listener';
import { drawRows } from './row-markup';
import { rowsOf, type Wanted } from './rows';

export class Outline {
  /** What the list lacks, in sentences. */
  omissions: string[] = [];
  private dashboard?: Dashboard;
  private filter: Pick<Wanted, 'scope' | 'query'> = { scope: 'near', query: '' };
  private readonly opened = new Map<string, number>();
  private readonly revealed = new Set<string>();
  private current?: HTMLElement;

  constructor(
    private readonly list: HTMLElement,
    private readonly listener: LayerListener,
  ) {
    list.addEventListener('click', ({ target, detail }) => {
      if (!(target instanceof Element)) return;
      const row = target.closest<HTMLElement>('.row');
      if (row && target.matches('.fold')) this.unfold(row);
      else if (row) this.activate(row, detail > 1);
    });
    list.addEventListener('keydown', (event) => this.onKey(event));
  }

  show(dashboard: Dashboard, scope: Wanted['scope'], query: string): void {
    const isAnotherList =
      dashboard.scene.system !== this.dashboard?.scene.system ||
      dashboard.scene.attacker !== this.dashboard.scene.attacker ||
      scope !== this.filter.scope ||
      query !== this.filter.query;
    if (isAnotherList) {
      this.opened.clear();
      this.revealed.clear();
      this.mark(undefined);
      this.list.scrollTop = 0;
    }
    this.dashboard = dashboard;
    this.filter = { scope, query };
    this.draw();
  }

  /** Selects a layer, or the one that a route enters, unfolding it if it is hidden. */
  select(name: string): void {
    const { layers = [], edges = [] } = this.dashboard?.scene ?? {};
    const edge = edges.find((own) => own.name === name);
    const layer = edge ? layers[edge.to].name : name;
    if (!this.rowOf(layer)) {
      this.revealed.add(layer);
      this.draw();
    }
    this.mark(this.rowOf(layer));
    this.listener.onSelect(name);
    this.current?.scrollIntoView({ block: 'nearest' });
  }

  /** The selected row stays where it is on the screen, whatever comes or goes above it. */
  private draw(): void {
    if (!this.dashboard) return;
    const selected = this.current?.dataset.layer;
    const top = this.current?.getBoundingClientRect().top ?? 0;
    const revealed = new Set([...this.revealed, selected ?? '']);
    const rows = rowsOf(this.dashboard, { ...this.filter, opened: this.opened, revealed });
    fill(this.list, drawRows(this.dashboard, rows));
    this.mark(selected === undefined ? undefined : this.rowOf(selected));
    if (this.current) this.list.scrollTop += this.current.getBoundingClientRect().top - top;

    const { length } = this.dashboard.scene.layers;
    const folded = length + 1 - rows.length;
    this.omissions = [
      ...(this.filter.query && rows.length === 1 ? ['Nothing matches.'] : []),
      ...(folded > 0 ? [`Folded: ${toCount(folded)} of ${toCount(length)} layers.`] : []),
    ];
  }

  private rowOf(name: string): HTMLElement | undefined {
    return this.list.querySelector<HTMLElement>(`[data-layer="${CSS.escape(name)}"]`) ?? undefined;
  }

  private mark(row: HTMLElement | undefined): void {
    this.current?.removeAttribute('id');
    this.current?.removeAttribute('aria-selected');
    this.current = row;
    row?.setAttribute('id', 'selected-row');
    row?.setAttribute('aria-selected', 'true');
    this.list.setAttribute('aria-activedescendant', row?.id ?? '');
  }

  private activate({ dataset: { layer = '' } }: HTMLElement, takeFocus: boolean): void {
    this.select(layer);
    if (layer) this.listener.onReveal(layer, takeFocus);
  }

  private unfold({ dataset: { layer = '' } }: HTMLElement): void {
    this.opened.set(layer, (this.opened.get(layer) ?? 0) + 1);
    this.mark(this.rowOf(layer));
    this.draw();
    this.select(layer);
  }

  private onKey(event: KeyboardEvent): void {
    const row = this.current ?? this.rowOf('');
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const moveTo = (other: Element | null): void => {
      if (other instanceof HTMLElement) this.select(other.dataset.layer ?? '');
    };
    const isAbove = (other: Element): boolean => Number(other.ariaLevel) < Number(row.ariaLevel);
    const rows = [...this.list.children];
    const actions: Partial<Record<string, () => unknown>> = {
      ArrowUp: () => moveTo(row.previousElementSibling),
      ArrowDown: () => moveTo(row.nextElementSibling),
      ArrowLeft: () => moveTo(rows.slice(0, rows.indexOf(row)).findLast(isAbove) ?? null),
      ArrowRight: () =>
        row.querySelector('.fold') ? this.unfold(row) : moveTo(row.nextElementSibling),
      Home: () => moveTo(this.list.firstElementChild),
      End: () => moveTo(this.list.lastElementChild),
      Enter: () => this.activate(row, true),
      ' ': () => row.dataset.entry && this.listener.onToggleSeal(row.dataset.entry),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }
}
