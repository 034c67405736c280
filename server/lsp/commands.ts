// Runs the commands behind the lenses.
import {
  ErrorCodes,
  MessageType,
  ResponseError,
  type CancellationToken,
  type ExecuteCommandParams,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import { anchorOf } from '../../grammar/syntax';
import type { Question } from '../analysis/questions';
import { NO_DEFENSE, type Wording } from '../wording/wording';
import { SERVER_COMMANDS, type Target } from '../features/command-ids';
import { objectionToEditing } from '../features/generated-parts';
import { doubtAbout } from '../features/plan-doubt';
import { attackSummary, attackTrail } from '../features/computed-attack';
import type { Snapshot } from '../features/snapshot';
import { attackerOf, defenseOf, systemOf } from '../features/targets';
import { planFix } from '../model/editing/edits';
import { attackerToText } from '../render/text';
import type { Peer } from './peer';
import { APPLY_ANYWAY } from './protocol';
import type { Session } from './workspace/session';
import { fieldsOf } from './settings';
import { fileNameOf } from '../features/file-name';
import type { Workspace } from './workspace/workspace';
import { sizeOf } from '../model/selection';

const MOST_RANKED = 25;

/** Why a command has nothing to act on, in words for the user. */
class CommandError extends Error {}

export async function executeCommand(
  peer: Peer,
  workspace: Workspace,
  params: ExecuteCommandParams,
  token: CancellationToken,
): Promise<null> {
  const action = Object.entries(SERVER_COMMANDS).find(([, id]) => id === params.command)?.[0] as
    keyof typeof SERVER_COMMANDS | undefined;
  const target = fieldsOf(params.arguments?.[0]) as Partial<Target>;
  const session = workspace.session(target.uri ?? '');
  if (!action)
    throw new ResponseError(ErrorCodes.InvalidParams, `There is no command '${params.command}'.`);
  if (!session)
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      'The command needs the URI of an open Sectree document.',
    );
  try {
    await new CommandRun(peer, workspace, session, { ...target, uri: session.document.uri }, token)[
      action
    ]();
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    peer.say(error.message, MessageType.Warning);
  }
  return null;
}

class CommandRun {
  private progress?: WorkDoneProgressReporter;
  private readonly tokens: CancellationToken[];

  constructor(
    private readonly peer: Peer,
    private readonly workspace: Workspace,
    private readonly session: Session,
    private target: Target,
    token: CancellationToken,
  ) {
    this.tokens = [token];
  }

  async computeAttack(): Promise<void> {
    const index = this.attacker();
    await this.withProgress('Computing the optimal attack', async () => {
      if (!(await this.solve({ topic: 'attack', index }))) return;
      const { snapshot, wording } = this.current();
      const { uri, version } = snapshot.document;
      this.peer.notify('sectree/attack', {
        uri,
        version,
        layers: attackTrail(snapshot, wording, index),
      });
      if (!(await this.solve({ topic: 'bestEdge', index }))) return;
      // Ranking every edge of a large model can take far longer than the attack that was asked for.
      if (!(await this.solve({ topic: 'ranking', index }, this.workspace.settings().milliseconds)))
        return;
      const final = this.current().wording;
      this.peer.announce(attackSummary(final, index), attackerToText(final, index, MOST_RANKED));
    });
  }

  async goToBestEdge(): Promise<void> {
    const index = this.attacker();
    if (this.current().wording.findings.attackers[index].bestEdge === undefined) {
      if (!(await this.solve({ topic: 'bestEdge', index }, this.workspace.settings().milliseconds)))
        return;
    }
    const { snapshot, wording } = this.current();
    const { attack, bestEdge } = wording.findings.attackers[index];
    const advice = wording.bestEdge(index) ?? '';
    if (!attack || !bestEdge || bestEdge.lower >= attack.upper) return this.peer.say(advice);
    const edge = anchorOf(wording.system.edges[bestEdge.edge].syntax);
    const { uri, range } = snapshot.location(edge);
    const file = snapshot.isHere(edge) ? '' : ` of ${fileNameOf(uri)}`;
    if (!this.peer.show(uri, range))
      this.peer.say(`Line ${range.start.line + 1}${file}: ${advice}`);
  }

  async computePlan(): Promise<void> {
    const index = this.defense();
    await this.withProgress('Computing the plan', async () => {
      if (!(await this.solve({ topic: 'cheapest', index }))) return;
      const { wording } = this.current();
      this.peer.say(wording.plan(index) ?? '');
    });
  }

  async applyPlan(): Promise<void> {
    const index = this.defense();
    const { snapshot, wording } = this.current();
    const plan = wording.findings.plans[index];
    if (!plan)
      throw new CommandError(
        snapshot.progress === 'solving'
          ? 'The plan is still being computed.'
          : 'Compute the plan first.',
      );
    if (sizeOf(plan) === 0) return this.peer.say(wording.plan(index) ?? '');
    if (!this.peer.capabilities.workspace?.applyEdit)
      throw new CommandError(
        `This editor takes no edits from a command. ${wording.plan(index) ?? ''}`,
      );
    const defense = wording.system.defenses[index];
    const { title, edits } = planFix(snapshot.model.text, wording.system, defense, plan);
    const objection = objectionToEditing(snapshot.model, edits);
    if (objection) throw new CommandError(objection);
    const doubt = doubtAbout(wording, defense, plan);
    if (doubt) {
      const advice = "'Compute plan' searches on without a time limit.";
      if (!(await this.peer.confirm(`${doubt} ${advice}`, APPLY_ANYWAY)) || this.isAbandoned())
        return;
      if (this.session.snapshot().model.text !== snapshot.model.text)
        throw new CommandError('The plan was not applied, because the file has changed since.');
    }
    const { applied } = await this.peer.connection.workspace.applyEdit({
      label: title,
      edit: this.peer.versioned(snapshot, snapshot.workspaceEdit(edits)),
    });
    if (!applied)
      throw new CommandError(
        'The editor did not apply the plan. The file may be read-only, or may have just changed.',
      );
  }

  /** Read afresh after every wait: the text may have moved, even if its numbers did not. */
  private current(): { snapshot: Snapshot; wording: Wording } {
    const snapshot = this.session.snapshot();
    const system = systemOf(snapshot, this.target);
    if (!system) throw new CommandError('There is no such system in this file.');
    const wording = snapshot.wording(system);
    if (!wording) throw new CommandError(`Mend the mistakes in '${system.name}' first.`);
    this.target = { ...this.target, system: system.name };
    return { snapshot, wording };
  }

  private attacker(): number {
    const { snapshot, wording } = this.current();
    const index = attackerOf(snapshot, wording, this.target);
    if (index === undefined)
      throw new CommandError("There is no attacker to solve for. Add one, as in 'budget 10'.");
    this.session.follow(wording.system, index);
    return index;
  }

  private defense(): number {
    const { snapshot, wording } = this.current();
    const index = defenseOf(snapshot, wording, this.target);
    if (index !== undefined) return index;
    throw new CommandError(
      wording.system.defenses.length > 0
        ? "Put the cursor on the line of the 'defend' that you mean."
        : NO_DEFENSE,
    );
  }

  /** False where the user already knows why there is no answer. */
  private async solve(question: Question, milliseconds = Infinity): Promise<boolean> {
    if (this.isAbandoned()) return false;
    const { wording } = this.current();
    const problem = this.session.problemOf(wording.system);
    const ticket = this.session.compute(wording.system, [question], milliseconds);
    const listeners = this.tokens.map((token) =>
      token.onCancellationRequested(() => ticket.cancel()),
    );
    const started = performance.now();
    const ticker = setInterval(
      () => this.progress?.report(`${Math.round((performance.now() - started) / 1000)} s`),
      1000,
    );
    const { status } = await ticket.outcome;
    clearInterval(ticker);
    for (const listener of listeners) listener.dispose();
    if (status === 'failed' || this.isAbandoned()) return false;
    const system = systemOf(this.session.snapshot(), this.target);
    if (!system || this.session.problemOf(system) !== problem)
      throw new CommandError('The computation was stopped, because the model changed.');
    if (status === 'cancelled')
      throw new CommandError(
        'The computation was stopped for a newer one, or by a change of settings.',
      );
    const refusal = this.current().wording.refusal();
    if (refusal) throw new CommandError(refusal);
    return true;
  }

  private isAbandoned(): boolean {
    const isClosed = this.workspace.session(this.target.uri) !== this.session;
    return isClosed || this.tokens.some((token) => token.isCancellationRequested);
  }

  private async withProgress(title: string, work: () => Promise<void>): Promise<void> {
    // Our own client shows a notification with a Cancel button, which the protocol cannot ask for.
    const progress = this.peer.isOurs
      ? undefined
      : await this.peer.connection.window.createWorkDoneProgress().catch(() => undefined);
    if (progress) this.tokens.push(progress.token);
    this.progress = progress;
    progress?.begin(title, undefined, undefined, true);
    try {
      await work();
    } finally {
      progress?.done();
    }
  }
}
