// A new process reads the models that its arguments name, and then finds the attack on each in turn.
// It prints their prizes and the times of solving alone, as JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { attack } from './work.js';

const solvers = process.argv.slice(2).map((file) => attack(fs.readFileSync(file, 'utf8')));
const runs = solvers.map((solve) => {
  const { lower, upper, time } = solve(Infinity);
  assert.equal(lower, upper);
  return { prize: lower, time };
});
console.log(JSON.stringify(runs));
