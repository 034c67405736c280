// The row of tabs. One tab's section is shown at a time, and the arrow keys move between them.
import { byId } from './dom';

export function startTabs(): void {
  const tabs = [...byId('tabs').querySelectorAll('button')];
  const open = (chosen: HTMLButtonElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute('aria-controls') ?? '').hidden = tab !== chosen;
    }
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => open(tab));
    tab.addEventListener('keydown', ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = tabs[(index + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length];
      open(next);
      next.focus();
    });
  });
  open(tabs[0]);
}
