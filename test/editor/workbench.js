// Drives the installed extension in VS Code as a person would: by keys, clicks and what is on screen.
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually.js';
import { packageExtension } from '../support/vsix.js';
import { startCodeServer } from './code-server.js';

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'window.menuBarVisibility': 'hidden',
  'chat.commandCenter.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const ONE_TRY = { timeout: 4000 };

const plain = (texts) =>
  texts.map((text) => text.replaceAll('\u00a0', ' ').replace(/[\u200a-\u200c]/g, ''));

export class Workbench {
  static async start({ files = {}, settings, trusted } = {}) {
    const host = await startCodeServer({
      vsix: packageExtension(),
      settings: { ...QUIET, ...settings },
      trusted,
    });
    for (const [name, text] of Object.entries(files))
      fs.writeFileSync(path.join(host.workspace, name), text);
    const workbench = new Workbench(host);
    await host.open([]);
    await host.page.locator('.explorer-folders-view').waitFor();
    return workbench;
  }

  constructor(host) {
    this.host = host;
    this.page = host.page;
    this.panel = host.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  stop() {
    return this.host.stop();
  }

  /**
   * Opens a file on its own, dropping the edits to any other. VS Code may bring dropped edits back
   * from its backup, so a file that was edited is not to be opened again.
   */
  async open(name) {
    while ((await this.page.locator('.tabs-container .tab').count()) > 0) {
      const before = await this.page.locator('.tabs-container .tab').count();
      await this.command('View: Revert and Close Editor');
      await eventually(
        async () => (await this.page.locator('.tabs-container .tab').count()) < before,
      );
    }
    await this.pick(name, name);
    await this.page.locator('.editor-instance .view-line').first().waitFor();
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  /** Types into the quick input, opening it if need be, and takes the row that shows `shown`. */
  async pick(typed, shown, { isOpen = false } = {}) {
    const input = this.page.locator('.quick-input-box input');
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: shown }).first();
    // A busy workbench may miss the click, or take the focus away and so close the input again.
    await eventually(async () => {
      if (!isOpen && !(await input.isVisible()))
        await this.page.locator('.command-center-center').click(ONE_TRY);
      await input.fill(typed, ONE_TRY);
      await row.waitFor(ONE_TRY);
      return true;
    });
    await row.click();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
  }

  async goTo(line, column = 1) {
    await this.pick(`:${line}:${column}`, 'Go to line');
  }

  async setTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Color Theme"]').waitFor();
    await this.pick(name, name, { isOpen: true });
  }

  /** The visible lines from top to bottom, with their hints. */
  async lines() {
    const lines = await this.read((editor) =>
      [...editor.querySelectorAll('.view-line')]
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent),
    );
    return plain(lines);
  }

  /** What decorations have written after the lines. */
  captions() {
    return this.read((editor) =>
      [...editor.querySelectorAll('.view-line [class*="TextEditorDecorationType"]')]
        .map((element) => getComputedStyle(element, '::after').content)
        .filter((content) => content !== 'none'),
    );
  }

  /** How far down the screen the cursor, the lenses and the errors stand. */
  heights() {
    return this.read((editor) => {
      const tops = (selector) =>
        [...editor.querySelectorAll(selector)].map((element) =>
          Math.round(element.getBoundingClientRect().top),
        );
      return {
        cursor: tops('.cursor')[0],
        lenses: tops('.codelens-decoration'),
        errors: tops('.squiggly-error'),
      };
    });
  }

  /** Finds and measures in one step: the editor replaces its elements whenever it redraws. */
  read(measure) {
    return this.page.locator('.editor-instance .monaco-editor').first().evaluate(measure);
  }

  seeLine(pattern) {
    return this.see(() => this.lines(), pattern);
  }

  async lenses() {
    return plain(await this.page.locator('.codelens-decoration a').allTextContents());
  }

  async clickLens(pattern) {
    await this.see(() => this.lenses(), pattern);
    await this.page.locator('.codelens-decoration a', { hasText: pattern }).first().click();
  }

  async problems() {
    return plain(await this.page.locator('.markers-panel .monaco-list-row').allTextContents());
  }

  async notifications() {
    return plain(await this.page.locator('.notification-list-item-message').allTextContents());
  }

  see(read, pattern) {
    return eventually(async () => {
      const texts = await read();
      if (!texts.some((text) => pattern.test(text)))
        throw new Error(`${pattern} is not among:\n${texts.join('\n')}`);
      return true;
    });
  }

  /** Waits until the panel shows the full answer to the latest question. */
  async panelIsCurrent() {
    await this.panel.locator('body[data-state="current"]').waitFor();
  }
}
