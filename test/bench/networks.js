// Systems with routes: the solver alone, with its code already compiled.
import assert from 'node:assert/strict';
import { toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { PLAN_COLUMNS, planRow } from './defense.js';
import { print, proofCells, proofColumns, SEEDS } from './measure.js';
import { instancesIn } from './published.js';
import * as work from './work.js';

const FAMILIES = Object.keys(NETWORKS);
const SECONDS = 10;

export const networkTexts = (family, size, ...statements) =>
  SEEDS.map((seed) => toText(NETWORKS[family](size, seed), ...statements));

function warmUp() {
  for (let seed = 100; seed < 105; seed++)
    for (const family of FAMILIES) work.attack(toText(NETWORKS[family](1000, seed)))(SECONDS);
}

export function largeNetworks() {
  warmUp();
  print(
    ['10,000 layers', ...proofColumns(SECONDS)],
    FAMILIES.map((family) => [
      family,
      ...proofCells(networkTexts(family, 10_000).map((text) => work.attack(text)(SECONDS))),
    ]),
  );
}

export function networkPlans() {
  warmUp();
  print(
    ['defend edges 3, 1,000 layers', ...PLAN_COLUMNS],
    FAMILIES.map((family) => planRow(family, networkTexts(family, 1000, 'defend edges 3'))),
  );
}

/** Each attacker of each lab directory, as the arguments of `work.attack` and `work.edge`. */
export const directoriesIn = (data) =>
  instancesIn(data, 'networks/directory').flatMap(({ text }) =>
    work.problemIn(text).attackers.map((_, attacker) => [text, attacker]),
  );

export function steiner(data) {
  warmUp();
  const budgeted = instancesIn(data, 'networks/stprbh').map(({ name, text, optimum }) => {
    const run = work.attack(text)(SECONDS);
    assert.ok(run.upper >= optimum, name);
    if (run.lower > optimum)
      console.log(`${name}: ${run.lower} with no hop limit, ${optimum} with one.\n`);
    return run;
  });
  const spanning = instancesIn(data, 'networks/steinlib').map(({ name, text, optimum }) => {
    const run = work.leastBudgetForAll(text)(SECONDS);
    assert.ok(run.lower <= optimum && optimum <= run.upper, name);
    return run;
  });
  const onDirectories = (prepare) =>
    directoriesIn(data).map((question) => prepare(...question)(SECONDS));
  print(
    ['Set', ...proofColumns(SECONDS)],
    Object.entries({
      'stprbh: attack': budgeted,
      'steinlib: least budget for every prize': spanning,
      'directory: attack': onDirectories(work.attack),
      'directory: best edge': onDirectories(work.edge),
    }).map(([title, runs]) => [title, ...proofCells(runs)]),
  );
}
