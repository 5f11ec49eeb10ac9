import type { Command } from 'commander';
import { type CreateMapOptions, createMap } from '../../src/model/create-map.ts';
import { streamMap } from '../../streams/whole-map.ts';
import { defineCommand, type MapOutputFlags, positive, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';

type Flags = MapOutputFlags & CreateMapOptions & { target?: string };

export function define(program: Command): void {
  const command = defineCommand(program, 'new', 'Write a new map of one terrain', [
    'wxx new --columns 40 --rows 30 --terrain "Water Sea" -o sea.wxx',
    'wxx new --columns 20 --rows 20 --orientation square --target 1.77 -o cellar.wxx',
  ]);
  withMapOutput(command)
    .requiredOption('--columns <n>', 'the width in cells', positive)
    .requiredOption('--rows <n>', 'the height in cells', positive)
    .option('--orientation <name>', 'columns (the default), rows or square', (name) => name.toUpperCase())
    .option('--terrain <name>', 'the terrain of every tile; Blank by default')
    .option('--target <version>', 'the version to write; 2.06 by default')
    .action((flags: Flags) =>
      writeRecords(streamMap(createMap({ ...flags, version: flags.target, limits: flags })), flags),
    );
}
