import type { Command } from 'commander';
import { type CreateMapOptions, createMap } from '../../src/model/create-map.ts';
import { streamMap } from '../../streams/records/whole-map.ts';
import {
  defineCommand,
  limitsIn,
  type MapOutputFlags,
  NEW_TARGET,
  ORIENTATION,
  positive,
  withMapOutput,
  YES,
} from '../flags.ts';
import { confirmNewMap, writeRecords } from '../formats.ts';
import { warn } from '../terminal.ts';

type Flags = MapOutputFlags & CreateMapOptions & { target?: string; yes?: boolean };

export function define(program: Command): void {
  const command = defineCommand(program, 'new', 'Write a new map of one terrain', [
    'wxx new --columns 40 --rows 30 --terrain "Water Sea" -o sea.wxx',
    'wxx new --columns 20 --rows 20 --orientation square --target 1.77 -o cellar.wxx',
  ]);
  withMapOutput(command)
    .requiredOption('--columns <n>', 'the width in cells', positive)
    .requiredOption('--rows <n>', 'the height in cells', positive)
    .option(...ORIENTATION)
    .option('--terrain <name>', 'the terrain of every tile; Blank by default')
    .option(...NEW_TARGET)
    .option(...YES)
    .action(async (flags: Flags) => {
      const { columns, rows, orientation, terrain, target } = flags;
      const map = createMap({
        columns,
        rows,
        orientation,
        terrain,
        version: target,
        limits: limitsIn(flags),
        onWarning: warn,
      });
      await confirmNewMap(flags);
      await writeRecords(streamMap(map), flags);
    });
}
