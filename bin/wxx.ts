import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { WxxError } from '../src/core/error.ts';
import { DEFAULT_LIMITS, flagOf, LIMIT_UNITS, type Limits } from '../src/core/limits.ts';
import { grouped } from '../src/core/wording.ts';
import { STDOUT, writeStandard } from './descriptors.ts';
import { clearProgress, isClosedPipe, messageForUser, say, UsageError } from './terminal.ts';

/** Each command is loaded only if it may be needed, since most runs are over in a few milliseconds. */
const COMMANDS: Record<string, Record<string, () => Promise<{ define(program: Command): void }>>> = {
  'Look at a map:': {
    info: () => import('./commands/info.ts'),
    validate: () => import('./commands/validate.ts'),
    render: () => import('./commands/render.ts'),
    diff: () => import('./commands/diff.ts'),
    textconv: () => import('./commands/textconv.ts'),
  },
  'Run a hexcrawl:': {
    find: () => import('./commands/find.ts'),
    hex: () => import('./commands/hex.ts'),
    fog: () => import('./commands/fog.ts'),
    player: () => import('./commands/player.ts'),
    key: () => import('./commands/key.ts'),
    app: () => import('./commands/app.ts'),
  },
  'Make and change maps:': {
    new: () => import('./commands/new.ts'),
    import: () => import('./commands/import.ts'),
    resize: () => import('./commands/resize.ts'),
    paste: () => import('./commands/paste.ts'),
    replace: () => import('./commands/replace.ts'),
    repair: () => import('./commands/repair.ts'),
  },
  'Work with others:': {
    merge: () => import('./commands/merge.ts'),
    'git-setup': () => import('./commands/git-setup.ts'),
  },
  'Change the format:': {
    convert: () => import('./commands/convert.ts'),
    decode: () => import('./commands/decode.ts'),
    encode: () => import('./commands/encode.ts'),
  },
};

function afterHelp(): string {
  const limits = Object.entries(LIMIT_UNITS).map(
    ([limit, unit]) =>
      `  ${`${flagOf(limit)} <n>`.padEnd(26)}${unit} (${grouped(DEFAULT_LIMITS[limit as keyof Limits])})`,
  );
  return `
Limits, for every command that handles a map:
${limits.join('\n')}

Examples:
  wxx info world.wxx
  wxx render world.wxx -o world.png
  wxx player world.wxx -o handout.wxx
  wxx help fog`;
}

/** These commands exit with 1 for a result, such as "different", and so with 2 for any error. */
const USES_EXIT_1_AS_RESULT = ['diff', 'find', 'merge'];

/** Prints an error, and returns the exit code for it. */
function reportError(error: unknown, name: string): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (isClosedPipe(error)) return Number(process.exitCode ?? 0);
  const message = messageForUser(error);
  if (message !== undefined) say(message);
  else for (const line of `This is a bug in wxx. ${(error as Error).stack ?? error}`.split('\n')) say(line);
  // A WxxError that no input was blamed for comes from a flag.
  return error instanceof UsageError || error instanceof WxxError || USES_EXIT_1_AS_RESULT.includes(name)
    ? 2
    : 1;
}

async function main(name = ''): Promise<void> {
  const program = new Command('wxx')
    .description('Read, check, convert, edit and draw Worldographer maps.')
    .version(version)
    .addHelpText('after', afterHelp)
    .configureOutput({ writeOut: (text) => writeStandard(STDOUT, text) })
    .helpCommand(true)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  try {
    const known = Object.values(COMMANDS).some((group) => Object.hasOwn(group, name));
    for (const [heading, group] of Object.entries(COMMANDS)) {
      program.commandsGroup(heading);
      for (const [command, load] of Object.entries(group))
        if (!known || command === name) (await load()).define(program);
    }
    await program.parseAsync();
    clearProgress();
  } catch (error) {
    process.exitCode = reportError(error, name);
    // An input that is still open must not keep a failed command alive.
    if (!(error instanceof CommanderError)) process.exit();
  }
}

void main(process.argv[2]);
