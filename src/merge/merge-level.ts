import { isShifted, likelyShifts } from '../compare/alignment.ts';
import { showNode } from '../compare/content.ts';
import { hashesOf, TileRuns } from '../compare/tile-hashes.ts';
import type { Waiting } from '../core/start-late.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import { reframeTiles, type TileArrays } from '../map/tiles/tile-column.ts';
import { frameAround, isSameFrame } from './frames.ts';
import type { MergeInput } from './merge-input.ts';
import { TileMerger } from './merge-tiles.ts';
import { eachVersion, SIDES, type Side, type Versions, whoChanged } from './three-way.ts';
import { TileChanges } from './tile-changes.ts';
import { type TerrainIds, TileView } from './tile-view.ts';

type Columns = Versions<TileColumnRecord | undefined>;

/** What a column holds besides its tiles. */
function extrasOf(record: TileColumnRecord | undefined): string {
  const { unknownAttributes = {}, unknownChildren = [] } = record ?? {};
  const attributes = Object.entries(unknownAttributes).map(
    ([name, text]) => `${name}=${JSON.stringify(text)}`,
  );
  return [...attributes.sort(), ...unknownChildren.map(showNode)].join(' ');
}

/**
 * The tiles of one view level in all three maps. They are gone through three times: to learn what each side did, which
 * decides the result's frame; to find the conflicts and the terrain, which the file needs before its tiles; and to
 * write them. Where all three have one frame, the first two passes are one.
 */
export class LevelMerger {
  readonly frames: Versions<Region>;
  readonly changes = { ours: new TileChanges(), theirs: new TileChanges() };
  /** Whether a side spells any column in another way than the base. */
  readonly respelled = { ours: false, theirs: false };
  /** The columns whose unknown content some side changed. */
  readonly extras: { column: number; shown: Versions<string> }[] = [];
  /** The second pass. */
  dryRun: TileMerger;
  #result: Region;
  readonly #inputs: Versions<MergeInput>;
  readonly #level: number;
  readonly #ids: TerrainIds;
  readonly #winner: Side;
  readonly #canvas: Region;
  readonly #views: Versions<TileView>;
  /** Of the columns that a side changed: their runs there, and in the base. */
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
    this.#canvas = frameAround(Object.values(frames));
    this.#result = this.#canvas;
    const allEarly = Object.values(inputs).every(({ context }) => context.era === 'early');
    this.#views = eachVersion(
      inputs,
      ({ context }, version) =>
        new TileView(frames[version], this.#canvas, context.terrain.names, ids, allEarly),
    );
    const runs = (): TileRuns => new TileRuns(this.#canvas.columns * this.#canvas.rows);
    this.#runs = { ours: [runs(), runs()], theirs: [runs(), runs()] };
    this.dryRun = this.#merger();
  }

  /** The first two passes over one column, for maps that are read side by side. */
  seeInStep(column: number, records: Versions<TileColumnRecord>): void {
    const tiles = this.#tilesOf(records);
    const printsIn = (version: keyof Columns): Int32Array =>
      hashesOf(records[version], this.#inputs[version].context.terrain.names);
    for (const side of this.#survey(column, records, tiles)) {
      const [base, own] = this.#runs[side];
      base.add(column, printsIn('base'));
      own.add(column, printsIn(side));
    }
    this.dryRun.merge(column, tiles);
  }

  /** After `seeInStep`: whether a side may have added at one edge what it cropped at the other. */
  get mayBeShifted(): boolean {
    return SIDES.some((side) =>
      likelyShifts(...this.#runs[side])
        .slice(0, 1)
        .some(isShifted),
    );
  }

  *survey(): Waiting<void> {
    for (const column of columnsOf(this.#canvas)) {
      const records = yield* this.#read(column);
      this.#survey(column, records, this.#tilesOf(records));
    }
  }

  *tryIn(result: Region): Waiting<void> {
    this.#result = result;
    this.dryRun = this.#merger();
    for (const column of columnsOf(this.#canvas))
      this.dryRun.merge(column, this.#tilesOf(yield* this.#read(column)));
  }

  /** A column of the result, counted from its left. `indexOf` gives a terrain's index in the result's table. */
  *column(at: number, indexOf: (id: number) => number, keepsEarlyField: boolean): Waiting<TileColumnRecord> {
    const result = this.#result;
    const records = yield* this.#read(result.column + at);
    const tiles = this.#tilesOf(records);
    const merged = this.#merger().merge(result.column + at, tiles);
    const { ours } = records;
    const sameRows = isSameFrame({ ...result, column: 0, columns: 0 }, { ...this.frames.ours, columns: 0 });
    const extrasChanger = whoChanged(this.#extrasIn(records));
    const extras =
      records[extrasChanger === 'clash' ? this.#winner : extrasChanger === 'theirs' ? 'theirs' : 'ours'] ??
      records.base;
    const own = ours && sameRows && merged === tiles.ours ? ours : this.#indexed(merged, indexOf);
    return {
      ...own,
      kind: 'tileColumn',
      column: at,
      earlyField: keepsEarlyField ? own.earlyField : undefined,
      unknownAttributes: extras?.unknownAttributes,
      unknownChildren: extras?.unknownChildren,
      source: sameRows ? ours?.source : undefined,
    };
  }

  #indexed(merged: TileArrays, indexOf: (id: number) => number): TileArrays {
    const tiles = reframeTiles(merged, this.#result.rows, this.#canvas.row - this.#result.row, 0);
    tiles.terrain.set(tiles.terrain.map(indexOf));
    return tiles;
  }

  /** Returns the sides that changed the column. */
  #survey(column: number, records: Columns, tiles: Versions<TileArrays>): Side[] {
    const shown = this.#extrasIn(records);
    if (whoChanged(shown) !== 'neither') this.extras.push({ column, shown });
    for (const side of SIDES)
      this.respelled[side] ||= records[side]?.source?.text !== records.base?.source?.text;
    return SIDES.filter((side) => this.changes[side].add(column, this.#canvas.row, tiles.base, tiles[side]));
  }

  #extrasIn(records: Columns): Versions<string> {
    return eachVersion(records, (record) => extrasOf(record ?? records.base));
  }

  #merger(): TileMerger {
    const fills = { ours: this.changes.ours.fill, theirs: this.changes.theirs.fill };
    return new TileMerger({
      canvas: this.#canvas,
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
    const of = (version: keyof Columns): Waiting<TileColumnRecord | undefined> =>
      this.#inputs[version].column(this.#level, column - this.frames[version].column);
    return { base: yield* of('base'), ours: yield* of('ours'), theirs: yield* of('theirs') };
  }
}

function columnsOf({ column, columns }: Region): number[] {
  return Array.from({ length: columns }, (_, at) => column + at);
}
