/** The types of records, derived from the table in `elements.ts`. */

import type { XmlVersion } from '../../xml/characters.ts';
import type { TileArrays } from '../tiles/tile-column.ts';
import type { LORE_ATTRIBUTES, RECORDS } from './elements.ts';
import type { SectionName } from './sections.ts';
import type { ValueType } from './values.ts';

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

type PlainKind = Exclude<keyof typeof RECORDS, 'header' | 'tileColumn' | 'lore'>;

/** One piece of a map. A stream of them starts with `header`, and ends with the `end` of `map`. */
export type MapRecord =
  | HeaderRecord
  | TileColumnRecord
  | SectionRecord
  | EndRecord
  | (Kind<'lore'> & LoreEntry)
  | (Kind<'unknown'> & { node: UnknownNode })
  | { [Name in PlainKind]: TableRecord<Name> }[PlainKind];

/** The record of one kind, such as `RecordOf<'feature'>`. */
export type RecordOf<Name extends MapRecord['kind']> = Extract<MapRecord, { kind: Name }>;
