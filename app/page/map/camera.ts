import { type Cell, Geometry, type Point, type Region } from 'wxx-streams';
import type { Drawing } from '../../messages.ts';

const MOST_ZOOM = 8;
const FIT_MARGIN = 28;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** Which part of a drawing the viewport shows. It turns points of the viewport into cells, and back. */
export class Camera {
  geometry = new Geometry('COLUMNS', 1, 1);
  /** Where the drawing's corner is in the viewport, and how many times its own size it is shown. */
  x = 0;
  y = 0;
  zoom = 1;
  /** Until the user moves it, the camera keeps the whole map in view. */
  isFitted = true;
  readonly #viewport: HTMLElement;
  readonly #onMove: () => void;
  #drawing = { width: 1, height: 1 };

  constructor(viewport: HTMLElement, onMove: () => void) {
    this.#viewport = viewport;
    this.#onMove = onMove;
    new ResizeObserver(() => (this.isFitted ? this.fit() : onMove())).observe(viewport);
  }

  get width(): number {
    return this.#viewport.clientWidth;
  }

  get height(): number {
    return this.#viewport.clientHeight;
  }

  get middle(): Point {
    return { x: this.width / 2, y: this.height / 2 };
  }

  /** The drawing's pixels for one unit of the map. */
  get unit(): Point {
    return { x: this.#drawing.width / this.geometry.width, y: this.#drawing.height / this.geometry.height };
  }

  /** Another drawing of the same size is seen from the same place. */
  aimAt({ size, width, height }: Drawing): void {
    const isSameSize = width === this.#drawing.width && height === this.#drawing.height;
    this.geometry = new Geometry(size.orientation, size.columns, size.rows);
    this.#drawing = { width, height };
    if (this.isFitted || !isSameSize) this.fit();
    else this.#onMove();
  }

  fit(): void {
    this.zoom = this.#fittingZoom();
    this.#centre({ x: this.geometry.width / 2, y: this.geometry.height / 2 });
    this.isFitted = true;
  }

  /** The map's edge stops at the middle of the viewport, so that the map cannot be lost. */
  pan(dx: number, dy: number): void {
    const { x, y } = this.middle;
    this.x = clamp(this.x + dx, x - this.#drawing.width * this.zoom, x);
    this.y = clamp(this.y + dy, y - this.#drawing.height * this.zoom, y);
    this.isFitted = false;
    this.#onMove();
  }

  zoomBy(factor: number, { x, y }: Point = this.middle): void {
    const change = clamp(this.zoom * factor, this.#fittingZoom() / 2, MOST_ZOOM) / this.zoom;
    this.zoom *= change;
    this.pan((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  /** Moves only if the cell is out of view, or shown at less than `leastZoom`. */
  bringIntoView(cell: Cell, leastZoom = 0): void {
    const point = this.geometry.cellToPoint(cell);
    const { x, y } = this.toViewport(point);
    if (x > 0 && y > 0 && x < this.width && y < this.height && this.zoom >= leastZoom) return;
    this.zoom = Math.max(this.zoom, leastZoom);
    this.#centre(point);
  }

  toViewport({ x, y }: Point): Point {
    const { unit, zoom } = this;
    return { x: this.x + x * unit.x * zoom, y: this.y + y * unit.y * zoom };
  }

  /** It may be off the map. */
  cellAt({ x, y }: Point): Cell {
    const { unit, zoom } = this;
    return this.geometry.pointToCell((x - this.x) / zoom / unit.x, (y - this.y) / zoom / unit.y);
  }

  /** The cells in view, and `spare` more on each side. It starts at even numbers, where no hex is staggered. */
  visibleRegion(spare = 1): Region {
    const { geometry } = this;
    const [first, last] = [this.cellAt({ x: 0, y: 0 }), this.cellAt({ x: this.width, y: this.height })];
    const evenStart = (value: number, count: number): number =>
      2 * Math.floor(clamp(value - spare, 0, count - 1) / 2);
    const [column, row] = [evenStart(first.column, geometry.columns), evenStart(first.row, geometry.rows)];
    return {
      column,
      row,
      columns: clamp(last.column + spare, column, geometry.columns - 1) - column + 1,
      rows: clamp(last.row + spare, row, geometry.rows - 1) - row + 1,
    };
  }

  #fittingZoom(): number {
    const margin = Math.min(FIT_MARGIN, this.width / 40);
    const across = Math.max(1, this.width - 2 * margin) / this.#drawing.width;
    const down = Math.max(1, this.height - 2 * margin) / this.#drawing.height;
    return Math.min(2, across, down);
  }

  #centre(point: Point): void {
    const { x, y } = this.toViewport(point);
    this.pan(this.middle.x - x, this.middle.y - y);
  }
}
