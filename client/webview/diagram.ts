// The diagram in the panel: panning, zooming, folding, and a selection that the keyboard can move.
import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { drawDiagram } from '../../server/render/drawing/diagram';
import type { Scene } from '../../server/render/drawing/scene';
import { FONT_SIZE, widthOf } from '../../server/render/drawing/typeset';
import { drawCompact, type Room } from './compact-diagram';
import { fill } from './dom';
import type { LayerListener } from './layer-listener';

/** Fewer than an export shows, so that the picture keeps up with the slider. */
const MOST_MARKED = 400;
const SELECTABLE = '.node, .link';
const ZOOM_STEP = 1.3;
/** Below this, text cannot be read, so a large diagram opens on its best edge and not whole. */
const LEGIBLE_SCALE = 0.8;
/** More never fit, so their layout is not tried. */
const MOST_FITTING = 12;

/** Whether the whole diagram can be read in this much room. */
export function fitsIn(scene: Scene, room: Element): boolean {
  if (scene.layers.length > MOST_FITTING) return false;
  const { width, height } = drawDiagram(scene);
  return Math.min(room.clientWidth / width, room.clientHeight / height) >= LEGIBLE_SCALE;
}

export class Diagram {
  /** What the picture lacks, in sentences. */
  omissions: string[] = [];
  private selected?: string;
  private dashboard?: Dashboard;
  private wantsDetail = false;
  private size = { width: 1, height: 1 };
  private readonly opened = new Map<string, number>();
  private revealed?: string;
  private current?: SVGGElement;
  private wasMoved = false;
  private readonly canvas: Element;
  private readonly zoomer = zoom<SVGSVGElement, unknown>().scaleExtent([0.002, 3]);

  constructor(
    private readonly svg: SVGSVGElement,
    private readonly listener: LayerListener,
  ) {
    this.canvas = svg.children[0];
    this.zoomer.on(
      'zoom',
      ({ transform, sourceEvent }: { transform: typeof zoomIdentity; sourceEvent: unknown }) => {
        this.canvas.setAttribute('transform', transform.toString());
        if (sourceEvent) this.wasMoved = true;
      },
    );
    select(svg).call(this.zoomer.clickDistance(4)).on('dblclick.zoom', null);
    svg.addEventListener('click', ({ target, detail }) => {
      const node = target instanceof Element ? target.closest<SVGGElement>(SELECTABLE) : null;
      if (node) this.activate(node, detail > 1);
    });
    svg.addEventListener('keydown', (event) => this.onKey(event));
    new ResizeObserver(() => {
      if (this.isCompact) this.draw();
      if (!this.wasMoved) this.frame();
    }).observe(svg);
  }

  /** Whether the model is too large to open with all its detail. */
  get isLarge(): boolean {
    return (this.dashboard?.scene.layers.length ?? 0) > MOST_FITTING;
  }

  get isCompact(): boolean {
    return this.isLarge && !this.wantsDetail;
  }

  toggleDetail(): void {
    this.wantsDetail = !this.wantsDetail;
    this.wasMoved = false;
    this.draw();
    this.frame();
  }

  show(dashboard: Dashboard): void {
    const [scene, before] = [dashboard.scene, this.dashboard?.scene];
    const isAnother =
      scene.system !== before?.system || (this.isCompact && scene.attacker !== before.attacker);
    if (isAnother) {
      this.opened.clear();
      this.revealed = undefined;
      this.wasMoved = false;
    }
    this.dashboard = dashboard;
    const { width, height } = this.size;
    this.draw();
    const isResized = width !== this.size.width || height !== this.size.height;
    if (!this.wasMoved && (isAnother || isResized)) this.frame();
  }

  /** Selects a layer or a route, unfolding it if it is hidden. */
  select(name: string): void {
    if (!this.nodeOf(name)) {
      this.revealed = name;
      this.draw();
    }
    const node = this.nodeOf(name);
    if (node) this.moveTo(node);
  }

  zoomBy(steps: number): void {
    this.wasMoved = true;
    this.zoomer.scaleBy(select(this.svg), ZOOM_STEP ** steps);
  }

  fit(): void {
    this.wasMoved = this.fittingScale() < LEGIBLE_SCALE;
    this.centerOn(this.size.width / 2, this.size.height / 2, this.fittingScale());
  }

  private frame(): void {
    if (this.svg.clientWidth === 0) return;
    if (this.fittingScale() >= LEGIBLE_SCALE) return this.fit();
    if (this.isCompact && !this.current)
      return this.zoomer.transform(select(this.svg), zoomIdentity);
    const node =
      this.current ??
      this.canvas.querySelector('text.best')?.closest<SVGGElement>(SELECTABLE) ??
      this.nodeOf('');
    if (node) this.centerOn(...middleOf(node), LEGIBLE_SCALE);
  }

  private fittingScale(): number {
    return (
      Math.min(
        1.2,
        this.svg.clientWidth / this.size.width,
        this.svg.clientHeight / this.size.height,
      ) || 1
    );
  }

  private centerOn(x: number, y: number, scale: number): void {
    const centered = zoomIdentity
      .translate(this.svg.clientWidth / 2, this.svg.clientHeight / 2)
      .scale(scale)
      .translate(-x, -y);
    this.zoomer.transform(select(this.svg), centered);
  }

  private draw(): void {
    if (!this.dashboard) return;
    const unfolded = { opened: this.opened, revealed: this.revealed, mostMarked: MOST_MARKED };
    const { body, omissions, ...size } = this.isCompact
      ? drawCompact(this.dashboard, unfolded, roomIn(this.svg))
      : drawDiagram(this.dashboard.scene, unfolded);
    this.size = size;
    fill(this.canvas, body);
    this.omissions = omissions;
    this.mark(this.selected === undefined ? undefined : this.nodeOf(this.selected));
  }

  private nodeOf(name: string): SVGGElement | undefined {
    const find = (kind: string): SVGGElement | null =>
      this.canvas.querySelector(`[data-${kind}="${CSS.escape(name)}"]`);
    return find('layer') ?? find('edge') ?? undefined;
  }

  private mark(node: SVGGElement | undefined): void {
    this.current?.removeAttribute('id');
    this.current?.removeAttribute('aria-selected');
    this.current = node;
    node?.setAttribute('id', 'selected');
    node?.setAttribute('aria-selected', 'true');
    this.svg.setAttribute('aria-activedescendant', node ? 'selected' : '');
  }

  private moveTo(node: SVGGElement): void {
    this.mark(node);
    const [view, box] = [this.svg.getBoundingClientRect(), node.getBoundingClientRect()];
    if (
      box.left < view.left ||
      box.right > view.right ||
      box.top < view.top ||
      box.bottom > view.bottom
    ) {
      this.centerOn(...middleOf(node), zoomTransform(this.svg).k);
    }
    this.selected = nameOf(node);
    this.listener.onSelect(this.selected ?? '');
  }

  private activate(node: SVGGElement, takeFocus: boolean): void {
    const { fold } = node.dataset;
    const name = nameOf(node);
    this.moveTo(node);
    if (name) this.listener.onReveal(name, takeFocus);
    if (fold === undefined) return;
    const times = this.opened.get(fold) ?? 0;
    // Set anew, so that the map lists the latest last.
    this.opened.delete(fold);
    this.opened.set(fold, times + 1);
    this.draw();
    this.select(fold);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const node = this.current ?? this.nodeOf('');
    if (!node) return;
    const { layer, parent = '' } = node.dataset;
    const name = nameOf(node);
    // Nodes are written level by level, and top to bottom within a level.
    const beside = (other: Element | null): void => {
      if (other instanceof SVGGElement && other.ariaLevel === node.ariaLevel) this.moveTo(other);
    };
    const actions: Partial<Record<string, () => unknown>> = {
      ArrowUp: () => beside(node.previousElementSibling),
      ArrowDown: () => beside(node.nextElementSibling),
      ArrowLeft: () => this.select(parent),
      ArrowRight: () => {
        const child =
          layer === undefined
            ? null
            : this.canvas.querySelector<SVGGElement>(
                `.node[data-parent="${CSS.escape(layer)}"]:not([aria-level="1"])`,
              );
        if (child) this.moveTo(child);
      },
      Enter: () => this.activate(node, true),
      ' ': () => name && this.listener.onToggleSeal(name),
      '+': () => this.zoomBy(1),
      '=': () => this.zoomBy(1),
      '-': () => this.zoomBy(-1),
      '0': () => this.fit(),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }
}

function roomIn(svg: SVGSVGElement): Room {
  const ruler = document.createElement('canvas').getContext('2d');
  if (ruler) ruler.font = `${FONT_SIZE}px ${getComputedStyle(svg).fontFamily}`;
  return {
    width: svg.clientWidth,
    height: svg.clientHeight,
    measure: (text) => ruler?.measureText(text).width ?? widthOf(text),
  };
}

function nameOf({ dataset }: SVGGElement): string | undefined {
  return dataset.layer ?? dataset.edge;
}

function middleOf(node: SVGGElement): [x: number, y: number] {
  const { e: left, f: top } = node.transform.baseVal.getItem(0).matrix;
  const { x, y, width, height } = node.getBBox();
  return [left + x + width / 2, top + y + height / 2];
}
