// `npm test`: every check in turn, and one closing line with the sum of all.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, scratchFolder } from './support/paths.js';

const CHECKS = {
  ESLint: ['node_modules/eslint/bin/eslint.js', '.'],
  Prettier: ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
  TypeScript: ['node_modules/typescript/bin/tsc'],
};
const MOCHA = 'node_modules/mocha/bin/mocha.js';
const SUITES = {
  Tests: [MOCHA, 'test/**/*.test.js', '--ignore', 'test/editor/**'],
  'Tests in VS Code': [MOCHA, 'test/editor/*.test.js'],
};

const total = { passed: 0, failed: 0, skipped: 0 };

function run(title, args, env) {
  console.log(`\n== ${title}`);
  return (
    spawnSync(process.execPath, args, {
      cwd: root,
      stdio: 'inherit',
      env: { ...process.env, ...env },
    }).status === 0
  );
}

for (const [title, args] of Object.entries(CHECKS)) if (!run(title, args)) total.failed++;
for (const [title, args] of Object.entries(SUITES)) {
  const counts = path.join(scratchFolder(), 'counts.json');
  const succeeded = run(title, args, { TEST_COUNTS: counts });
  const {
    passes = 0,
    failures = 0,
    pending = 0,
  } = fs.existsSync(counts) ? JSON.parse(fs.readFileSync(counts, 'utf8')) : {};
  total.passed += passes;
  total.failed += Math.max(failures, succeeded && passes + pending > 0 ? 0 : 1);
  total.skipped += pending;
}

console.log(
  `\n${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed > 0 ? 1 : 0;
