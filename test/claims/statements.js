// All that the hovers, the hints and the text output say of a system, one statement at a time. Each comes
// with its subject: the attacker, defense, requirement, control, layer or edge that it is said of.
import { isExact } from '../../server/analysis/findings';
import { explainEstimate } from '../../server/features/explanations/results';
import { HintPhrases } from '../../server/features/hint-phrases';
import { explainLayer, explainRoute } from '../../server/features/explanations/layers';
import { attackSummary } from '../../server/features/computed-attack';
import { isRoute } from '../../server/model/system';
import { systemToText } from '../../server/render/text';
import { sealOf } from '../support/brute-force.js';
import { indexesOf } from '../../server/model/selection';

const sentencesOf = (text) => text.split(/(?<=\.) (?=[A-Z'])/).filter(Boolean);

/** A table is one statement, with `;` between its rows and `|` between its cells. */
const tableOf = (rows) => rows.map((cells) => cells.join('|')).join(';');

const statementsOf = (blocks) =>
  blocks.flatMap((block) => (block?.table ? tableOf(block.table) : sentencesOf(block ?? '')));

function defenseSubject({ system, findings }, index) {
  const defense = system.defenses[index];
  const bought = indexesOf(findings.plans[index]).map((own) =>
    defense.kind === 'edges' ? sealOf(own) : system.controls[own],
  );
  const isPlanExact = isExact(findings.plans[index]);
  return { defense, attackers: defense.attackers, bought, isPlanExact };
}

function attackerSubject({ system, findings }, attacker) {
  return { attacker, usualEdge: system.edges[findings.attackers[attacker].bestEdge?.edge] };
}

function* inEditor(wording) {
  const { system } = wording;
  const said = (subject, phrases, hover = []) =>
    [
      ...phrases.flatMap(({ text }) => text.split(' · ')),
      ...statementsOf([...phrases.flatMap(({ tooltip }) => tooltip()), ...hover]),
    ].map((text) => ({ text, subject }));
  const following = (attacker) => new HintPhrases({ followedAttacker: () => attacker }, wording);

  for (const attacker of system.attackers.keys()) {
    const phrases = following(attacker);
    const subject = attackerSubject(wording, attacker);
    yield* said(subject, phrases.attacker(attacker), [attackSummary(wording, attacker)]);
    for (const layer of system.layers)
      yield* said({ ...subject, layer, edge: layer.ownEdge }, phrases.layer(layer));
    for (const edge of system.edges.filter(isRoute))
      yield* said({ ...subject, edge }, phrases.route(edge));
  }
  for (const layer of system.layers)
    yield* said({ layer, edge: layer.ownEdge }, [], explainLayer(system, layer, wording));
  for (const edge of system.edges.filter(isRoute))
    yield* said({ edge }, [], explainRoute(system, edge, wording));
  const phrases = following(0);
  yield* said({}, phrases.system());
  for (const estimate of system.estimates)
    yield* said({}, phrases.estimate(estimate), explainEstimate(wording, estimate));
  for (const [index, control] of system.controls.entries())
    yield* said({ control }, phrases.control(index));
  for (const index of system.defenses.keys())
    yield* said(defenseSubject(wording, index), phrases.defense(index));
  for (const [index, requirement] of system.requirements.entries())
    yield* said({ requirement }, phrases.requirement(index));
}

function* inTerminal(wording) {
  const { system, findings } = wording;
  const attackers = [...system.attackers.keys()];
  const subjects = new Map([
    ...attackers.map((attacker) => [`Attacker a${attacker}`, attackerSubject(wording, attacker)]),
    ...system.defenses.map((_, index) => [wording.defense(index), defenseSubject(wording, index)]),
    ...system.requirements.map((requirement, own) => [wording.requirement(own), { requirement }]),
    [
      `The least ${wording.isYearly ? 'yearly ' : ''}loss for each sum`,
      {
        attackers,
        isFrontierExact: findings.frontier.isExact,
        bought: findings.frontier.steps.at(-1).chosen.map((own) => system.controls[own]),
      },
    ],
  ]);
  for (const paragraph of systemToText(wording, attackers, { withChances: true }).split('\n\n')) {
    const [heading] = paragraph.split('\n');
    // The rows of a table are indented further than prose is.
    const runs = `${paragraph}\n`.match(/(?:^ {4}.*\n)+|(?:^ {2}\S.*\n)+/gm) ?? [];
    for (const run of runs) {
      const texts = run.startsWith('    ')
        ? run.split(/^(?= +(?:Budget|Edge to seal) )/m).map(parseTable)
        : sentencesOf(run.trim().replace(/\s+/g, ' '));
      yield* texts.map((text) => ({ text, subject: subjects.get(heading) ?? {} }));
    }
  }
}

function parseTable(lines) {
  const rows = lines.trim().split('\n');
  return tableOf(rows.map((row) => row.trim().split(/ {2,}/)));
}

export const statementsOn = (wording) => [...inEditor(wording), ...inTerminal(wording)];
