/** Cells and regions in flags. A number or a name takes a first look at the map. */

import { namesIn, parseArea, regionsOf } from '../src/map/context/areas.ts';
import { CellFinder, type CellName, parseCell } from '../src/map/context/cell-finder.ts';
import type { Cell, Region } from '../src/map/space/geometry.ts';
import type { Input } from './input.ts';
import { UsageError } from './terminal.ts';

async function finderFor(input: Input, names: readonly CellName[], level?: string): Promise<CellFinder> {
  const finder = new CellFinder(names, { level });
  await input.makeRereadable();
  const reader = input.records(true).getReader();
  for (let step = await reader.read(); !step.done && !finder.done; step = await reader.read())
    finder.push(step.value);
  await reader.cancel();
  finder.end();
  return finder;
}

export async function cellIn(input: Input, text: string): Promise<Cell> {
  return parseCell(text) ?? (await finderFor(input, [text])).find(text);
}

export async function regionIn(
  input: Input,
  text: string | undefined,
  level?: string,
): Promise<Region | undefined> {
  if (text === undefined) return undefined;
  const area = parseArea(text);
  if (area !== 'all' && 'region' in area) return area.region;
  if (area !== 'all' && 'path' in area)
    throw new UsageError(
      'A region is COLUMN,ROW,COLUMNS,ROWS, such as 0,0,20,15, or two corners, such as 002.003..014.009.',
    );
  return regionsOf(area, await finderFor(input, namesIn(area), level))[0];
}
