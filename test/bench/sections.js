import os from 'node:os';
import { parseArgs } from 'node:util';
import { fuzz } from '../support/fuzz.js';
import { attack, networks } from './beside-peers.js';
import { cancel } from './cancel.js';
import { command, routes } from './command.js';
import { compare } from './compare.js';
import { deadline } from './deadline.js';
import { company, defense } from './defense.js';
import { panel, soakServer } from './editor.js';
import { latency, makerLatency } from './latency.js';
import { makerReport, makers } from './makers.js';
import { milliseconds, print } from './measure.js';
import { makerCheck, needsBesidePeers } from './needs-checks.js';
import { exploits, keysAndGates } from './needs-families.js';
import { largeNetworks, networkPlans, steiner } from './networks.js';
import { interdiction, knapsack, needs } from './published.js';
import { hard, paper } from './solver.js';
import { largeYearly } from './yearly.js';

function fuzzing() {
  const { models, sheets, slowest } = fuzz(100_000);
  print(
    ['Cases', 'Valid models', 'Valid sheets', 'Slowest case'],
    [[100_000, models, sheets, milliseconds(slowest)]],
  );
}

const SECTIONS = {
  attack,
  hard,
  paper,
  networks,
  largeNetworks,
  networkPlans,
  keysAndGates,
  exploits,
  defense,
  company,
  makers,
  makerReport,
  makerLatency,
  largeYearly,
  deadline,
  command,
  routes,
  latency,
  cancel,
};
const PUBLISHED = { knapsack, interdiction, steiner, needs, needsBesidePeers };
const ON_REQUEST = { makerCheck, panel, soak: soakServer, fuzz: fuzzing };

const TEXT = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { data: TEXT, against: TEXT, match: TEXT },
  allowPositionals: true,
});
const { data, against } = values;
const usual = { ...SECTIONS, ...(data && PUBLISHED) };
const available = { ...usual, ...ON_REQUEST, ...(against && { compare }) };
const names = positionals.length > 0 ? positionals : Object.keys(usual);
if (!names.every((name) => name in available)) {
  const sections = Object.keys({ ...SECTIONS, ...PUBLISHED, ...ON_REQUEST });
  console.error(`Usage: npm run bench -- [${sections.join(' ')}] [--data FOLDER]
       npm run bench -- compare --against BUILT_CHECKOUT [--match TITLE] [--data FOLDER]
${Object.keys(PUBLISHED).join(', ')} need --data.`);
  process.exit(2);
}

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`,
);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await available[name](data, values);
}
