// Starts the command. Compiling it would take longer than most solves, so the build saves the
// bytecode, for the Node that built it. Any other Node compiles the source as usual.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const source = path.join(__dirname, 'command.cjs');
// V8's own check lets through another build of the same V8.
const bytecode = path.join(
  __dirname,
  `command-${process.version}-${process.platform}-${process.arch}.bytecode`,
);

const script = new Script(
  `(function (require, __filename, __dirname) {${fs.readFileSync(source, 'utf8')}\n})`,
  {
    // The bytecode holds this name, and must not tell where it was built.
    filename: path.basename(source),
    cachedData: fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined,
  },
);

// At the exit, it also holds the functions that were compiled when they were first called.
if (process.env.SECTREE_SAVE_BYTECODE)
  process.on('exit', () => fs.writeFileSync(bytecode, script.createCachedData()));

const run = script.runInThisContext() as (
  load: NodeJS.Require,
  file: string,
  folder: string,
) => void;
run(require, source, __dirname);
