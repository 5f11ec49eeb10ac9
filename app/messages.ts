/** What the page and its workers say to each other. All of it can be cloned from one thread to the other. */
import type { Cell, Orientation, Point, Region, SecretReason, TabletopSettings } from 'wxx-streams';

export type Bytes = Uint8Array<ArrayBuffer>;

/** One number for each cell of a map's first view level, column by column. */
export type CellValues = Bytes;

/** A copy of a file in memory. The page never touches the file again. */
export interface MapFile {
  name: string;
  bytes: Bytes;
}

export interface MapSize {
  orientation: Orientation;
  columns: number;
  rows: number;
}

/** Reveals or hides one thing. To reveal a thing that is on a hidden layer, it is moved to another `layer`. */
export interface ThingEdit {
  isGMOnly: boolean;
  layer?: string;
}

/** All that a game master has changed in the page. */
export interface Edits {
  /** 1 for each cell that is under fog. */
  fog: CellValues;
  /** The things that were revealed or hidden, keyed by their ids from `worker/thing-ids.ts`. */
  things: Readonly<Record<string, ThingEdit>>;
  /** Layers that the file shows and that are switched off, which hides them from players too. */
  layersOff: readonly string[];
}

export interface Source {
  file: MapFile;
  edits?: Edits;
}

/** A warning or an error. `text` is in a game master's words, and `detail` may be technical. */
export interface Remark {
  text: string;
  detail?: string;
}

/** The start of a list that may be very long, and the length of the whole. */
export interface Excerpt<Item> {
  items: Item[];
  count: number;
}

export interface Damage {
  cause: Remark;
  /** Whether the map can be shown without the repair. */
  isReadable: boolean;
  repaired: Bytes;
  /** What the repair does about secrets, such as putting lost tiles under fog. */
  warnings: string[];
  lost: Excerpt<string>;
  fixed: Excerpt<string>;
}

/** A name to write on an overview, at a point of the map. */
export interface OverviewName extends Point {
  text: string;
  layer: string | undefined;
}

/** A picture of a whole map. A map that is too large for one SVG gets an overview, and close-ups on request. */
export type Drawing = { size: MapSize } & (
  | { kind: 'svg'; svg: string }
  | { kind: 'overview'; png: Bytes; names: OverviewName[]; maxCloseUpCells: number }
);

/** A picture of some of a map's cells. */
export interface RegionPicture {
  region: Region;
  svg: string;
}

/** What the start of a file tells, long before the rest has been read. */
export interface Survey {
  fog: CellValues;
  /** The terrain alone. */
  drawing: Drawing;
}

export interface LayerInfo {
  name: string;
  /** Whether the file shows it. */
  isVisible: boolean;
  /** Whether switching it off can take its content out of a player copy. It cannot for the terrain. */
  canHideFromPlayers: boolean;
}

/** A thing in a hex, for the panel. */
export interface ThingRow {
  id: string;
  /** Empty if it has no name. */
  name: string;
  type: string;
  reason: SecretReason | undefined;
  layer: string | undefined;
  /** What its button does. An `edit` of `undefined` makes the thing as it is in the file. */
  toggle: { verb: 'Reveal' | 'Hide'; edit: ThingEdit | undefined } | undefined;
}

export interface CarriedEdits {
  edits: Edits;
  /** How many revealed or hidden things the later save does not have. */
  thingsNotFound: number;
  /** A sentence for each way in which the result differs from what the game master may expect. */
  remarks: string[];
}

export type Product = 'map' | 'picture' | 'scene' | 'atlas' | 'key' | 'hexes' | 'places';

export interface Made {
  bytes: Bytes;
  /** True if it is for players, and yet keeps something that may be a secret. */
  isDoubtful: boolean;
  tabletop?: TabletopSettings;
}

export interface LeftOut {
  /** How many of each kind of thing. */
  tally: Record<string, number>;
  things: Excerpt<{ subject: string; reason: string | undefined }>;
  /** What the copy keeps that may be a secret. */
  doubts: string[];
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
  /** One of `MARKS`, or 0, for each cell of the later map. */
  marks: CellValues;
}

export interface Merged {
  bytes: Bytes;
  ours: Excerpt<string>;
  theirs: Excerpt<string>;
  /** A sentence for each note to which both sides added, and that has both additions. */
  combined: Excerpt<string>;
  conflicts: Comparison;
}

/** All that a worker can do. */
export interface Jobs {
  survey(file: MapFile): Promise<Survey>;
  /** Fails if the file is no map, or is past repair. */
  check(file: MapFile): Promise<Damage | undefined>;
  /** Gives nothing unless the two files are saves of one map, and the edits would change the later one. */
  carryOver(request: { earlier: Required<Source>; later: MapFile }): Promise<CarriedEdits | undefined>;
  make(request: { source: Source; product: Product; forPlayers: boolean; title: string }): Promise<Made>;
  leftOut(source: Source): Promise<LeftOut>;
  compare(request: { earlier: Source; later: Source }): Promise<Comparison>;
  merge(request: { base: Source; ours: Source; theirs: Source }): Promise<Merged>;

  /** The worker keeps this map, and the jobs below work on it. */
  load(file: MapFile): Promise<{ fog: CellValues; layers: LayerInfo[] }>;
  draw(edits: Edits | undefined): Promise<Drawing>;
  drawRegion(request: { edits: Edits | undefined; region: Region }): Promise<RegionPicture>;
  drawForPlayers(edits: Edits): Promise<Drawing>;
  drawRegionForPlayers(request: { edits: Edits; region: Region }): Promise<RegionPicture>;
  /** The atlas's data, as JSON. */
  atlasData(nothing: undefined): Promise<string>;
  hexContents(request: { edits: Edits; cell: Cell }): Promise<{ terrain: string; things: ThingRow[] }>;
  /** Where the things are that are marked GM-only, or whose name is. */
  gmOnlyPoints(edits: Edits): Promise<Point[]>;
}

export type JobName = keyof Jobs;
export type InputOf<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export type Reply =
  | { kind: 'progress'; share: number }
  | { kind: 'warning'; warning: Remark }
  | { kind: 'failure'; failure: Remark }
  | { kind: 'result'; result: unknown };
