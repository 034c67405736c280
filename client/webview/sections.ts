// The panel's parts other than the tree, each a function of the dashboard and the what-if.
import type { Dashboard, WhatIf } from '../../server/features/what-if';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { rankingTable } from '../../server/render/drawing/parts';

const MOST_CONTROLS = 200;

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

export function selection(dashboard: Dashboard, whatIf: WhatIf, name: string | undefined): Markup {
  const index = dashboard.scene.layers.findIndex((layer) => layer.name === name);
  if (name === undefined || index < 0)
    return markup`<span class="muted">Select a layer to seal its edge as a what-if.</span>`;
  const own = dashboard.controls.filter(({ layer }) => layer === name).slice(0, MOST_CONTROLS);
  const why = dashboard.scene.layers[index].fixed ? 'fixed' : 'already sealed';
  return markup`${
    dashboard.sealable[index]
      ? toggle('seals', name, `Seal the edge into ${name}`, whatIf)
      : markup`<span class="muted">The edge into ${name} is ${why}.</span>`
  }${own.map((control) => toggle('controls', control.name, `Buy ${control.caption}`, whatIf))}`;
}

export function ranking({ scene }: Dashboard, whatIf: WhatIf): Markup {
  if (!scene.ranking) return markup``;
  const sealed = whatIf.seals.map((name) => toggle('seals', name, `${name} is sealed`, whatIf));
  return markup`${sealed}${rankingTable(scene.ranking, (layer, edge) => toggle('seals', layer, edge, whatIf))}`;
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
