/** What may be written where, so that no map is lost and no file gets a misleading extension. */
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { finalPath } from '../streams/node/replace-file.ts';
import { findFormat, formatOfPath } from '../streams/output/formats.ts';
import { isTerminal, STDOUT } from './descriptors.ts';
import { isStdout } from './output.ts';
import { fileFailure, UsageError } from './terminal.ts';

interface FormatNames {
  /** What a message calls the format. */
  description: string;
  extension: string;
}

const IRREGULAR_NAMES: Record<string, FormatNames> = {
  text: { description: 'a report', extension: 'txt' },
  report: { description: 'a report in JSON', extension: 'json' },
  wxx: { description: 'a .wxx map', extension: 'wxx' },
  md: { description: 'Markdown', extension: 'md' },
};

function namesOf(format: string): FormatNames {
  return IRREGULAR_NAMES[format] ?? { description: format.toUpperCase(), extension: format };
}

/** In big integers, because a file's id on NTFS does not fit a double. */
function statsOf(output: string | undefined): BigIntStats | undefined {
  try {
    return isStdout(output)
      ? fstatSync(STDOUT, { bigint: true })
      : statSync(output, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    throw fileFailure(error, `write ${output}`);
  }
}

/** Compares the files themselves, so that no link or redirection gets round it. */
export function isSameFile(output: string | undefined, input: BigIntStats | undefined): boolean {
  const target = input?.isFile() ? statsOf(output) : undefined;
  return target !== undefined && target.dev === input?.dev && target.ino === input.ino;
}

export function hasContent(output: string | undefined): boolean {
  const stats = isStdout(output) ? undefined : statsOf(output);
  return stats?.isFile() === true && stats.size > 0n;
}

export interface OutputPlan {
  output?: string | undefined;
  format: string;
  /** Whether `--to` named the format. */
  asked?: boolean;
  /** The formats that `--to` takes, if the command has it. */
  choices?: readonly string[];
  inputs?: readonly (BigIntStats | undefined)[];
}

/** Throws a usage error, which says what would work, for an output that would do harm or mislead. */
export function checkOutput(plan: OutputPlan): void {
  refuseBinaryOnTerminal(plan);
  if (findFormat(plan.format)?.holds !== 'map') refuseToReplaceMap(plan);
  refuseMisleadingExtension(plan);
}

function refuseBinaryOnTerminal({ output, format }: OutputPlan): void {
  if (isStdout(output) && findFormat(format)?.binary && isTerminal(STDOUT)) {
    throw new UsageError(
      'This output is binary, and would garble the terminal. Add -o FILE, or redirect it.',
    );
  }
}

/** An output from which no map can be read must replace neither an input nor a `.wxx` file. */
function refuseToReplaceMap(plan: OutputPlan): void {
  const { output } = plan;
  const { description } = namesOf(plan.format);
  if (replacesInput(plan)) {
    throw new UsageError(
      `That would replace the input with ${description}, from which no map can be read. ${suggestName(plan)}.`,
    );
  }
  if (isStdout(output)) return;
  const linksToMap = hasContent(output) && formatOfPath(finalPath(output)) === 'wxx';
  if (formatOfPath(output) === 'wxx' || linksToMap) {
    throw new UsageError(
      `${basename(output)} names a map, but this writes ${description}. ${suggestName(plan)}.`,
    );
  }
}

/** A file's extension must not be that of another format, unless `--to` has named the format. */
function refuseMisleadingExtension(plan: OutputPlan): void {
  const { output, format, asked, choices } = plan;
  if (isStdout(output) || asked) return;
  const { description, extension } = namesOf(format);
  const promised = formatOfPath(output);
  if (promised === undefined || promised === extension || (format === 'text' && promised === 'md')) return;
  // `decode` and `encode` have no `--to`, and may change their input's format in place.
  if (!choices && replacesInput(plan)) return;
  const ways = [suggestName(plan)];
  if (choices)
    ways.push(`this command writes ${choices.join(', ')}, and --to writes one of them under any name`);
  if (findFormat(promised)?.holds === 'picture')
    ways.push(`"wxx render" draws a map as ${promised.toUpperCase()}`);
  throw new UsageError(
    `${basename(output)} promises ${promised.toUpperCase()}, but this writes ${description}. ${ways.join('; ')}.`,
  );
}

function replacesInput({ output, inputs = [] }: OutputPlan): boolean {
  return inputs.some((input) => isSameFile(output, input));
}

/** Such as `Try -o world.svg`: the output's name, with the extension of its format. */
function suggestName(plan: OutputPlan): string {
  const path = plan.output ?? 'map';
  const ending = `.${namesOf(plan.format).extension}`;
  const stem = path.slice(0, path.length - extname(path).length);
  const isTaken = extname(path) === ending && replacesInput(plan);
  return `Try -o ${stem}${isTaken ? '-2' : ''}${ending}`;
}

/** For a command that prints a report, as text or with `--json`. */
export function checkReportOutput(
  { output, json }: { output?: string; json?: boolean },
  ...inputs: (BigIntStats | undefined)[]
): void {
  checkOutput({ output, format: json ? 'report' : 'text', inputs });
}
