// `npm start`: prints the analysis of an example, and opens it in VS Code with the extension loaded.
import { spawnSync } from 'node:child_process';

const example = 'examples/webshop.sectree';

const { status } = spawnSync(process.execPath, ['dist/sectree.cjs', 'solve', example], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;

// Through a shell, because on Windows `code` is a script.
const root = process.platform === 'win32' ? '%CD%' : '$PWD';
const editor = spawnSync(`code --extensionDevelopmentPath="${root}" ${example}`, {
  shell: true,
  stdio: 'ignore',
});
console.log(
  editor.status === 0
    ? `\nOpened ${example} in VS Code.`
    : "\nTo see this in VS Code, put 'code' on the PATH, or run 'npm run package' and install the .vsix.",
);
