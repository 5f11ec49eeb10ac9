/** Flags that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, LIMIT_UNITS, type Limits, limitFlag } from '../src/core/limits.ts';
import { grouped } from '../src/core/wording.ts';
import { targetRelease } from '../src/map/schema/versions.ts';

export const MAP_FORMATS = ['wxx', 'xml', 'json', 'ndjson', 'csv'] as const;
export type MapFormat = (typeof MAP_FORMATS)[number];

/** Commander names each limit's flag as the library names its option, so the flags are the limits. */
export interface CommonFlags extends Partial<Limits> {
  output?: string;
}

export interface MapOutputFlags extends CommonFlags {
  to?: MapFormat;
  fast?: boolean;
}

export const INPUT = ['[file]', 'the map; stdin if absent or "-"'] as const;
export const FAST = ['--fast', 'compress on several cores, into a file about 5% larger'] as const;
export const JSON_OUTPUT = ['--json', 'print JSON'] as const;
export const ALLOW_LOSS = ['--allow-loss', 'drop what the version cannot hold, instead of failing'] as const;

export function integer(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text) || 0;
  throw new InvalidArgumentError('It must be a whole number.');
}

export function positive(text: string): number {
  if (integer(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be at least 1.');
}

export function targetVersion(text: string): string {
  return targetRelease(text).version;
}

export function withMapOutput(command: Command): Command {
  const to = new Option('--to <format>', 'the format to write; by default from the extension of -o, or wxx');
  return command.addOption(to.choices(MAP_FORMATS)).option(...FAST);
}

/** Starts a command with the flags that all have, and with examples at the end of its help. */
export function defineCommand(
  program: Command,
  name: string,
  summary: string,
  examples: readonly string[],
): Command {
  const command = program.command(name).description(summary);
  command.option('-o, --output <file>', 'write to this file, which changes only on success');
  for (const [limit, unit] of Object.entries(LIMIT_UNITS)) {
    const description = `${unit} (${grouped(DEFAULT_LIMITS[limit as keyof Limits])})`;
    command.addOption(
      new Option(`${limitFlag(limit)} <n>`, description).argParser(positive).helpGroup('Limits:'),
    );
  }
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}
