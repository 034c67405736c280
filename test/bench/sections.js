import os from 'node:os';
import { parseArgs } from 'node:util';
import { cancel, latency, panel, soakServer } from './editor.js';
import { interdiction, knapsack, needs } from './published.js';
import { attack, hard, paper, shell } from './solver.js';
import { command, routes } from './command.js';
import { deadline } from './deadline.js';
import { company, defense } from './defense.js';
import { largeNetworks, networkPlans, networks, steiner } from './networks.js';
import { largeYearly, yearly } from './yearly.js';
import { fuzz } from '../support/fuzz.js';
import { milliseconds, print } from './measure.js';

function fuzzing() {
  const { models, sheets, slowest } = fuzz(100_000);
  print(
    ['Cases', 'Valid models', 'Valid sheets', 'Slowest case'],
    [[100_000, models, sheets, milliseconds(slowest)]],
  );
}

const SECTIONS = {
  attack,
  shell,
  hard,
  paper,
  networks,
  largeNetworks,
  networkPlans,
  defense,
  company,
  yearly,
  largeYearly,
  deadline,
  command,
  routes,
  latency,
  cancel,
};
const PUBLISHED = { knapsack, interdiction, steiner, needs };
const ON_REQUEST = { panel, soak: soakServer, fuzz: fuzzing };

const {
  values: { data },
  positionals,
} = parseArgs({ options: { data: { type: 'string' } }, allowPositionals: true });
const available = { ...SECTIONS, ...(data && PUBLISHED), ...ON_REQUEST };
const names =
  positionals.length > 0 ? positionals : Object.keys({ ...SECTIONS, ...(data && PUBLISHED) });
if (!names.every((name) => name in available)) {
  console.error(
    `Usage: npm run bench -- [${Object.keys({ ...available, ...PUBLISHED }).join(' ')}] [--data FOLDER]`,
  );
  console.error(`${Object.keys(PUBLISHED).join(', ')} need --data.`);
  process.exit(2);
}

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`,
);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await available[name](data);
}
