import { execFileSync } from 'node:child_process';

/** Runs git in a folder, whatever the user's own settings are. */
export function git(cwd, ...args) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    stdio: 'pipe',
    encoding: 'utf8',
  });
}

export function commitAll(cwd) {
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--no-verify', '--message', 'Change the model');
}
