import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import which from 'which';

/** On Windows `npm` is a batch file, which only a shell can start; so Node runs npm's own script. */
function npmScript(env) {
  if (env.npm_execpath?.endsWith('npm-cli.js')) return env.npm_execpath;
  const launcher = fs.realpathSync(which.sync('npm', { path: env.PATH }));
  const beside = path.join(path.dirname(launcher), 'node_modules/npm/bin/npm-cli.js');
  return [launcher, beside].find((file) => file.endsWith('.js') && fs.existsSync(file));
}

/** Runs npm in a folder, with these variables added, and returns what it printed. */
export function npm(cwd, args, variables) {
  const env = { ...process.env, ...variables };
  const script = npmScript(env);
  const options = { cwd, env, encoding: 'utf8', stdio: 'pipe' };
  // A version manager's launcher may be a program, with no script beside it.
  if (!script) return execFileSync('npm', args, options);
  return execFileSync(process.execPath, [script, ...args], options);
}
