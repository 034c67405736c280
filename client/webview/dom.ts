import type { Markup } from '../../server/render/drawing/markup';

export function element<Kind extends Element>(id: string, Type: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof Type)) throw new Error(`The page has no '${id}'.`);
  return found;
}

export function byId(id: string): HTMLElement {
  return element(id, HTMLElement);
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener('click', action);
}

/** Measured on the tabs, since a chart's own tab may be hidden. It leaves room for a scroll bar. */
export function chartWidth(): number {
  return Math.max(260, Math.min(720, byId('tabs').clientWidth - 16));
}

const written = new WeakMap<Element, string>();

/** The one way in which anything is written to the page. It keeps the keyboard's focus in place. */
export function fill(target: Element, content: Markup): void {
  if (written.get(target) === content.text) return;
  written.set(target, content.text);
  const focused = target.contains(document.activeElement)
    ? document.activeElement?.getAttribute('data-key')
    : undefined;
  target.innerHTML = content.text;
  if (focused) target.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus();
}
