import type { Cell, Region } from 'wxx-streams';
import type { Bytes, FogEdits, MapSize } from '../messages.ts';

/** The fog of the open map, as it is painted. Each cell has a 1 if it is hidden, column by column. */
export class Fog {
  readonly size: MapSize;
  readonly cells: Bytes;
  readonly #inFile: Bytes;
  #downloaded: Bytes;
  /** For each stroke, the cells that it turned over. */
  readonly #strokes: number[][] = [];
  #stroke: number[] = [];
  #edits: FogEdits | undefined;

  constructor(size: MapSize, inFile: Bytes) {
    this.size = size;
    this.#inFile = inFile;
    this.#downloaded = inFile;
    this.cells = inFile.slice();
  }

  /** What turns the file's fog into this. It is the same object until the next stroke ends. */
  get edits(): FogEdits | undefined {
    return this.#edits;
  }

  get canUndo(): boolean {
    return this.#strokes.length > 0;
  }

  get hiddenCount(): number {
    return this.cells.reduce((count, hidden) => count + hidden, 0);
  }

  get isUnsaved(): boolean {
    return this.cells.some((hidden, index) => hidden !== this.#downloaded[index]);
  }

  /** `cells` is a copy from when the download began, since painting may have gone on. */
  markDownloaded(cells: Bytes): void {
    this.#downloaded = cells;
  }

  paint(cells: Cell[], hidden: boolean): void {
    for (const { column, row } of cells) this.#set(column * this.size.rows + row, hidden);
  }

  paintAll(hidden: boolean): void {
    for (let index = 0; index < this.cells.length; index++) this.#set(index, hidden);
  }

  endStroke(): void {
    if (this.#stroke.length === 0) return;
    this.#strokes.push(this.#stroke);
    this.#stroke = [];
    this.#edits = this.#findEdits();
  }

  dropStroke(): void {
    this.#turnOver(this.#stroke);
    this.#stroke = [];
  }

  undo(): void {
    this.endStroke();
    this.#turnOver(this.#strokes.pop() ?? []);
    this.#edits = this.#findEdits();
  }

  #set(index: number, hidden: boolean): void {
    if (this.cells[index] === Number(hidden)) return;
    this.cells[index] = Number(hidden);
    this.#stroke.push(index);
  }

  #turnOver(indexes: number[]): void {
    for (const index of indexes) this.cells[index] = this.cells[index] ? 0 : 1;
  }

  /** Each run of changed cells down a column is one region. */
  #findEdits(): FogEdits | undefined {
    const [hide, reveal]: [Region[], Region[]] = [[], []];
    for (let index = 0; index < this.cells.length; index++) {
      if (this.cells[index] === this.#inFile[index]) continue;
      const [column, row] = [Math.floor(index / this.size.rows), index % this.size.rows];
      const runs = this.cells[index] ? hide : reveal;
      const last = runs.at(-1);
      if (last?.column === column && last.row + last.rows === row) last.rows++;
      else runs.push({ column, row, columns: 1, rows: 1 });
    }
    return hide.length + reveal.length > 0 ? { hide, reveal } : undefined;
  }
}
