import { type BigIntStats, existsSync, fstatSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { counted, printable } from '../../src/core/wording.ts';
import type { Problem } from '../../src/map/check/validator.ts';
import { streamOf } from '../../streams/plumbing/sources.ts';
import { ValidateStream } from '../../streams/records/validate-stream.ts';
import { STDIN } from '../descriptors.ts';
import { type CommonFlags, defineCommand, JSON_OUTPUT } from '../flags.ts';
import { eachInput, type Input } from '../input.ts';
import { listing } from '../listing.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';

type Flags = CommonFlags & { json?: boolean };

function problemsOf(input: Input, flags: Flags, named: boolean): ReadableStream<string> {
  const counts = { error: 0, warning: 0 };
  const printer = listing<Problem>(flags.json, {
    see({ severity }) {
      counts[severity]++;
      if (severity === 'error') process.exitCode = 1;
    },
    line({ severity, code, message, position: { line, column, offset } = {} }) {
      const place =
        line !== undefined ? `:${line}:${column}` : offset !== undefined ? ` at offset ${offset}` : '';
      return printable(`${input.name}${place}: ${severity}: ${message} [${code}]`);
    },
    summary: () =>
      `${printable(input.name)}: ${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')}`,
    key: 'problems',
    totals: () => ({
      ...(named && { file: input.name }),
      valid: counts.error === 0,
      errors: counts.error,
      warnings: counts.warning,
    }),
  });
  return input
    .bytes()
    .pipeThrough(new ValidateStream({ limits: input.limits }))
    .pipeThrough(printer);
}

function statsOfInput(path: string): BigIntStats | undefined {
  if (path === '-') return fstatSync(STDIN, { bigint: true });
  return existsSync(path) ? statSync(path, { bigint: true }) : undefined;
}

/** The JSON is one object, or a list for several files. */
async function run(paths: string[], flags: Flags): Promise<void> {
  const list = flags.json && paths.length > 1;
  for (const path of paths.length > 0 ? paths : ['-']) checkReportOutput(flags, statsOfInput(path));
  const { readable, writable } = new TransformStream<string, string>();
  const print = (stream: ReadableStream<string>): Promise<void> =>
    stream.pipeTo(writable, { preventClose: true, preventAbort: true });
  async function checkAll(): Promise<void> {
    let checked = 0;
    await eachInput(paths, flags, async (input) => {
      if (list) await print(streamOf([checked > 0 ? ',' : '[']));
      checked++;
      await print(problemsOf(input, flags, paths.length > 1));
    });
    if (checked === 0) process.exit();
    await streamOf(list ? [']\n'] : []).pipeTo(writable);
  }
  await Promise.all([writeOutput(flags.output, readable), checkAll()]);
}

export function define(program: Command): void {
  defineCommand(
    program,
    'validate',
    'List every problem in one or more maps; exit with 1 if any is an error',
    ['wxx validate world.wxx old.wxx', 'wxx validate --json world.wxx | jq .problems'],
  )
    .argument('[files...]', 'the maps; stdin if absent or "-"')
    .option(...JSON_OUTPUT)
    .action(run);
}
