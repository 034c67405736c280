// Applying a plan that is not proven.
import assert from 'node:assert/strict';
import { doubtAboutTried } from '../../client/webview/tried';
import { Client } from '../support/client.js';
import { unprovable } from '../support/families.js';

const URI = 'untitled:hard';
/** The gold is worth sealing at a glance, but what is then left can never be proven. */
const HARD = unprovable({ statements: ['layer gold cost 1 prize 900000B', 'defend edges 1'] });

describe('a plan that is not proven', () => {
  let client;
  before(async () => {
    client = await Client.start({
      options: { sectreeClient: true, settings: { timeLimit: 1 } },
      answers: { 'workspace/applyEdit': () => ({ applied: true }) },
    });
    await client.open(URI, HARD);
    await client.settled(URI);
  });
  after(() => client.stop());

  /** The edits that a click asks for, given this answer to the question. */
  const editsAfter = async (answer) => {
    client.received = [];
    client.answers['window/showMessageRequest'] = answer;
    await client.click(URI, 'Apply plan: seal 1 edge, not proven');
    return client.all('workspace/applyEdit');
  };

  it('says so, and is not applied unless the user agrees', async () => {
    assert.deepEqual(await editsAfter(() => null), []);
    const [{ message }] = client.all('window/showMessageRequest');
    assert.match(message, /^This plan is not proven best: it leaves at most/);
  });

  it('is applied once the user agrees', async () => {
    assert.equal((await editsAfter(({ actions }) => actions[0])).length, 1);
  });

  it('says so in the title of its code action', async () => {
    const line = HARD.split('\n').findIndex((text) => text.includes('defend edges'));
    const cursor = { line, character: 4 };
    const actions = await client.request('textDocument/codeAction', {
      textDocument: { uri: URI },
      range: { start: cursor, end: cursor },
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title).filter((title) => title.startsWith('Apply')),
      ['Apply this plan, which is not proven'],
    );
  });

  it('keeps its doubt while the panel tries just that plan', async () => {
    const whatIf = { seals: [], controls: [] };
    const { plans } = await client.request('sectree/dashboard', {
      uri: URI,
      whatIf,
      complete: true,
    });
    const { purchases } = plans.rows[0];
    assert.match(doubtAboutTried(plans, purchases), /not proven/);
    assert.equal(doubtAboutTried(plans, { ...purchases, seals: ['n1', 'n2'] }), undefined);
  });

  it('is not applied to a text that changed while the question was open', async () => {
    const edits = await editsAfter(async ({ actions }) => {
      await client.edit(URI, `// A new line.\n${HARD}`);
      return actions[0];
    });
    assert.deepEqual(edits, []);
    await client.see('window/showMessage', ({ message }) => /file has changed/.test(message));
  });
});
