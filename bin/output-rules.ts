/** What may be written where, so that no map is lost and no file's name lies. */
import { fstatSync, type Stats, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { finalPath } from '../streams/node/replace-file.ts';
import { findFormat, formatOfPath } from '../streams/output/formats.ts';
import { isTerminal, STDOUT } from './descriptors.ts';
import { isStdout } from './output.ts';
import { fileFailure, UsageError } from './terminal.ts';

/** The formats that are not called by their extension: what they are, and that extension. */
const KINDS: Record<string, [string, string]> = {
  text: ['a report', 'txt'],
  report: ['a report in JSON', 'json'],
  wxx: ['a .wxx map', 'wxx'],
  md: ['Markdown', 'md'],
};

function statsOf(output: string | undefined): Stats | undefined {
  try {
    return isStdout(output) ? fstatSync(STDOUT) : statSync(output, { throwIfNoEntry: false });
  } catch (error) {
    throw fileFailure(error, `write ${output}`);
  }
}

/** Compares the files themselves, so that no link or redirection gets round it. */
export function isSameFile(output: string | undefined, input: Stats | undefined): boolean {
  const target = input?.isFile() ? statsOf(output) : undefined;
  return target !== undefined && target.dev === input?.dev && target.ino === input.ino;
}

export function hasContent(output: string | undefined): boolean {
  const stats = isStdout(output) ? undefined : statsOf(output);
  return stats?.isFile() === true && stats.size > 0;
}

export interface OutputPlan {
  output?: string | undefined;
  format: string;
  /** Whether `--to` named the format. */
  asked?: boolean;
  /** The formats that `--to` takes, if the command has it. */
  choices?: readonly string[];
  inputs?: readonly (Stats | undefined)[];
}

/** Throws a usage error, which says what would work, for an output that would do harm or mislead. */
export function checkOutput({ output, format, asked, choices, inputs = [] }: OutputPlan): void {
  if (isStdout(output) && findFormat(format)?.binary && isTerminal(STDOUT)) {
    throw new UsageError(
      'This output is binary, and would garble the terminal. Add -o FILE, or redirect it.',
    );
  }
  const readable = findFormat(format)?.holds === 'map';
  const overInput = inputs.some((input) => isSameFile(output, input));
  const [what, extension] = KINDS[format] ?? [format.toUpperCase(), format];
  const path = output ?? 'map';
  const suggestion = `-o ${path.slice(0, path.length - extname(path).length)}${overInput && extname(path) === `.${extension}` ? '-2' : ''}.${extension}`;
  if (!readable && overInput)
    throw new UsageError(
      `That would replace the input with ${what}, from which no map can be read. Try ${suggestion}.`,
    );
  if (isStdout(output)) return;
  const promised = formatOfPath(output);
  if (
    !readable &&
    (promised === 'wxx' || (hasContent(output) && formatOfPath(finalPath(output)) === 'wxx'))
  ) {
    throw new UsageError(`${basename(output)} names a map, but this writes ${what}. Try ${suggestion}.`);
  }
  if (asked || promised === undefined || promised === extension || (format === 'text' && promised === 'md'))
    return;
  // `decode` and `encode` have no `--to`, and may change their input's format in place.
  if (overInput && !choices) return;
  const ways = [`Try ${suggestion}`];
  if (choices)
    ways.push(`this command writes ${choices.join(', ')}, and --to writes one of them under any name`);
  if (findFormat(promised)?.holds === 'picture')
    ways.push(`"wxx render" draws a map as ${promised.toUpperCase()}`);
  throw new UsageError(
    `${basename(output)} promises ${promised.toUpperCase()}, but this writes ${what}. ${ways.join('; ')}.`,
  );
}

/** For a command that prints a report, as text or with `--json`. */
export function checkReportOutput(
  { output, json }: { output?: string; json?: boolean },
  ...inputs: (Stats | undefined)[]
): void {
  checkOutput({ output, format: json ? 'report' : 'text', inputs });
}
