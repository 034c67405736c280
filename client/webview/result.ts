// What stays in sight above the tabs: the loss before and after, and the what-if that makes the difference.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { Headline, Share } from '../../server/features/dashboard/loss';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { fill, byId } from './dom';

export function showResult({ loss, supposition, spending, overspending }: Dashboard): void {
  const { yearly, shares, headline, remark, rival } = loss;
  fill(
    byId('loss'),
    markup`${yearly && drawHeadline(yearly)}${shares && markup`<p id="shares">${shares.map(drawShare)}</p>`}${headline && drawHeadline(headline)}<p class="${rival === undefined ? 'muted' : 'rival'}">${remark} ${
      rival !== undefined && markup`<button class="link" value="${rival}">Show</button>`
    }</p>`,
  );
  byId('what-if').hidden = supposition === undefined;
  byId('invitation').hidden = supposition !== undefined;
  fill(
    byId('supposition'),
    markup`${spending && markup`<strong id="spending">${spending}</strong> `}${supposition}`,
  );
  byId('supposition').title = supposition ?? '';
  byId('overspending').hidden = overspending === undefined;
  byId('overspending').textContent = overspending?.summary ?? '';
  document.body.classList.toggle('supposing', supposition !== undefined);
}

function drawHeadline({ title, before, now, trend }: Headline): Markup {
  return markup`<p class="headline"><span>${title}</span> <span class="figures">${
    before !== undefined && markup`<span class="muted">${before} →</span> `
  }<strong class="${['lower', '', 'higher'][trend + 1]}">${now}</strong></span></p>`;
}

function drawShare({ attacker, title, percent, amount }: Share): Markup {
  return markup`<span title="${amount}"><button class="link" value="${attacker}" data-key="share ${attacker}">${title}</button> ${percent}</span> `;
}
