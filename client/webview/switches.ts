// The switches that make a what-if: in the Controls and Edges tabs, and for the selected layer.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { Offer, Offers } from '../../server/features/dashboard/savings';
import type { WhatIf } from '../../server/features/what-if/what-if';
import { toCount } from '../../server/model/quantity';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { needsPhrase } from '../../server/render/drawing/needs';

type List = 'seals' | 'controls';

const MOST_CONTROLS = 200;
const MOST_WAYS_IN = 20;

export function controlsTab({ controls }: Dashboard, whatIf: WhatIf): Markup {
  const { rows } = controls;
  if (rows.length === 0)
    return markup`<p class="muted">There is nothing to buy. Give a layer a control, as in <code>control mfa adds 5 price 10k</code>.</p>`;
  return markup`${table('controls', { ...controls, rows: rows.slice(0, MOST_CONTROLS) }, whatIf)}${
    rows.length > MOST_CONTROLS &&
    markup`<p class="muted">Select a layer to see the ${toCount(rows.length - MOST_CONTROLS)} controls that are not listed.</p>`
  }`;
}

export function edgesTab({ edges, loss }: Dashboard, whatIf: WhatIf): Markup {
  if (!edges) return markup`<p class="muted">${loss.remark}</p>`;
  return markup`${edges.rows.length > 0 && table('seals', edges, whatIf)}<p>${edges.rest}</p><p class="muted">${edges.advice}</p>`;
}

function table(list: List, { lead, columns, rows }: Offers, whatIf: WhatIf): Markup {
  const [first, ...amounts] = columns;
  const row = ({ name, title, detail, figures, rule, isBarred }: Offer): Markup =>
    markup`<tr><td title="${title}${detail && `: ${detail}`}">${toggle(list, name, markup`${title} <span class="muted">${detail && `· ${detail}`}</span>`, whatIf, isBarred)}${rule && markup`<div class="rule muted">${rule}</div>`}</td>${figures.map(
      (figure) => markup`<td class="amount ${figure === '0' && 'muted'}">${figure}</td>`,
    )}</tr>`;
  return markup`<p class="muted">${lead}</p><table><thead><tr><th>${first}</th>${amounts.map(
    (title) => markup`<th class="amount">${title}</th>`,
  )}</tr></thead><tbody>${rows.map(row)}</tbody></table>`;
}

/** The selected route, or each way into the selected layer, and the controls that act there. */
export function selection(
  dashboard: Dashboard,
  whatIf: WhatIf,
  name: string | undefined,
): Markup | undefined {
  const { layers, edges } = dashboard.scene;
  const ways = [...edges.keys()].filter(
    (index) => edges[index].name === name || layers[edges[index].to].name === name,
  );
  if (ways.length === 0) return undefined;
  const listed = ways.slice(0, MOST_WAYS_IN);
  const places = new Set([name, ...listed.map((index) => edges[index].name)]);
  const controls = dashboard.controls.rows
    .filter((control) => control.places.some((place) => places.has(place)))
    .slice(0, MOST_CONTROLS)
    .map((control) =>
      toggle(
        'controls',
        control.name,
        markup`Buy ${control.title} <span class="muted">for ${control.price}${control.rule && `. ${control.rule}`}</span>`,
        whatIf,
        control.isBarred,
      ),
    );
  return markup`<div class="switches"><strong>${dashboard.titles[edges[ways[0]].to]}</strong>${listed.map((index) => seal(dashboard, whatIf, index))}${controls}</div>${
    ways.length > listed.length &&
    markup`<p class="muted">Other routes into it: ${toCount(ways.length - listed.length)}. Put the cursor on one in the source to select it.</p>`
  }`;
}

function seal({ scene, titles, sealable }: Dashboard, whatIf: WhatIf, index: number): Markup {
  const { name, isRoute, from, needs, fixed } = scene.edges[index];
  const needed = needs ? ` (${needsPhrase(needs, (layer) => titles[layer])})` : '';
  const subject = `${isRoute ? `route ${name}` : 'edge'} from ${from < 0 ? 'outside' : titles[from]}${needed}`;
  return sealable[index]
    ? toggle('seals', name, markup`Seal the ${subject}`, whatIf)
    : markup`<span class="muted">The ${subject} is ${fixed ? 'fixed' : 'already sealed'}.</span>`;
}

function toggle(
  list: List,
  name: string,
  caption: Markup,
  whatIf: WhatIf,
  isBarred = false,
): Markup {
  const checked = whatIf[list].includes(name) && markup` checked`;
  return markup`<label><input type="checkbox" role="switch" data-key="${list} ${name}" data-list="${list}" value="${name}"${checked}${isBarred && markup` disabled`}><span>${caption}</span></label>`;
}
