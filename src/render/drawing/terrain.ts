import { addTo } from '../../core/groups.ts';
import type { TileColumnRecord } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Orientation } from '../../map/space/geometry.ts';
import type { Frame, Span } from '../frame.ts';
import { FOG, isWater, type TerrainLook, type TileLook } from '../look/terrain-look.ts';
import { formatPoint, repeated } from '../path-data.ts';
import { type Box, inGroup, type Pen, type Steps, type Style } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { CELL_FILLS, cellOutline, sidesIn } from './cells.ts';
import type { EdgeStroke, Theme } from './theme.ts';

/** A faint seam shows between batches when a picture is scaled down, so only huge maps have more than one. */
const BATCH_TILES = 40_000;
/** Beyond this many tiles, nobody sees a glyph, and a picture in colour leaves them out. */
export const MOST_GLYPH_TILES = 40_000;

/** Whether glyphs and textures are drawn. */
export function hasDetail(frame: Frame, theme: Theme): boolean {
  return !theme.hasColor || frame.columns * frame.rows <= MOST_GLYPH_TILES;
}

/** The three kinds of tile, each of which is drawn at its own height among the layers. */
export type Ground = 'water' | 'land' | 'fog';
const GROUNDS: readonly Ground[] = ['water', 'land', 'fog'];

function groundOf({ terrain }: TileLook): Ground {
  if (terrain === FOG) return 'fog';
  return terrain.low ? 'water' : 'land';
}

/** The cells that have one look. */
export interface TileGroup {
  look: TileLook;
  centers: Point[];
  /** The cells that show the glyph. @default centers */
  glyphCenters?: Point[];
}

/** Fills each group as one path, which leaves no seam between its cells, and then adds the glyphs. */
export function drawTiles(
  pen: Pen,
  groups: readonly TileGroup[],
  theme: Theme,
  orientation: Orientation,
  hasGlyphs = true,
): void {
  for (const { look, centers } of groups)
    pen.path(repeated(CELL_FILLS[orientation], centers), theme.ground(look));
  if (hasGlyphs) drawGlyphs(pen, groups, theme, orientation);
}

function drawGlyphs(pen: Pen, groups: readonly TileGroup[], theme: Theme, orientation: Orientation): void {
  const outline = cellOutline(orientation);
  for (const { look, centers, glyphCenters = centers } of groups) {
    for (const { path, style } of theme.glyph(look, outline)) pen.stamp(path, glyphCenters, style);
  }
}

/** Writes part of a drawing at once but invisibly, as SVG's `defs` can. Each method gives the function that shows it. */
export interface Recorder {
  record(draw: (pen: Pen) => void): () => void;
  /** The paint comes later, since the colour of a custom terrain is at the end of the file. */
  recordOutline(path: string): (style: Style) => void;
}

interface Batch {
  columns: Span;
  rows: Span;
}

/** The line around one kind of ground, where it meets the tiles that `borders` accepts. */
interface Edge {
  ground: Ground;
  borders(neighbour: TileLook): boolean;
  stroke: EdgeStroke;
}

/** One trip over all batches draws one kind of ground, or one stroke of an edge. */
type Pass = Ground | Edge;

/** The tiles of a frame, at about a byte each. They come by column, and are drawn by layer and by band. */
export class Terrain {
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #batchColumns: number;
  /** For each cell of a column, the index of its look in `scene.tileLooks`. */
  readonly #columns = new Map<number, Uint8Array | Uint32Array>();
  /** By the same index. It is empty for a look that no cell of the frame has. */
  readonly #grounds: Ground[] = [];
  readonly #shown = new Set<TerrainLook>();
  readonly #shore: Edge[];
  readonly #fogEdge: Edge[];
  readonly #recorder: Recorder | undefined;
  readonly #recorded = new Map<Pass, (() => void)[]>();
  #firstUnrecorded: number;

  /** With a `recorder`, each batch is written as soon as it is whole, and its tiles are forgotten. */
  constructor(scene: Scene, frame: Frame, theme: Theme, recorder?: Recorder) {
    this.#scene = scene;
    this.#frame = frame;
    this.#theme = theme;
    this.#batchColumns = Math.ceil(BATCH_TILES / frame.rows);
    this.#recorder = recorder;
    this.#firstUnrecorded = frame.column;
    this.#shore = theme.shore.map((stroke) => ({
      ground: 'land',
      borders: ({ terrain }) => isWater(terrain),
      stroke,
    }));
    this.#fogEdge = theme.fogEdge.map((stroke) => ({
      ground: 'fog',
      borders: ({ terrain }) => terrain !== FOG,
      stroke,
    }));
  }

  add(record: TileColumnRecord): void {
    const indexes: number[] = [];
    this.#scene.eachTile(record, this.#frame, (_row, look) => {
      indexes.push(look.index);
      if (this.#grounds[look.index]) return;
      this.#grounds[look.index] = groundOf(look);
      this.#shown.add(look.terrain);
    });
    if (indexes.length === 0) return;
    const packed = this.#grounds.length > 256 ? new Uint32Array(indexes) : new Uint8Array(indexes);
    this.#columns.set(record.column, packed);
    // The edges of a batch depend on the column after it.
    if (this.#recorder && record.column >= this.#firstUnrecorded + this.#batchColumns)
      this.#recordBatch(this.#recorder);
  }

  /** Whether any cell shows this terrain. A terrain that lies only under fog is not shown. */
  shows(terrain: TerrainLook): boolean {
    return this.#shown.has(terrain);
  }

  *draw(pen: Pen, view: Box, ground: Ground): Steps {
    if (!this.#grounds.includes(ground)) return;
    if (ground === 'land' && this.#grounds.includes('water')) yield* this.#drawEdges(pen, view, this.#shore);
    yield* this.#drawPass(pen, view, ground);
    if (ground === 'fog') yield* this.#drawEdges(pen, view, this.#fogEdge);
  }

  #recordBatch(recorder: Recorder): void {
    const [frame, theme] = [this.#frame, this.#theme];
    const { orientation } = frame.geometry;
    const columns = { from: this.#firstUnrecorded, to: this.#firstUnrecorded + this.#batchColumns };
    const batch = { columns, rows: { from: frame.row, to: frame.row + frame.rows } };
    for (const ground of GROUNDS) {
      const groups = this.#groupsIn(batch, ground);
      for (const { look, centers } of groups) {
        const show = recorder.recordOutline(repeated(CELL_FILLS[orientation], centers));
        addTo(this.#recorded, ground, paintLater(show, theme, look));
      }
      if (hasDetail(frame, theme))
        addTo(
          this.#recorded,
          ground,
          recorder.record((pen) => drawGlyphs(pen, groups, theme, orientation)),
        );
    }
    for (const edge of [...this.#shore, ...this.#fogEdge]) {
      if (this.#grounds.includes(edge.ground))
        addTo(
          this.#recorded,
          edge,
          recorder.record((pen) => this.#drawEdge(pen, batch, edge)),
        );
    }
    for (let column = columns.from - 1; column < columns.to - 1; column++) this.#columns.delete(column);
    this.#firstUnrecorded = columns.to;
  }

  *#drawEdges(pen: Pen, view: Box, edges: readonly Edge[]): Steps {
    for (const edge of edges)
      yield* inGroup(pen, { opacity: edge.stroke.opacity }, this.#drawPass(pen, view, edge));
  }

  /** Batches begin at the same columns in every view, so that the bands of a PNG agree. */
  *#drawPass(pen: Pen, view: Box, pass: Pass): Steps {
    for (const show of this.#recorded.get(pass) ?? []) show();
    const { columns, rows } = this.#frame.cellsIn(view);
    for (let first = this.#firstUnrecorded; first < columns.to; first += this.#batchColumns) {
      const span = {
        from: Math.max(first, columns.from),
        to: Math.min(first + this.#batchColumns, columns.to),
      };
      if (typeof pass === 'string') this.#drawGround(pen, { columns: span, rows }, pass);
      else this.#drawEdge(pen, { columns: span, rows }, pass);
      yield;
    }
  }

  #drawGround(pen: Pen, batch: Batch, ground: Ground): void {
    drawTiles(
      pen,
      this.#groupsIn(batch, ground),
      this.#theme,
      this.#frame.geometry.orientation,
      hasDetail(this.#frame, this.#theme),
    );
  }

  #groupsIn(batch: Batch, ground: Ground): TileGroup[] {
    const frame = this.#frame;
    const groups = new Map<number, TileGroup>();
    this.#eachCell(batch, ground, (column, row, index) => {
      let group = groups.get(index);
      if (!group) {
        const look = this.#scene.tileLooks[index] as TileLook;
        group = { look, centers: [], glyphCenters: this.#theme.isSparse(look) ? [] : undefined };
        groups.set(index, group);
      }
      const center = frame.centerOf(column, row);
      group.centers.push(center);
      if (group.glyphCenters && this.#needsSparseGlyph(column, row, index)) group.glyphCenters.push(center);
    });
    // Cells overlap a little, so their order must not depend on which of them are in view.
    return [...groups.values()].sort((a, b) => a.look.index - b.look.index);
  }

  /** Every third cell has the glyph, and so has each cell that differs from the one above it. */
  #needsSparseGlyph(column: number, row: number, index: number): boolean {
    return (row + 2 * (column % 2)) % 3 === 0 || this.#indexAt(column, row - 1) !== index;
  }

  #drawEdge(pen: Pen, batch: Batch, { ground, borders, stroke }: Edge): void {
    const frame = this.#frame;
    const sidesOf = sidesIn(frame);
    let path = '';
    this.#eachCell(batch, ground, (column, row, index) => {
      for (const side of sidesOf(column, row)) {
        const neighbour = this.#indexAt(column + side.column, row + side.row) ?? index;
        if (neighbour !== index && borders(this.#scene.tileLooks[neighbour] as TileLook))
          path += `M${formatPoint(frame.centerOf(column, row))}${side.path}`;
      }
    });
    if (path) pen.path(path, stroke.style);
  }

  #indexAt(column: number, row: number): number | undefined {
    return this.#columns.get(column)?.[row - this.#frame.row];
  }

  #eachCell(
    { columns, rows }: Batch,
    ground: Ground,
    visit: (column: number, row: number, index: number) => void,
  ): void {
    for (let column = columns.from; column < columns.to; column++) {
      const indexes = this.#columns.get(column);
      for (let row = rows.from; indexes && row < rows.to; row++) {
        const index = indexes[row - this.#frame.row] as number;
        if (this.#grounds[index] === ground) visit(column, row, index);
      }
    }
  }
}

/** A function of its own, since a closure in `#recordBatch` would keep the batch's cells in memory. */
function paintLater(show: (style: Style) => void, theme: Theme, look: TileLook): () => void {
  return () => show(theme.ground(look));
}
