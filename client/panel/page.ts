import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type * as vscode from 'vscode';
import { Markup, markup } from '../../server/render/drawing/markup';
import { drawingStyles, MARKS, type Palette } from '../../server/render/drawing/style';

const THEME: Palette = {
  font: 'var(--vscode-font-family)',
  background: 'var(--vscode-editor-background)',
  text: 'var(--vscode-editor-foreground)',
  muted: 'var(--vscode-descriptionForeground)',
  taken: 'var(--vscode-charts-red)',
  best: 'var(--vscode-textLink-foreground)',
  trivial: 'var(--trivial)',
  planned: 'var(--vscode-charts-green)',
  sealed: 'var(--vscode-descriptionForeground)',
  supposed: 'var(--vscode-charts-purple)',
};

/** The panel's frame. Its policy allows this one script and these styles, and nothing else. */
export function pageFor(context: vscode.ExtensionContext): string {
  const nonce = randomUUID();
  // Inlined, so that the page needs the right to load nothing at all.
  const bundled = (name: string): string =>
    fs.readFileSync(context.asAbsolutePath(`dist/${name}`), 'utf8');
  const legendStyles = Object.keys(MARKS).map(
    (mark) => `#legend .${mark} { color: ${THEME[mark as keyof typeof MARKS]}; }`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style nonce="${nonce}">${new Markup(bundled('panel.css') + drawingStyles(THEME) + legendStyles.join('\n'))}</style>
</head>
<body>
<header>
  <label>System <select id="system"></select></label>
  <label>Attacker <select id="attacker"></select></label>
  <label>Plan <select id="plan"></select></label>
  <label id="budget-row">Budget <input id="budget" type="range" min="0"><output id="budget-value"></output></label>
</header>
<p id="refusal" role="alert" hidden></p>
<main>
  <div id="frame">
    <svg id="diagram" class="drawing" role="tree" tabindex="0" aria-label="Layers. Arrow keys move, Enter goes to the source, Space seals, plus and minus zoom, 0 fits."><g></g></svg>
    <div id="zoom">
      <button id="zoom-in" aria-label="Zoom in">+</button>
      <button id="zoom-out" aria-label="Zoom out">−</button>
      <button id="fit">Fit</button>
      <button id="export">Export…</button>
    </div>
  </div>
  <p id="legend"></p>
  <p id="omissions" class="muted"></p>
  <div id="what-if" hidden>
    <p><strong>What-if, not in the file:</strong> <span id="supposition"></span></p>
    <button id="apply" class="primary">Apply</button><button id="reset">Reset</button>
  </div>
  <div id="selection"></div>
  <div id="summary" aria-live="polite"></div>
  <section><h2>Loss against budget</h2><div id="chart"></div></section>
  <section><h2>Edges, best to seal first</h2><div id="ranking"></div></section>
  <section><h2>Controls</h2><div id="controls"></div></section>
</main>
<script nonce="${nonce}">${new Markup(bundled('panel.js'))}</script>
</body>
</html>`.text;
}
