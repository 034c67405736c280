import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type * as vscode from 'vscode';
import { Markup, markup } from '../../server/render/drawing/markup';
import { drawingStyles, MARKS, type Palette } from '../../server/render/drawing/style';

const THEME: Palette = {
  font: 'var(--vscode-font-family)',
  background: 'var(--vscode-editor-background)',
  text: 'var(--vscode-editor-foreground)',
  muted: 'var(--muted)',
  taken: 'var(--vscode-charts-red)',
  best: 'var(--vscode-textLink-foreground)',
  trivial: 'var(--trivial)',
  planned: 'var(--vscode-charts-green)',
  sealed: 'var(--muted)',
  supposed: 'var(--vscode-charts-purple)',
};

const TABS = {
  attack: 'Attack',
  plans: 'Plans',
  controls: 'Controls',
  edges: 'Edges',
  curve: 'Budget',
};
const SCOPES = { near: 'Near the attack', all: 'Everything', boxes: 'Diagram' };

/** The panel's frame. Its policy allows this one script and these styles, and nothing else. */
export function pageFor(context: vscode.ExtensionContext): string {
  const nonce = randomUUID();
  // Inlined, so that the page needs the right to load nothing at all.
  const bundled = (name: string): string =>
    fs.readFileSync(context.asAbsolutePath(`dist/${name}`), 'utf8');
  const markStyles = Object.keys(MARKS).map(
    (mark) => `span.${mark} { color: ${THEME[mark as keyof typeof MARKS]}; }`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style nonce="${nonce}">${new Markup(bundled('panel.css') + drawingStyles(THEME) + markStyles.join('\n'))}</style>
</head>
<body>
<header>
  <select id="system" aria-label="System" title="System" hidden></select>
  <select id="attacker" aria-label="Attacker" title="Attacker" hidden></select>
  <label id="budget-row">Budget <input id="budget" type="range" min="0"><output id="budget-value"></output></label>
  <button id="export" title="Export what the panel shows">Export…</button>
</header>
<p id="refusal" role="alert" hidden></p>
<main>
  <div id="result">
    <div id="loss" aria-live="polite"></div>
    <p id="invitation" class="muted">To try a what-if, move the budget or tick a control or an edge. The file stays as it is until you apply it.</p>
    <div id="what-if" hidden>
      <p><span class="supposed">What-if:</span> <span id="supposition"></span></p>
      <button id="apply" class="primary" title="Write the what-if into the file">Apply</button><button id="save" title="Save its controls into the file as a plan of your own">Save…</button><button id="reset">Reset</button>
    </div>
    <p id="overspending" role="alert" hidden></p>
  </div>
  <div id="tabs" role="tablist">${Object.entries(TABS).map(
    ([id, title]) =>
      markup`<button id="${id}-tab" role="tab" aria-controls="${id}">${title}</button>`,
  )}</div>
  <section id="attack" role="tabpanel" aria-labelledby="attack-tab">
    <div id="tools">
      <div id="scopes" role="group" aria-label="Show">${Object.entries(SCOPES).map(
        ([scope, title]) => markup`<button value="${scope}">${title}</button>`,
      )}</div>
      <input id="search" type="search" placeholder="Find a layer" aria-label="Find a layer">
      <div id="zoom" hidden>
        <button id="zoom-in" aria-label="Zoom in">+</button>
        <button id="zoom-out" aria-label="Zoom out">−</button>
        <button id="fit">Fit</button>
        <button id="detail" title="Show full boxes, with every way in">Detail</button>
      </div>
    </div>
    <div id="outline" role="tree" tabindex="0" aria-label="Layers. Arrow keys move and unfold, Enter goes to the source, Space seals."></div>
    <div id="frame" hidden>
      <svg id="diagram" class="drawing" role="tree" tabindex="0" aria-label="Layers. Arrow keys move, Enter goes to the source, Space seals, plus and minus zoom, 0 fits."><g></g></svg>
    </div>
    <div id="selection"></div>
  </section>
  ${Object.keys(TABS)
    .slice(1)
    .map(
      (id) =>
        markup`<section id="${id}" role="tabpanel" aria-labelledby="${id}-tab" hidden><p class="muted">Solving…</p></section>`,
    )}
</main>
<script nonce="${nonce}">${new Markup(bundled('panel.js'))}</script>
</body>
</html>`.text;
}
