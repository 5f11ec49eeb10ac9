/** What the page and its worker say to each other. All of it can be cloned from one thread to the other. */
import type { Cell, Orientation, Region, TabletopSettings } from 'wxx-streams';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A copy of a file in memory. The page never touches the file again. */
export interface MapFile {
  name: string;
  bytes: Bytes;
}

export interface FogEdits {
  hide: Region[];
  reveal: Region[];
}

/** A map as it stands: its file, and the fog that has been painted since. */
export interface Source {
  file: MapFile;
  fog?: FogEdits;
}

export interface Damage {
  cause: string;
  /** Whether the map can be shown without the repair. */
  readable: boolean;
  repaired: Bytes;
  lost: string[];
  fixed: string[];
}

export interface MapSize {
  orientation: Orientation;
  columns: number;
  rows: number;
}

/** A map is drawn whole, or if a browser would labour over that, as an overview with close-ups on request. */
export type Picture =
  { kind: 'whole'; svg: string } | { kind: 'overview'; png: Bytes; mostCloseUpCells: number };

export interface Drawing {
  size: MapSize;
  /** The size in pixels of the box around all cells. */
  width: number;
  height: number;
  picture: Picture;
  /** The atlas with an empty picture, which leaves its search and its pages of hexes and lore. */
  atlas: string;
  /** 1 for each GM-only tile, column by column. */
  fog: Bytes;
}

export type Product = 'map' | 'picture' | 'scene' | 'atlas' | 'key' | 'hexes' | 'places';

export interface Made {
  bytes: Bytes;
  tabletop?: TabletopSettings;
}

/** The start of a list that may be very long. */
export interface Excerpt<Item> {
  items: Item[];
  count: number;
}

export const MARKS = { changed: 1, added: 2, removed: 3, conflict: 4 } as const;
export type Mark = keyof typeof MARKS;

export interface Change {
  mark: Mark;
  description: string;
  cell?: Cell | undefined;
}

export interface Comparison {
  changes: Excerpt<Change>;
  /** One of `MARKS`, or 0, for each cell of the later map, column by column. */
  marks: Bytes;
}

export interface Merged {
  bytes: Bytes;
  ours: Excerpt<string>;
  theirs: Excerpt<string>;
  conflicts: Comparison;
}

/** All that the worker can do. */
export interface Jobs {
  /** Fails if the file is no map, or is past repair. */
  check(file: MapFile): Promise<{ damage?: Damage }>;
  /** The worker keeps the map that it drew, for `closeUp` and `findCell`. */
  draw(request: { source: Source; forPlayers: boolean }): Promise<Drawing>;
  closeUp(region: Region): Promise<string>;
  findCell(address: string): Promise<Cell | undefined>;
  make(request: { source: Source; product: Product; forPlayers: boolean }): Promise<Made>;
  leftOut(source: Source): Promise<{ tally: Record<string, number>; things: Excerpt<string> }>;
  compare(request: { earlier: Source; later: Source }): Promise<Comparison>;
  merge(request: { base: Source; ours: Source; theirs: Source }): Promise<Merged>;
}

export type JobName = keyof Jobs;
export type InputOf<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export type Reply =
  | { kind: 'progress'; share: number }
  | { kind: 'warning'; message: string }
  | { kind: 'failure'; message: string }
  | { kind: 'result'; result: unknown };

export const stemOf = ({ name }: MapFile): string => name.replace(/\.\w+$/, '');
