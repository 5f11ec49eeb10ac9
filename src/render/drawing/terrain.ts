import { addTo } from '../../core/groups.ts';
import type { TileColumnRecord } from '../../map/schema/records.ts';
import type { Color, Point } from '../../map/schema/values.ts';
import type { Orientation } from '../../map/space/geometry.ts';
import type { Frame, Span } from '../frame.ts';
import { type Rgb, rgbOf } from '../look/colors.ts';
import { FOG, type TerrainLook, tileColor } from '../look/terrain-look.ts';
import { formatPoint, repeated } from '../path-data.ts';
import { type Box, inGroup, type Pen, type Steps, type Style } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { CELL_FILLS, cellOutline, sidesIn } from './cells.ts';
import type { Theme, Tile } from './theme.ts';

/** A faint seam shows between batches when a picture is scaled down, so all but huge maps are one batch. */
const BATCH_TILES = 40_000;
/** Beyond this many tiles, nobody sees a glyph, and a picture in colour leaves them out. */
export const MOST_GLYPH_TILES = 40_000;

export function hasDetail(frame: Frame, theme: Theme): boolean {
  return !theme.hasColor || frame.columns * frame.rows <= MOST_GLYPH_TILES;
}

/** Each lies at its own height among the layers. */
export type Ground = 'water' | 'land' | 'fog';

function groundOf({ look }: Tile): Ground {
  if (look === FOG) return 'fog';
  return look.low ? 'water' : 'land';
}

/** Blank lies as low as water, but land that ends at it has no shore. */
function isWater(tile: Tile): boolean {
  return groundOf(tile) === 'water' && tile.look.glyph !== 'outline';
}

export function tileOf(look: TerrainLook, icy = false, own?: Color | null): Tile {
  return { look, color: tileColor(look, icy, own), icy, own: own?.a ? rgbOf(own) : undefined };
}

/** Fills the cells of each kind of tile as one path, which leaves no seam between them, and adds their glyphs. */
export function drawTiles(
  pen: Pen,
  batch: readonly (readonly [Tile, Point[]])[],
  { theme, orientation, glyphs }: { theme: Theme; orientation: Orientation; glyphs: boolean },
): void {
  for (const [tile, centers] of batch)
    pen.path(repeated(CELL_FILLS[orientation], centers), theme.ground(tile));
  if (!glyphs) return;
  const outline = cellOutline(orientation);
  for (const [tile, centers] of batch) {
    for (const { path, style } of theme.glyph(tile, outline)) pen.stamp(path, centers, style);
  }
}

/** Draws something now, out of sight, and gives the function that shows it. */
export type Recorder = (draw: (pen: Pen) => void) => () => void;

interface Batch {
  columns: Span;
  rows: Span;
}

/** What is drawn of a batch at one height: a kind of ground, or one stroke of the shore. */
type Pass = Ground | Style;

/** The tiles of a frame, at about a byte each. They come by column, and are drawn by layer and by band. */
export class Terrain {
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #batchColumns: number;
  /** For each cell of a column, the number of its kind of tile. */
  readonly #columns = new Map<number, Uint8Array | Uint32Array>();
  readonly #kinds: Tile[] = [];
  readonly #grounds: Ground[] = [];
  readonly #numbers = new Map<TerrainLook, Map<Rgb, number>>();
  readonly #recorder: Recorder | undefined;
  readonly #recorded = new Map<Pass, (() => void)[]>();
  #firstUnrecorded: number;

  /** With a `recorder`, each batch is drawn as soon as it is whole, and its tiles are forgotten. */
  constructor(scene: Scene, frame: Frame, theme: Theme, recorder?: Recorder) {
    this.#scene = scene;
    this.#frame = frame;
    this.#theme = theme;
    this.#batchColumns = Math.ceil(BATCH_TILES / frame.rows);
    this.#recorder = recorder;
    this.#firstUnrecorded = frame.column;
  }

  add(record: TileColumnRecord): void {
    const frame = this.#frame;
    const numbers: number[] = [];
    this.#scene.paintColumn(record, frame, (row, look, color) => {
      const known = this.#numbers.get(look)?.get(color);
      if (known !== undefined) numbers.push(known);
      else if (look === FOG) numbers.push(this.#addKind(tileOf(FOG)));
      else numbers.push(this.#addKind(tileOf(look, record.icy[row] === 1, record.colors.get(row))));
    });
    if (numbers.length === 0) return;
    this.#columns.set(
      record.column,
      this.#kinds.length > 256 ? new Uint32Array(numbers) : new Uint8Array(numbers),
    );
    // The shore of a batch depends on the column after it.
    if (this.#recorder && record.column >= this.#firstUnrecorded + this.#batchColumns)
      this.#record(this.#recorder);
  }

  /** Whether any cell shows this terrain. One that lies only under fog is not shown. */
  shows(look: TerrainLook): boolean {
    return this.#numbers.has(look);
  }

  *draw(pen: Pen, view: Box, ground: Ground): Steps {
    if (!this.#grounds.includes(ground)) return;
    if (ground === 'land' && this.#grounds.includes('water')) {
      for (const { opacity, style } of this.#theme.shore)
        yield* inGroup(pen, { opacity }, this.#drawPass(pen, view, style));
    }
    yield* this.#drawPass(pen, view, ground);
  }

  #addKind(tile: Tile): number {
    const number = this.#kinds.push(tile) - 1;
    this.#theme.see?.(tile);
    this.#grounds.push(groundOf(tile));
    this.#numbers.set(tile.look, (this.#numbers.get(tile.look) ?? new Map()).set(tile.color, number));
    return number;
  }

  #record(recorder: Recorder): void {
    const { row, rows } = this.#frame;
    const columns = { from: this.#firstUnrecorded, to: this.#firstUnrecorded + this.#batchColumns };
    const passes: Pass[] = ['water', 'land', 'fog', ...this.#theme.shore.map(({ style }) => style)];
    for (const pass of passes) {
      const show = recorder((pen) =>
        this.#drawBatch(pen, { columns, rows: { from: row, to: row + rows } }, pass),
      );
      addTo(this.#recorded, pass, show);
    }
    for (let column = columns.from - 1; column < columns.to - 1; column++) this.#columns.delete(column);
    this.#firstUnrecorded = columns.to;
  }

  /** Batches part at the same columns in every view. */
  *#drawPass(pen: Pen, view: Box, pass: Pass): Steps {
    for (const show of this.#recorded.get(pass) ?? []) show();
    const { columns, rows } = this.#frame.cellsIn(view);
    for (let first = this.#firstUnrecorded; first < columns.to; first += this.#batchColumns) {
      const span = {
        from: Math.max(first, columns.from),
        to: Math.min(first + this.#batchColumns, columns.to),
      };
      this.#drawBatch(pen, { columns: span, rows }, pass);
      yield;
    }
  }

  #drawBatch(pen: Pen, batch: Batch, pass: Pass): void {
    if (typeof pass === 'string') this.#drawGround(pen, batch, pass);
    else this.#drawShore(pen, batch, pass);
  }

  #drawGround(pen: Pen, batch: Batch, ground: Ground): void {
    const [frame, theme] = [this.#frame, this.#theme];
    const centers = new Map<number, Point[]>();
    this.#eachCell(batch, ground, (column, row, number) => {
      const center = frame.centerOf(column, row);
      addTo(centers, number, center);
    });
    // Cells overlap a little, so their order must not depend on which of them are in view.
    const inOrder = [...centers].sort(([a], [b]) => a - b);
    const tiles = inOrder.map(([number, points]) => [this.#kinds[number] as Tile, points] as const);
    drawTiles(pen, tiles, {
      theme,
      orientation: frame.geometry.orientation,
      glyphs: hasDetail(frame, theme),
    });
  }

  /** The sides between land and water. */
  #drawShore(pen: Pen, batch: Batch, style: Style): void {
    const frame = this.#frame;
    const sidesOf = sidesIn(frame);
    let path = '';
    this.#eachCell(batch, 'land', (column, row) => {
      for (const side of sidesOf(column, row)) {
        const beyond = this.#columns.get(column + side.column)?.[row + side.row - frame.row];
        if (beyond !== undefined && isWater(this.#kinds[beyond] as Tile))
          path += `M${formatPoint(frame.centerOf(column, row))}${side.path}`;
      }
    });
    if (path) pen.path(path, style);
  }

  #eachCell(
    { columns, rows }: Batch,
    ground: Ground,
    visit: (column: number, row: number, number: number) => void,
  ): void {
    for (let column = columns.from; column < columns.to; column++) {
      const numbers = this.#columns.get(column);
      for (let row = rows.from; numbers && row < rows.to; row++) {
        const number = numbers[row - this.#frame.row] as number;
        if (this.#grounds[number] === ground) visit(column, row, number);
      }
    }
  }
}
