import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { WxxError } from '../src/core/error.ts';
import { clearProgress, Failure, say, UsageError } from './terminal.ts';

/** Each command is loaded only if it may be needed, since most runs are over in a few milliseconds. */
const COMMANDS: Record<string, () => Promise<{ define(program: Command): void }>> = {
  info: () => import('./commands/info.ts'),
  validate: () => import('./commands/validate.ts'),
  decode: () => import('./commands/decode.ts'),
  encode: () => import('./commands/encode.ts'),
  convert: () => import('./commands/convert.ts'),
  render: () => import('./commands/render.ts'),
  player: () => import('./commands/player.ts'),
  resize: () => import('./commands/resize.ts'),
  paste: () => import('./commands/paste.ts'),
  replace: () => import('./commands/replace.ts'),
  new: () => import('./commands/new.ts'),
  repair: () => import('./commands/repair.ts'),
  diff: () => import('./commands/diff.ts'),
  textconv: () => import('./commands/textconv.ts'),
};

const EXAMPLES = `
Examples:
  wxx info world.wxx
  wxx render world.wxx -o world.svg
  wxx player world.wxx -o handout.wxx
  wxx help resize`;

function exitCodeOf(error: unknown, name: string): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return Number(process.exitCode ?? 0);
  if (error instanceof WxxError) say(`${error.message} [${error.code}]`);
  else if (error instanceof Failure || error instanceof UsageError) say(error.message);
  else for (const line of `This is a bug in wxx. ${(error as Error).stack ?? error}`.split('\n')) say(line);
  // A WxxError that no input was blamed for comes from a flag. For diff, 1 means only "different".
  return error instanceof UsageError || error instanceof WxxError || name === 'diff' ? 2 : 1;
}

async function main(name = ''): Promise<void> {
  const program = new Command('wxx')
    .description('Read, check, convert, edit and draw Worldographer maps.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  try {
    const needed = Object.entries(COMMANDS).filter(
      ([command]) => command === name || !Object.hasOwn(COMMANDS, name),
    );
    for (const [, load] of needed) (await load()).define(program);
    await program.parseAsync();
    clearProgress();
  } catch (error) {
    process.exitCode = exitCodeOf(error, name);
    // An input that is still open must not keep a failed command alive.
    if (!(error instanceof CommanderError)) process.exit();
  }
}

void main(process.argv[2]);
