/** Lets a stage take cells and regions as the commands do: by a printed number, or by the name of a place. */

import type { Codec } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import { namesIn, parseArea, regionsOf } from '../../src/map/context/areas.ts';
import { CellFinder, type CellName } from '../../src/map/context/cell-finder.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { Cell, Region } from '../../src/map/space/geometry.ts';
import { stashRecord } from '../../src/model/two-pass.ts';
import { twoPass } from './side-input.ts';

export interface PreviewOption {
  /** A second stream of the same records. Without it, a cell that is given by a place's name makes the stage hold the map. */
  preview?: ReadableStream<MapRecord>;
}

/** A stage's options, in which the region may also be text. */
export type NamedRegion<Options> = Omit<Options, 'region'> &
  PreviewOption & {
    /** Only these cells: a `Region`, `COLUMN,ROW,COLUMNS,ROWS`, or two corners such as `002.003..Reedby`. */
    region?: Region | string;
  };

type Create<Known, O> = (known: Known) => Codec<MapRecord, O>;

function withoutPreview<Known, O>(
  { preview }: PreviewOption,
  known: Known,
  create: Create<Known, O>,
): Codec<MapRecord, O> {
  preview?.cancel().catch(() => {});
  return create(known);
}

/** Makes a codec once its region is known, which is at once unless that takes a look at the map. */
export function withRegion<O>(
  options: NamedRegion<LevelOptions>,
  create: Create<Region | undefined, O>,
): Codec<MapRecord, O> {
  if (typeof options.region !== 'string') return withoutPreview(options, options.region, create);
  const area = parseArea(options.region);
  if (area !== 'all' && 'region' in area) return withoutPreview(options, area.region, create);
  if (area !== 'all' && 'path' in area) {
    throw new WxxError(
      'INVALID_ARGUMENT',
      'A region is COLUMN,ROW,COLUMNS,ROWS, such as 0,0,20,15, or two corners, such as 002.003..014.009',
    );
  }
  const survey = new CellFinder(namesIn(area), options);
  return twoPass({ survey, edit: () => create(regionsOf(area, survey)[0]) }, options.preview, stashRecord);
}

/** The same for one cell, which may be off the map. */
export function withCell<O>(
  name: CellName,
  options: PreviewOption,
  create: Create<Cell, O>,
): Codec<MapRecord, O> {
  if (typeof name !== 'string') return withoutPreview(options, name, create);
  const survey = new CellFinder([name]);
  return twoPass({ survey, edit: () => create(survey.find(name)) }, options.preview, stashRecord);
}
