/** Flags that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, flagOf, type Limits } from '../src/core/limits.ts';
import { targetRelease } from '../src/map/schema/versions.ts';

import { type FormatName, formatsThatHold } from '../streams/output/formats.ts';

export const MAP_FORMATS = formatsThatHold('map', 'data');

/** Commander turns `--max-depth` into `maxDepth`, and so on, so parsed flags can be passed on as `Limits`. */
export interface CommonFlags extends Partial<Limits> {
  output?: string;
}

export interface MapOutputFlags extends CommonFlags {
  to?: FormatName;
  fast?: boolean;
}

export const INPUT = ['[file]', 'the map; stdin if absent or "-"'] as const;
export const FAST = ['--fast', 'compress faster, into a file about 5% larger'] as const;
export const JSON_OUTPUT = ['--json', 'print JSON'] as const;
export const ALLOW_LOSS = ['--allow-loss', 'drop what the version cannot hold, instead of failing'] as const;

export const LEVEL = ['--level <name>', 'the view level, such as CONTINENT; the first by default'] as const;
export const YES = ['-y, --yes', 'do not ask before replacing a map'] as const;
export const REGION = ['--region <region>', 'COLUMN,ROW,COLUMNS,ROWS, or two corners as CELL..CELL'] as const;
export const ORIENTATION = [
  '--orientation <name>',
  'columns (the default), rows or square',
  (name: string): string => name.toUpperCase(),
] as const;
export const NEW_TARGET = [
  '--target <version>',
  'the version to write, or classic or 2025; 2.06 by default',
  targetVersion,
] as const;
export const CELL_HELP =
  '\nA cell is COLUMN,ROW from 0, the number printed on the map (014.028), or the name of a place.';

export function limitsIn(flags: Partial<Limits>): Partial<Limits> {
  return Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, flags[name as keyof Limits]]));
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function integer(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text) || 0;
  throw new InvalidArgumentError('It must be a whole number.');
}

export function positive(text: string): number {
  if (integer(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be at least 1.');
}

export function targetVersion(text: string): string {
  const name = text.trim().toLowerCase();
  targetRelease(name);
  return name;
}

export function withMapOutput(command: Command): Command {
  const to = new Option('--to <format>', 'the format to write; by default from the extension of -o, or wxx');
  return command.addOption(to.choices(MAP_FORMATS)).option(...FAST);
}

/** Starts a command with -o and the limit flags, and with examples at the end of its help. */
export function defineCommand(
  program: Command,
  name: string,
  summary: string,
  examples: readonly string[],
  notes = '',
): Command {
  const command = program.command(name).description(summary);
  command.option('-o, --output <file>', 'write to this file, which changes only on success');
  for (const limit of Object.keys(DEFAULT_LIMITS))
    command.addOption(new Option(`${flagOf(limit)} <n>`).argParser(positive).hideHelp());
  return withExamples(command, examples, notes);
}

export function withExamples(command: Command, examples: readonly string[], notes = ''): Command {
  return command.addHelpText(
    'after',
    `${notes && `${notes}\n`}\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`,
  );
}
