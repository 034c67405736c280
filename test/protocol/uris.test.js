// Documents that are not plain local files.
import assert from 'node:assert/strict';
import { Client } from '../support/client.js';

const FAILING = 'system s { budget 10 layer a cost 7 prize 5 require safe a }';

describe("a document's URI", () => {
  let client;
  before(async () => (client = await Client.start({ options: { sectreeClient: true } })));
  after(() => client.stop());

  async function codesAt(uri, text) {
    await client.open(uri, text);
    await client.settled(uri);
    return client.diagnostics(uri).diagnostics.map(({ code }) => code);
  }

  for (const uri of [
    `git:/m.sectree?${encodeURIComponent('{"path":"/m.sectree","ref":"~"}')}`,
    'gitlens://abc123/m.sectree',
    'vscode-local-history:/m.sectree',
    'conflictResolution:/m.sectree',
    'fugitive:///models/.git//0/m.sectree',
  ]) {
    it(`gets hints but no diagnostics as an earlier version: ${uri}`, async () => {
      assert.deepEqual(await codesAt(uri, FAILING), []);
      await client.seeHint(uri, /^takes 5/);
      assert.deepEqual(await codesAt(`${uri}#broken`, 'system {'), []);
    });
  }

  for (const uri of [
    'file:///git/m.sectree',
    'untitled:Untitled-1',
    'vscode-vfs://github/owner/models/m.sectree',
  ]) {
    it(`gets diagnostics as a file that can be edited: ${uri}`, async () => {
      assert.ok((await codesAt(uri, FAILING)).includes('requirement-failed'));
    });
  }

  for (const [uri, name] of [
    ['file://host@ssl/DavWWWRoot/our%20shop.sectree', 'our shop.sectree'],
    ['file://host%40ssl@8443/DavWWWRoot/m.sectree', 'm.sectree'],
    ['file:///c%3A/models/caf%C3%A9%20%231.sectree', 'café #1.sectree'],
    ['file:///models/100%.sectree', '100%.sectree'],
    ['git:/models/m.sectree?ref=a/b#c/d', 'm.sectree'],
    ['untitled:Untitled-2', 'Untitled-2'],
  ]) {
    it(`names the file in an export: ${uri}`, async () => {
      await client.open(uri, FAILING);
      const { text } = await client.request('sectree/export', { uri, format: 'html' });
      assert.equal(/From (.*?), version/.exec(text)[1], name);
    });
  }
});
