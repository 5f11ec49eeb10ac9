/** The types of records, derived from the table in `elements.ts`. */

import type { XmlVersion } from '../../xml/characters.ts';
import type { LORE_ATTRIBUTES, RECORDS } from './elements.ts';
import type { SectionName } from './sections.ts';
import type { Color, Point, ValueType } from './values.ts';

/** XML that the table does not describe. */
export type UnknownNode =
  | { type: 'element'; name: string; attributes: Record<string, string>; children: UnknownNode[] }
  | { type: 'text' | 'cdata' | 'comment' | 'instruction'; text: string };

/** `position` is the number of known children, text included, that stand before it. */
export type UnknownChild = UnknownNode & { position?: number };

export interface UnknownContent {
  /** Attributes that the table lacks, or whose text is not of their type. */
  unknownAttributes?: Record<string, string>;
  unknownChildren?: UnknownChild[];
}

/**
 * How a record was spelled, and where. It never outranks the record's fields. A record without a source
 * is new, and is written with the application's defaults; one with an empty text is written as it is.
 */
export interface Source {
  readonly text: string;
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

type ValueOf<Slot> = Slot extends { type: ValueType<infer T> }
  ? T
  : Slot extends { element: infer Element }
    ? Slot extends { many: true }
      ? FieldsOf<Element>[]
      : FieldsOf<Element>
    : never;

type ValuesOf<Slots> = { -readonly [Name in keyof Slots]?: ValueOf<Slots[Name]> };

/** Every field is optional, because any attribute or child can be absent from a file. */
type FieldsOf<Element> = UnknownContent &
  (Element extends { attributes: infer Attributes } ? ValuesOf<Attributes> : never) &
  (Element extends { content: infer Content } ? ValuesOf<Content> : unknown);

export interface Kind<Name extends string> {
  kind: Name;
  source?: Source;
}

type TableRecord<Name extends keyof typeof RECORDS> = Kind<Name> & FieldsOf<(typeof RECORDS)[Name]>;

export interface LoreEntry extends ValuesOf<typeof LORE_ATTRIBUTES>, UnknownContent {
  /** HTML. */
  text?: string;
  children?: LoreEntry[];
}

export interface HeaderRecord extends TableRecord<'header'> {
  /** The default is the family's own. */
  xmlVersion?: XmlVersion;
  /** Comments and processing instructions before the root. */
  prolog?: UnknownNode[];
}

/** The tiles of one column, top first. All the arrays have the same length. */
export interface TileArrays {
  /** Indexes into the terrain table. */
  terrain: Int32Array;
  elevation: Float64Array;
  /** 0 or 1. */
  icy: Uint8Array;
  /** 0 or 1. */
  gmOnly: Uint8Array;
  animal: Int16Array;
  brick: Int16Array;
  crops: Int16Array;
  gems: Int16Array;
  lumber: Int16Array;
  metals: Int16Array;
  rock: Int16Array;
  /** By row, for the tiles that have a colour of their own. */
  colors: Map<number, Color>;
  /** The field of unknown meaning that version 1.195 has after the elevation. */
  earlyField?: Float64Array;
}

export interface TileColumnRecord extends Kind<'tileColumn'>, TileArrays, UnknownContent {
  /** From 0. The writer checks it against the place of the record. */
  column: number;
}

export interface SectionRecord extends Kind<'section'> {
  name: SectionName;
  unknownAttributes?: Record<string, string>;
}

export interface EndRecord extends Kind<'end'> {
  /** The tag that ends: a section's name, `tiles`, `mapLayer` or `map`. */
  name: string;
  /** Comments and processing instructions after the root. */
  epilog?: UnknownNode[];
}

type Content<Name extends 'feature' | 'label' | 'shape' | 'note'> = (typeof RECORDS)[Name]['content'];

/** Where a thing stands. A cell is 300 units wide and high at any zoom; `Geometry` finds the cell. */
export interface Location extends UnknownContent {
  /** The view level whose cells `x` and `y` measure, such as `WORLD`. */
  viewLevel?: string;
  x?: number;
  /** Grows downwards. */
  y?: number;
  /** For a label: the height of its letters, as a percentage of a cell. */
  scale?: number;
}

/** The label that a feature holds. The feature's flags and direction show and place it, not its own. */
export interface FeatureLabel extends FieldsOf<Content<'feature'>['label']['element']> {
  /** Plain text, in which a line feed starts a line. */
  text?: string;
  location?: Location;
  /** The name of a label style. The label carries its own font and colours all the same. */
  style?: string;
  /** Drawn only when the label has no style. */
  backgroundColor?: Color | null;
  /** The width of the outline around the letters; 0 for none. */
  outlineSize?: number;
  /** Degrees, clockwise. */
  rotate?: number;
  /** Since 2.09: extra room between lines. */
  lineSpacing?: number;
  /** Since 2.09: how the lines of the label line up. */
  textAlignment?: 'LEFT' | 'CENTER' | 'RIGHT' | (string & {});
}

/** A label that stands by itself, centred on its location. */
export interface Label extends Kind<'label'>, FeatureLabel {}

/** An icon on the map, such as a town or a door. */
export interface Feature extends TableRecord<'feature'> {
  /** As the map spells it, such as `Classic/Settlement Village`. Compare it with `sameName`. */
  type?: string;
  /** What a note's `parent` refers to. `null`, as text, means none. */
  uuid?: string;
  /** Its centre. */
  location?: Location;
  label?: FeatureLabel;
  /** The name of its layer. */
  mapLayer?: string;
  /** Degrees, clockwise. */
  rotate?: number;
  /** Its width before `rotate`, as a percentage of a cell; -1 is the icon's own. */
  scale?: number;
  /** Its height, likewise. */
  scaleHt?: number;
  /** Where its label is: degrees clockwise from the top in the 2025 release, and a clock time such as `6:00` before. */
  labelPosition?: number | string;
  /** How far away its label is, as a percentage of a cell. A negative one is on the other side. */
  labelDistance?: number;
  /** Whether it may stand away from the centre of its cell. */
  isPlaceFreely?: boolean;
}

export interface ShapePoint extends FieldsOf<Content<'shape'>['points']['element']> {
  /** `m` moves here, and `c` curves here by the control points `cx1`, `cy1` and `cx2`, `cy2`. None draws a line. */
  type?: 'm' | 'c' | (string & {});
}

/** A line or an area, such as a river or a floor. */
export interface Shape extends TableRecord<'shape'> {
  /** A `Polygon` is closed. */
  type?: 'Path' | 'Polygon' | (string & {});
  points?: ShapePoint[];
  /** A fraction of a cell; 0 draws no line. */
  strokeWidth?: number;
  /** From 0 to 1. */
  opacity?: number;
  /** The name of a texture, which takes the place of the colour. None is `''` or `null`, as text. */
  strokeTexture?: string;
  /** As `strokeTexture`. */
  fillTexture?: string;
  /** The view level whose cells the points measure. */
  currentShapeViewLevel?: string;
}

export interface NoteTable extends FieldsOf<Content<'note'>['tables']['element']> {
  /** Its title. */
  key?: string;
  /** Plain text, with a cell for each of `headingA` to `headingH`. */
  rows?: string[][];
}

export interface Note extends TableRecord<'note'> {
  /** `LEVEL,x,y`. The writer keeps it in step with the note's place. */
  key?: string;
  /** The `uuid` of its feature, or `''`. */
  parent?: string;
  /** Its place in the 2025 release. Before that, the note itself has `viewLevel`, `x` and `y`. */
  location?: Location;
  /** `text` is HTML. */
  body?: { text?: string } & UnknownContent;
  tables?: NoteTable[];
}

export interface Lore extends Kind<'lore'>, LoreEntry {}

/** Layers stand from the top one down. */
export interface Layer extends TableRecord<'layer'> {
  /** From 0 to 1. */
  opacity?: number;
}

/** The grid's lines, and the numbers that are printed in its cells. */
export interface Grid extends TableRecord<'grid'> {
  /** The number that is printed for column 0. */
  numberFirstCol?: number;
  /** The number that is printed for row 0. */
  numberFirstRow?: number;
  numberOrder?: 'COL_ROW' | 'ROW_COL' | (string & {});
  /** `ZERO` pads to two digits, and `DOUBLE_ZERO` to three. */
  numberPrePad?: 'NO' | 'ZERO' | 'DOUBLE_ZERO' | (string & {});
}

/** A tile on a layer of its own, above or below the map's. */
export interface ExtraTerrain extends TableRecord<'extraTerrain'> {
  /** Its terrain, as the map spells it. Compare it with `sameName`. */
  name?: string;
  /** The top-left corner of the box around its cell. */
  location?: Point;
}

/** A preset for labels. */
export interface LabelStyle extends TableRecord<'labelStyle'> {
  /** The height of its letters, as a percentage of a cell. */
  scale?: number;
}

/** A preset for the drawing tools. No shape refers to one. */
export interface ShapeStyle extends TableRecord<'shapeStyle'> {
  /** A percentage of a cell. */
  strokeWidth?: number;
  /** From 0 to 100. */
  opacity?: number;
}

export interface MapKey extends TableRecord<'mapKey'> {}
export interface BlurRecord extends TableRecord<'blur'> {}
export interface TerrainTableRecord extends TableRecord<'terrainTable'> {}
/** Opens the tiles of one view level. */
export interface TilesRecord extends TableRecord<'tiles'> {}
/** Opens the extra terrain of one layer. */
export interface ExtraTerrainLayerRecord extends TableRecord<'extraTerrainLayer'> {}

export interface UnknownRecord extends Kind<'unknown'> {
  node: UnknownNode;
}

/** One piece of a map. A stream of them starts with `header`, and ends with the `end` of `map`. */
export type MapRecord =
  | HeaderRecord
  | TileColumnRecord
  | SectionRecord
  | EndRecord
  | Feature
  | Label
  | Shape
  | Note
  | Lore
  | Layer
  | Grid
  | ExtraTerrain
  | LabelStyle
  | ShapeStyle
  | MapKey
  | BlurRecord
  | TerrainTableRecord
  | TilesRecord
  | ExtraTerrainLayerRecord
  | UnknownRecord;

/** The record of one kind, such as `RecordOf<'feature'>`. */
export type RecordOf<Name extends MapRecord['kind']> = Extract<MapRecord, { kind: Name }>;
