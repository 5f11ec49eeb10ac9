import { type Command, InvalidArgumentError } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { ReplaceTerrainStream } from '../../streams/edits/replace-terrain-stream.ts';
import { ReplaceTextStream } from '../../streams/edits/replace-text-stream.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { say, UsageError, warn } from '../terminal.ts';

type Pairs = Map<string, string>;

interface Flags extends MapOutputFlags {
  terrain?: Pairs;
  text?: Pairs;
}

function addPair(text: string, pairs: Pairs = new Map()): Pairs {
  const at = text.search(/(?<!\\)=/);
  if (at < 1) throw new InvalidArgumentError('It must be OLD=NEW. Write \\= for an equals sign in OLD.');
  return pairs.set(text.slice(0, at).replaceAll('\\=', '='), text.slice(at + 1));
}

async function run(input: Input, flags: Flags): Promise<void> {
  const stages = [
    ...(flags.terrain ? [new ReplaceTerrainStream(flags.terrain, { onWarning: warn })] : []),
    ...(flags.text ? [new ReplaceTextStream(flags.text, { onWarning: warn })] : []),
  ];
  if (stages.length === 0) throw new UsageError('Give --terrain OLD=NEW or --text OLD=NEW.');
  await writeRecords(
    stages.reduce((records, stage) => records.pipeThrough(stage), input.records()),
    flags,
    input.stats,
  );
  const reports = await Promise.all(stages.map((stage) => stage.report));
  say(`Changed ${describeTally(Object.assign({}, ...reports.map(({ changed }) => changed)))}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'replace', 'Replace a terrain, or words that people see', [
    'wxx replace world.wxx --terrain "Flat Swamp=Flat Farmland" -o drained.wxx',
    'wxx replace world.wxx --text "Glass Sea=Sea of Glass" -o world.wxx',
  ]);
  withMapOutput(command)
    .argument(...INPUT)
    .option('--terrain <old=new>', 'replace a terrain; may be repeated', addPair)
    .option('--text <old=new>', 'replace text in labels, titles, notes and lore; may be repeated', addPair)
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
