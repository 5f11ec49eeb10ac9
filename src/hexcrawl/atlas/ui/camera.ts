/**
 * Pan and zoom. There are three kinds of coordinates: the map's own (300 to a cell), the picture's (60 to a cell),
 * and the viewport's pixels. A `Frame` converts the first to the second, and the camera the second to the third.
 * `controls.ts` moves the camera by pointer, wheel and keyboard.
 */
import type { Point } from '../../../map/schema/values.ts';
import { type Cell, Geometry, type Region } from '../../../map/space/geometry.ts';
import { CELL_SIZE } from '../../../render/drawing/cells.ts';
import { Frame } from '../../../render/frame.ts';
import type { MapSize } from '../atlas-data.ts';

/** A rectangle of the map, by its centre and size in the map's own units. It means the same on any screen. */
export interface View extends Point {
  width: number;
  height: number;
}

const MAX_ZOOM = 8;
const MAX_FITTED_ZOOM = 4;
/** Pixels left free around a fitted map. */
const FIT_MARGIN = 28;
/** The zoom at which the surroundings of a cell can be made out. */
const READING_ZOOM = 0.7;

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** The frame of the atlas's picture of a map, or of a region of it. */
export function frameOf({ orientation, columns, rows }: MapSize, region?: Region): Frame {
  return new Frame(new Geometry(orientation, columns, rows), region, CELL_SIZE);
}

/** Knows which part of a picture the viewport shows. */
export class Camera {
  frame = frameOf({ orientation: 'COLUMNS', columns: 1, rows: 1 });
  /** Where the picture's top-left corner is in the viewport. */
  x = 0;
  y = 0;
  /** Pixels for one unit of the picture. */
  zoom = 1;
  /** The size of the viewport, or its last size while it is hidden. */
  width = 1;
  height = 1;
  /** Until the user moves it, the camera keeps the whole map in view. */
  isFitted = true;
  readonly #viewport: HTMLElement;
  readonly #onMove: () => void;

  constructor(viewport: HTMLElement, onMove: () => void) {
    this.#viewport = viewport;
    this.#onMove = onMove;
    new ResizeObserver(() => this.#followResize()).observe(viewport);
  }

  get geometry(): Geometry {
    return this.frame.geometry;
  }

  get middle(): Point {
    return { x: this.width / 2, y: this.height / 2 };
  }

  get view(): View {
    const { scale } = this.frame;
    const [width, height] = [this.width / this.zoom / scale.x, this.height / this.zoom / scale.y];
    return { ...this.#toMap(this.middle), width, height };
  }

  /** Turns to a map, or to a region of it. If the picture's size stays the same, the camera stays where it is. */
  aimAt(size: MapSize, region?: Region): void {
    const before = this.frame;
    this.frame = frameOf(size, region);
    this.#followResize();
    if (this.frame.width !== before.width || this.frame.height !== before.height) this.fit();
  }

  fit(): void {
    this.zoom = this.#fittingZoom();
    this.#centreOn({ x: this.frame.width / 2, y: this.frame.height / 2 }, true);
  }

  /** Shows all of a rectangle, as large as it fits. */
  look(view: View): void {
    const { scale } = this.frame;
    const zoom = Math.min(this.width / (view.width * scale.x), this.height / (view.height * scale.y));
    this.zoom = this.#allowedZoom(zoom);
    this.#centreOn(this.frame.toPicture(view));
  }

  pan(dx: number, dy: number): void {
    this.#moveTo(this.x + dx, this.y + dy, false);
  }

  /** The point of the viewport that is given stays where it is. */
  zoomBy(factor: number, { x, y }: Point = this.middle): void {
    const change = this.#allowedZoom(this.zoom * factor) / this.zoom;
    this.zoom *= change;
    this.pan((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  /** Centres a cell if it is out of view. */
  bringIntoView(cell: Cell): void {
    const centre = this.geometry.cellToPoint(cell);
    const { x, y } = this.toViewport(centre);
    if (x < 0 || y < 0 || x > this.width || y > this.height) this.#centreOn(this.frame.toPicture(centre));
  }

  /** Brings a cell into view, and zooms in on it if the map is shown too small. */
  goTo(cell: Cell): void {
    if (this.zoom < READING_ZOOM) {
      this.zoom = READING_ZOOM;
      this.#centreOn(this.frame.toPicture(this.geometry.cellToPoint(cell)));
    } else this.bringIntoView(cell);
  }

  /** Where a point of the map is in the viewport. */
  toViewport(point: Point): Point {
    const { x, y } = this.frame.toPicture(point);
    return { x: this.x + x * this.zoom, y: this.y + y * this.zoom };
  }

  /** The cell at a point of the viewport. It may be off the map. */
  cellAt(point: Point): Cell {
    return this.geometry.pointToCell(this.#toMap(point));
  }

  /** The cells in view, and `margin` more on each side. */
  visibleRegion(margin = 1): Region {
    const { columns, rows } = this.geometry;
    const [first, last] = [this.cellAt({ x: 0, y: 0 }), this.cellAt({ x: this.width, y: this.height })];
    const column = clamp(first.column - margin, 0, columns - 1);
    const row = clamp(first.row - margin, 0, rows - 1);
    return {
      column,
      row,
      columns: clamp(last.column + margin, column, columns - 1) - column + 1,
      rows: clamp(last.row + margin, row, rows - 1) - row + 1,
    };
  }

  #toMap({ x, y }: Point): Point {
    const { origin, scale } = this.frame;
    return {
      x: origin.x + (x - this.x) / this.zoom / scale.x,
      y: origin.y + (y - this.y) / this.zoom / scale.y,
    };
  }

  #followResize(): void {
    const { clientWidth, clientHeight } = this.#viewport;
    const isUnchanged = clientWidth === this.width && clientHeight === this.height;
    if (isUnchanged || clientWidth === 0 || clientHeight === 0) return;
    const [dx, dy] = [(clientWidth - this.width) / 2, (clientHeight - this.height) / 2];
    [this.width, this.height] = [clientWidth, clientHeight];
    if (this.isFitted) this.fit();
    else this.pan(dx, dy);
  }

  #fittingZoom(): number {
    const margin = Math.min(FIT_MARGIN, this.width / 40);
    const across = Math.max(1, this.width - 2 * margin) / this.frame.width;
    const down = Math.max(1, this.height - 2 * margin) / this.frame.height;
    return Math.min(MAX_FITTED_ZOOM, across, down);
  }

  #allowedZoom(zoom: number): number {
    return clamp(zoom, this.#fittingZoom() / 2, MAX_ZOOM);
  }

  /** Puts a point of the picture in the middle of the viewport. */
  #centreOn({ x, y }: Point, isFitted = false): void {
    this.#moveTo(this.middle.x - x * this.zoom, this.middle.y - y * this.zoom, isFitted);
  }

  /** The map's edge stops at the middle of the viewport, so that the map cannot be lost. */
  #moveTo(x: number, y: number, isFitted: boolean): void {
    const { middle, frame, zoom } = this;
    this.x = clamp(x, middle.x - frame.width * zoom, middle.x);
    this.y = clamp(y, middle.y - frame.height * zoom, middle.y);
    this.isFitted = isFitted;
    this.#onMove();
  }
}
