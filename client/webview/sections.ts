// The panel's parts other than the diagram, each a function of the dashboard and the what-if.
import type { Dashboard, WhatIf } from '../../server/features/what-if';
import { toCount } from '../../server/model/quantity';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { rankingTable } from '../../server/render/drawing/parts';

const MOST_CONTROLS = 200;
const MOST_WAYS_IN = 20;

export function options(labels: string[]): Markup {
  return markup`${labels.map((label, index) => markup`<option value="${index}">${label}</option>`)}`;
}

export function summary({ scene, plans, plan }: Dashboard): Markup {
  const shown = plan === undefined ? undefined : plans[plan];
  const canTry = shown && shown.purchases.seals.length + shown.purchases.controls.length > 0;
  return markup`${scene.summary.map((sentence) => markup`<p>${sentence}</p>`)}${
    shown?.text !== undefined &&
    markup`<p><strong>${shown.title}:</strong> ${shown.text} ${canTry && markup`<button data-key="try">Try it</button>`}</p>`
  }`;
}

/** The selected route, or each way into the selected layer. */
export function selection(dashboard: Dashboard, whatIf: WhatIf, name: string | undefined): Markup {
  const { layers, edges } = dashboard.scene;
  const chosen = [...edges.keys()].filter(
    (index) => edges[index].name === name || layers[edges[index].to].name === name,
  );
  if (chosen.length === 0)
    return markup`<span class="muted">Select a layer or a route to seal its edge as a what-if.</span>`;
  return markup`${chosen.slice(0, MOST_WAYS_IN).map((index) => edgeSwitches(dashboard, whatIf, index))}${
    chosen.length > MOST_WAYS_IN &&
    markup`<p class="muted">Other routes into ${name}: ${toCount(chosen.length - MOST_WAYS_IN)}. Put the cursor on one in the source to select it.</p>`
  }`;
}

function edgeSwitches(dashboard: Dashboard, whatIf: WhatIf, index: number): Markup {
  const { layers, edges } = dashboard.scene;
  const { name, isRoute, from, to, fixed } = edges[index];
  const subject = isRoute
    ? `route ${name} (${from < 0 ? 'outside' : layers[from].name} → ${layers[to].name})`
    : `edge into ${name}`;
  const own = dashboard.controls
    .filter(({ places }) => places.includes(name))
    .slice(0, MOST_CONTROLS);
  return markup`${
    dashboard.sealable[index]
      ? toggle('seals', name, `Seal the ${subject}`, whatIf)
      : markup`<div class="muted">The ${subject} is ${fixed ? 'fixed' : 'already sealed'}.</div>`
  }${own.map((control) => toggle('controls', control.name, `Buy ${control.caption}`, whatIf))}`;
}

export function ranking({ scene }: Dashboard, whatIf: WhatIf): Markup {
  if (!scene.ranking) return markup``;
  const sealed = whatIf.seals.map((name) => toggle('seals', name, `${name} is sealed`, whatIf));
  return markup`${sealed}${rankingTable(scene.ranking, (name, edge) => toggle('seals', name, edge, whatIf))}`;
}

export function controls(dashboard: Dashboard, whatIf: WhatIf): Markup {
  const listed = dashboard.controls.slice(0, MOST_CONTROLS);
  return markup`${listed.map(({ name, caption }) => toggle('controls', name, caption, whatIf))}${
    listed.length < dashboard.controls.length &&
    markup`<p class="muted">Select a layer to see the controls that are not listed.</p>`
  }`;
}

function toggle(list: 'seals' | 'controls', name: string, caption: string, whatIf: WhatIf): Markup {
  const checked = whatIf[list].includes(name) && markup` checked`;
  return markup`<label><input type="checkbox" role="switch" data-key="${list} ${name}" data-list="${list}" value="${name}"${checked}><span>${caption}</span></label>`;
}
