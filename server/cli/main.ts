// The `sectree` command. Each command's code is loaded only when it runs.
import { InputError } from '../files/input-error';
import '../threads/assertion-switch';
import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_EPSILON, isEpsilon, isShare, METHOD_NAMES } from '../analysis/settings';
import { ROLES } from '../input/options';
import { FORMATS } from '../render/formats';
import { amount, column, estimate, nameInNfc, numberThat, repeated } from './arguments';
import type { CheckOptions } from './check';
import type { DiffOptions } from './diff';
import type { ExportOptions } from './export';
import type { ImportFileOptions } from './import';
import { complain } from './io/write';
import type { SolveOptions } from './solve';
import { DONE, UNUSABLE, type ExitStatus } from './status';

const DEFAULT_TIME_LIMIT = 60;

const share = numberThat(isShare, 'a percentage above 0 and up to 100');

function timeLimit(scope: string): Option {
  return new Option('--time-limit <seconds>', `for ${scope}, or 0 for none; then bounds`)
    .argParser(numberThat((seconds) => seconds >= 0, 'a number of seconds'))
    .default(DEFAULT_TIME_LIMIT);
}

function exitWith(status: ExitStatus): void {
  process.exitCode = status;
}

const program = new Command('sectree')
  .description('Finds the worst attack on a layered system, and the best defense against it.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help for the options.')
  .addHelpText(
    'after',
    '\nExit status: 0 done; 1 a check did not pass; 2 the input or the call is unusable.',
  );

program
  .command('solve')
  .description("each attacker's optimal attack and best edge, the plans and the requirements")
  .argument('<file>', 'a .sectree file, or - for standard input')
  .option('--json', 'print JSON')
  .option('--system <name>', 'only this system', nameInNfc)
  .option('--attacker <name>', 'only this attacker', nameInNfc)
  .option('--budget <amount>', 'try another budget', amount)
  .addOption(
    new Option('--only <part>', 'the attack; it and the best edge; or the plans').choices([
      'attack',
      'edge',
      'defense',
    ]),
  )
  .option('--edges', 'also every edge that can be sealed, best first')
  .option('--curve', 'also the optimal prize at every budget')
  .option('--controls', 'also what each control saves on its own')
  .option('--frontier', 'also the least loss for every sum spent, with its plan')
  .option('--sensitivity', "also which ranges are worth measuring, and each plan's next jump")
  .option(
    '--share <percent>',
    'also the least budget that takes this share of the prize',
    repeated((text) => share(text.replace(/%$/, ''))),
  )
  .addOption(
    new Option('--method <name>', "the algorithm; all but auto are the paper's")
      .choices(METHOD_NAMES)
      .default('auto'),
  )
  .option(
    '--epsilon <e>',
    'the error that fptas may make',
    numberThat(isEpsilon, 'above 0 and below 1'),
    DEFAULT_EPSILON,
  )
  .addOption(timeLimit('the whole run'))
  .action(async (file: string, options: SolveOptions) =>
    exitWith(await (await import('./solve')).solve(file, options)),
  );

program
  .command('check')
  .description('the diagnostics of files or folders, for CI')
  .argument('<paths...>', 'files, folders, or - for standard input')
  .addOption(
    new Option('--format <format>', 'how to print them')
      .choices(['text', 'json', 'sarif'])
      .default('text'),
  )
  .option('--strict', 'fail on any warning too')
  .addOption(timeLimit('each file'))
  .action(async (paths: string[], options: CheckOptions) =>
    exitWith(await (await import('./check')).check(paths, options)),
  );

program
  .command('diff')
  .description('what a change does to the losses, the requirements and the plans')
  .usage('[options] <old> <new>, or [options] --git <ref> <file>')
  .argument('<files...>', 'the old and the new file; with --git, only the new one')
  .option('--git <ref>', 'compare with the file and its parts as they were at this commit')
  .addOption(
    new Option('--format <format>', 'how to print the changes')
      .choices(['text', 'markdown', 'json'])
      .default('text'),
  )
  .option('--fail-on-rise', 'fail if a loss rises, or a requirement no longer holds')
  .addOption(timeLimit('the whole run'))
  .action(async (files: string[], options: DiffOptions) =>
    exitWith(await (await import('./diff')).diff(files, options)),
  );

program
  .command('format')
  .description('format files or folders in place')
  .argument('<paths...>', 'files, folders, or - for standard input')
  .option('--check', 'change nothing, and fail if a file is not formatted')
  .action(async (paths: string[], options: { check?: boolean }) =>
    exitWith(await (await import('./format')).formatFiles(paths, options)),
  );

program
  .command('export')
  .description('a diagram, a report or a table')
  .argument('<file>', 'a .sectree file, or - for standard input')
  .addOption(
    new Option('--to <format>', 'what to make').choices(Object.keys(FORMATS)).makeOptionMandatory(),
  )
  .option('-o, --output <file>', 'write here, not to standard output')
  .option('--system <name>', 'only this system', nameInNfc)
  .option('--attacker <name>', 'show this attacker, not the one who takes most', nameInNfc)
  .option('--plan <plan>', 'lead with this plan: its label, letter or number', nameInNfc)
  .addOption(timeLimit('the whole run'))
  .action(async (file: string, options: ExportOptions) =>
    exitWith(await (await import('./export')).exportFile(file, options)),
  );

program
  .command('import')
  .description('a threat model, or tables of layers and links, as a .sectree file')
  .argument('<files...>', 'CSV or .xlsx; or Threat Dragon, Threagile or OTM in JSON or YAML; or -')
  .option(
    '--column <role=header>',
    `which column plays a role: ${ROLES.join(', ')}`,
    repeated(column),
  )
  .option(
    '--estimate <name=amount>',
    'the value of a named estimate; * for all the rest',
    repeated(estimate),
  )
  .option('--entry <name>', 'a layer that the outside reaches', repeated(nameInNfc))
  .option('--both-ways', 'every link of the tables runs both ways')
  .option('--sheet <name>', 'a sheet of a workbook to read', repeated(nameInNfc))
  .option('--budget <amount>', "the attacker's budget", amount)
  .option('-o, --output <file>', 'write here, not to standard output')
  .option('--part', 'write a part to include, which the next import may replace')
  .option('--force', 'replace the output file if it exists')
  .addOption(
    new Option('--decimal <mark>', 'the decimal mark, where the sheet leaves it open').choices([
      'point',
      'comma',
    ]),
  )
  .option('--encoding <name>', 'the code page of a file that is not Unicode')
  .action(async (files: string[], options: ImportFileOptions) =>
    exitWith(await (await import('./import')).importModel(files, options)),
  );

program
  .command('lsp')
  .description('the language server, on standard input and output')
  .option('--stdio', 'accepted, and the default')
  .option('--clientProcessId <id>', 'exit when this process does')
  // The server is a bundle of its own, and starts as it is loaded.
  .action(() => void createRequire(__filename)('./server.cjs'));

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) complain([`The output could not be written: ${error.message}`]);
    process.exit(UNUSABLE);
  });
}

// Left to guess, commander takes Electron run as Node for an app, and this script for a command.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof InputError) complain(error.lines);
  else if (!(error instanceof CommanderError)) console.error(error);
  exitWith(error instanceof CommanderError && error.exitCode === 0 ? DONE : UNUSABLE);
});
