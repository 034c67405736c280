// The commands behind the lenses: what they act on, and what they say when they cannot.
import assert from 'node:assert/strict';
import { Client } from '../support/client.js';
import { unprovable } from '../support/families.js';

const URI = 'untitled:Untitled-1';
const TWO_OF_EACH = `system s {
  attacker big budget 10
  attacker small budget 4 // a note
  layer a cost 3 prize 5 { control k adds 20 price 1 }
  layer b cost 6 prize 9
  defend edges 1
  defend spend 5 // a note
}
`;

describe('commands', () => {
  let client;
  beforeEach(async () => {
    client = await Client.start({
      options: { settings: { timeLimit: 0 } },
      answers: { 'workspace/applyEdit': () => ({ applied: true }) },
    });
  });
  afterEach(() => client.stop());

  const runAt = (command, line, character) =>
    client.request('workspace/executeCommand', {
      command: `sectree.${command}`,
      arguments: [{ uri: URI, position: { line, character } }],
    });
  const hear = (pattern) =>
    client.see('window/showMessage', ({ message }) => pattern.test(message));
  const editedLines = () =>
    client
      .all('workspace/applyEdit')
      .map(({ edit }) =>
        [...new Set(edit.documentChanges[0].edits.map(({ range }) => range.start.line))].sort(),
      );
  const begin = async () => {
    const computing = client.click(URI, 'Compute optimal attack');
    const { token } = await client.see('$/progress', ({ value }) => value.kind === 'begin');
    await client.seeHint(URI, /not proven/);
    const cancel = () => client.notify('window/workDoneProgress/cancel', { token });
    return { computing, cancel };
  };

  it("act on the statement of the cursor's line, and do not guess among plans", async () => {
    await client.open(URI, TWO_OF_EACH);
    await client.seeHint(URI, /spends 1/);
    for (const character of [0, 26]) await runAt('applyPlan', 6, character);
    await runAt('applyPlan', 4, 0);
    await hear(/^Put the cursor on the line of the 'defend'/);
    assert.deepEqual(editedLines(), [
      [3, 6],
      [3, 6],
    ]);
    await runAt('computeAttack', 2, 0);
    await hear(/^'small' takes 5 /);
  });

  it('do not act on the original of a copied system', async () => {
    await client.open(URI, TWO_OF_EACH + TWO_OF_EACH);
    await client.seeHint(URI, /spends 1/);
    await client.click(URI, 'Apply plan: waiting for a fix');
    await hear(/^Mend the mistakes/);
    assert.deepEqual(editedLines(), []);
  });

  it('say so when the editor refuses their edit', async () => {
    client.answers['workspace/applyEdit'] = () => ({ applied: false });
    await client.open(URI, TWO_OF_EACH);
    await client.seeHint(URI, /spends 1/);
    await client.click(URI, 'Apply plan');
    await hear(/^The editor did not apply the plan/);
  });

  it("leave the system's other questions to be answered during a solve that never ends", async () => {
    await client.open(
      URI,
      unprovable({ statements: ['attacker kid budget 1', 'require safe n1 for kid'] }),
    );
    const { computing, cancel } = await begin();
    await client.seeHint(URI, /^holds · breaks at/);
    await cancel();
    await computing;
    assert.ok((await client.hints(URI)).some((hint) => hint.startsWith('holds')));
    assert.deepEqual(client.all('window/showMessage'), []);
  });

  it('say why such a solve ended, unless the user cancelled or closed it', async () => {
    await client.open(URI, unprovable());
    await begin();
    const second = client.click(URI, 'Compute optimal attack');
    await hear(/stopped for a newer one/);
    await client.edit(URI, unprovable({ size: 91 }));
    await second;
    await hear(/stopped, because the model changed/);

    client.received = [];
    const { computing } = await begin();
    await client.close(URI);
    await computing;
    assert.deepEqual(client.all('window/showMessage'), []);
  });
});
