/**
 * Merges the tiles of one view level. It goes through them three times:
 *
 * 1. `survey` learns what each side changed, which decides the size of the result.
 * 2. `tryOut` is a dry run. It finds the conflicts and the terrain, which a file needs before its tiles.
 * 3. `mergedColumn` merges each column again, to write it.
 *
 * For large maps of one size, `surveyAndTryOut` makes the first two passes while the maps are being read.
 */

import { isShifted, likelyShifts } from '../compare/alignment.ts';
import { showNode } from '../compare/content.ts';
import { hashesOf, TileRuns } from '../compare/tile-hashes.ts';
import type { Waiting } from '../core/start-late.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import { reframeTiles, type TileArrays } from '../map/tiles/tile-column.ts';
import type { Reveals } from '../secrets/reveals.ts';
import { frameAround } from './frames.ts';
import type { MergeInput } from './merge-input.ts';
import { TileMerger } from './merge-tiles.ts';
import { eachVersion, SIDES, type Side, type Version, type Versions, whoChanged } from './three-way.ts';
import { TileSurvey } from './tile-survey.ts';
import { type TerrainIds, TileView } from './tile-view.ts';

/** One column in each map. It is `undefined` in a map that does not reach so far. */
type Columns = Versions<TileColumnRecord | undefined>;

/** How the result spells its tiles. */
export interface TileFormat {
  /** For each terrain id, its index in the result's table. */
  indexes: readonly number[];
  /** Whether its tiles have the extra field of version 1.195. */
  hasEarlyField: boolean;
}

/** A column's attributes and children that we do not know, as text. A map that lacks the column did not change them. */
function extrasOf(columns: Columns): Versions<string> {
  return eachVersion(columns, (record) => {
    const { unknownAttributes = {}, unknownChildren = [] } = record ?? columns.base ?? {};
    const attributes = Object.entries(unknownAttributes).map(
      ([name, text]) => `${name}=${JSON.stringify(text)}`,
    );
    return [...attributes.sort(), ...unknownChildren.map(showNode)].join(' ');
  });
}

function columnIndexesOf({ column, columns }: Region): number[] {
  return Array.from({ length: columns }, (_, at) => column + at);
}

export class LevelMerger {
  readonly frames: Versions<Region>;
  readonly changes = { ours: new TileSurvey(), theirs: new TileSurvey() };
  /** Whether any column of ours has another source text than in the base. */
  isOursRespelled = false;
  /** The columns whose unknown content a side changed. */
  readonly extras: { column: number; shown: Versions<string> }[] = [];
  /** What the second pass found. */
  dryRun: TileMerger;
  #result: Region;
  readonly #inputs: Versions<MergeInput>;
  readonly #level: number;
  readonly #ids: TerrainIds;
  readonly #winner: Side;
  /** The frame around all three maps. */
  readonly #bounds: Region;
  readonly #views: Versions<TileView>;
  /** For `mayBeShifted`: the runs of tiles in the columns that each side changed, in the base and in that side. */
  readonly #runs: Record<Side, [base: TileRuns, own: TileRuns]>;

  constructor(
    inputs: Versions<MergeInput>,
    level: number,
    frames: Versions<Region>,
    ids: TerrainIds,
    winner: Side,
  ) {
    this.frames = frames;
    this.#inputs = inputs;
    this.#level = level;
    this.#ids = ids;
    this.#winner = winner;
    this.#bounds = frameAround(Object.values(frames));
    this.#result = this.#bounds;
    const allEarly = Object.values(inputs).every(({ context }) => context.era === 'early');
    this.#views = eachVersion(
      inputs,
      ({ context }, version) =>
        new TileView(frames[version], this.#bounds, context.terrain.names, ids, allEarly),
    );
    const runs = (): TileRuns => new TileRuns(this.#bounds.columns * this.#bounds.rows);
    this.#runs = { ours: [runs(), runs()], theirs: [runs(), runs()] };
    this.dryRun = this.#newMerger();
  }

  surveyAndTryOut(column: number, records: Versions<TileColumnRecord>): void {
    const tiles = this.#tilesOf(records);
    const hashesIn = (version: Version): Int32Array =>
      hashesOf(records[version], this.#inputs[version].context.terrain.names);
    for (const side of this.#surveyColumn(column, records, tiles)) {
      const [base, own] = this.#runs[side];
      base.add(column, hashesIn('base'));
      own.add(column, hashesIn(side));
    }
    this.dryRun.merge(column, tiles);
  }

  /** After `surveyAndTryOut`: whether a side may have kept its size by adding at one edge what it cropped at the other. */
  get mayBeShifted(): boolean {
    return SIDES.some((side) =>
      likelyShifts(...this.#runs[side])
        .slice(0, 1)
        .some(isShifted),
    );
  }

  *survey(): Waiting<void> {
    for (const column of columnIndexesOf(this.#bounds)) {
      const records = yield* this.#read(column);
      this.#surveyColumn(column, records, this.#tilesOf(records));
    }
  }

  *tryOut(result: Region): Waiting<void> {
    this.#result = result;
    this.dryRun = this.#newMerger();
    for (const column of columnIndexesOf(this.#bounds))
      this.dryRun.merge(column, this.#tilesOf(yield* this.#read(column)));
  }

  /** `at` counts from the left of the result. */
  *mergedColumn(
    at: number,
    { indexes, hasEarlyField }: TileFormat,
    reveals: Reveals,
  ): Waiting<TileColumnRecord> {
    const result = this.#result;
    const records = yield* this.#read(result.column + at);
    const tiles = this.#tilesOf(records);
    const merged = this.#newMerger().merge(result.column + at, tiles, (row) =>
      reveals.tile({ column: at, row: row - result.row }),
    );
    // If the result has our rows, our column lends its spelling. If it has our tiles too, it is used as it is.
    const ours = result.row === 0 && result.rows === this.frames.ours.rows ? records.ours : undefined;
    const own = ours && merged === tiles.ours ? ours : this.#inResultFormat(merged, indexes);
    const changer = whoChanged(extrasOf(records));
    const extras =
      records[changer === 'clash' ? this.#winner : changer === 'theirs' ? 'theirs' : 'ours'] ?? records.base;
    return {
      ...own,
      kind: 'tileColumn',
      column: at,
      earlyField: hasEarlyField ? own.earlyField : undefined,
      unknownAttributes: extras?.unknownAttributes,
      unknownChildren: extras?.unknownChildren,
      source: ours?.source,
    };
  }

  /** With the rows of the result, and its terrain indexes in place of ids. */
  #inResultFormat(merged: TileArrays, indexes: readonly number[]): TileArrays {
    const tiles = reframeTiles(merged, this.#result.rows, this.#bounds.row - this.#result.row, 0);
    tiles.terrain.set(tiles.terrain.map((id) => indexes[id] as number));
    return tiles;
  }

  /** Returns the sides that changed the column's tiles. */
  #surveyColumn(column: number, records: Columns, tiles: Versions<TileArrays>): Side[] {
    const shown = extrasOf(records);
    if (whoChanged(shown) !== 'neither') this.extras.push({ column, shown });
    this.isOursRespelled ||= records.ours?.source?.text !== records.base?.source?.text;
    return SIDES.filter((side) => this.changes[side].add(column, this.#bounds.row, tiles.base, tiles[side]));
  }

  #newMerger(): TileMerger {
    const fills = { ours: this.changes.ours.fill, theirs: this.changes.theirs.fill };
    return new TileMerger({
      bounds: this.#bounds,
      result: this.#result,
      fills,
      ids: this.#ids,
      winner: this.#winner,
    });
  }

  #tilesOf(records: Columns): Versions<TileArrays> {
    return eachVersion(records, (record, version) => this.#views[version].of(record));
  }

  *#read(column: number): Waiting<Columns> {
    const of = (version: Version): Waiting<TileColumnRecord | undefined> =>
      this.#inputs[version].column(this.#level, column - this.frames[version].column);
    return { base: yield* of('base'), ours: yield* of('ours'), theirs: yield* of('theirs') };
  }
}
