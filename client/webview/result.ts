// What stays in sight above the tabs: the loss before and after, and the what-if that makes the difference.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { markup } from '../../server/render/drawing/markup';
import { fill, part } from './dom';

export function showResult({ loss, supposition, overspending }: Dashboard): void {
  const { headline, remark, rival } = loss;
  const trend = headline && ['lower', '', 'higher'][headline.trend + 1];
  fill(
    part('loss'),
    markup`${
      headline &&
      markup`<p class="headline"><span>${headline.title}</span> <span class="figures">${
        headline.before !== undefined && markup`<span class="muted">${headline.before} →</span> `
      }<strong class="${trend}">${headline.now}</strong></span></p>`
    }<p class="${rival === undefined ? 'muted' : 'rival'}">${remark} ${
      rival !== undefined && markup`<button class="link" value="${rival}">Show</button>`
    }</p>`,
  );
  part('what-if').hidden = supposition === undefined;
  part('invitation').hidden = supposition !== undefined;
  part('supposition').textContent = supposition ?? '';
  part('supposition').title = supposition ?? '';
  part('overspending').hidden = overspending === undefined;
  part('overspending').textContent = overspending?.summary ?? '';
  document.body.classList.toggle('supposing', supposition !== undefined);
}
