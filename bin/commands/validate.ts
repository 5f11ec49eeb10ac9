import type { Command } from 'commander';
import { counted, printable } from '../../src/core/wording.ts';
import type { Problem } from '../../src/map/check/validator.ts';
import { ValidateStream } from '../../streams/validate-stream.ts';
import { type CommonFlags, defineCommand, INPUT, JSON_OUTPUT } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { listing } from '../listing.ts';
import { writeOutput } from '../output.ts';

function run(input: Input, flags: CommonFlags & { json?: boolean }): Promise<void> {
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
    totals: () => ({ valid: counts.error === 0, errors: counts.error, warnings: counts.warning }),
  });
  return writeOutput(
    flags.output,
    input
      .bytes()
      .pipeThrough(new ValidateStream({ limits: flags }))
      .pipeThrough(printer),
  );
}

export function define(program: Command): void {
  defineCommand(program, 'validate', 'List every problem in a map; exit with 1 if any is an error', [
    'wxx validate world.wxx',
    'wxx validate --json world.wxx | jq .problems',
  ])
    .argument(...INPUT)
    .option(...JSON_OUTPUT)
    .action((path: string | undefined, flags: CommonFlags) =>
      withInput(path, flags, (input) => run(input, flags)),
    );
}
