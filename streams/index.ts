export {
  gzipToUtf16,
  utf8ToUtf16,
  utf8ToWxml,
  utf16ToGzip,
  utf16ToUtf8,
  type Wxml,
  wxmlToWxx,
  wxxToTmapV173,
} from '../src/adapters/whole-buffers.ts';
export type { MessageParts } from '../src/core/advice.ts';
export type { WarningOptions } from '../src/core/error.ts';
export { type Position, WxxError, type WxxErrorCode } from '../src/core/error.ts';
export type { LimitOptions, Limits } from '../src/core/limits.ts';
export type { MapInfo } from '../src/info/map-info.ts';
export type { Problem, WarningCode } from '../src/map/check/validator.ts';
export type { Area } from '../src/map/context/areas.ts';
export type { CellName } from '../src/map/context/cell-finder.ts';
export type { LevelOptions } from '../src/map/context/chosen-level.ts';
export type { ParserOptions } from '../src/map/read/parser.ts';
export type { FeatureType, TerrainName } from '../src/map/schema/built-in-names.ts';
export { formatFloat } from '../src/map/schema/numbers.ts';
export type {
  BlurRecord,
  EndRecord,
  ExtraTerrain,
  ExtraTerrainLayerRecord,
  Feature,
  FeatureLabel,
  Grid,
  HeaderRecord,
  Label,
  LabelStyle,
  Layer,
  Location,
  Lore,
  LoreEntry,
  MapKey,
  MapRecord,
  Note,
  NoteTable,
  RecordOf,
  SectionRecord,
  Shape,
  ShapePoint,
  ShapeStyle,
  Source,
  TerrainTableRecord,
  TileColumnRecord,
  TilesRecord,
  UnknownChild,
  UnknownContent,
  UnknownNode,
  UnknownRecord,
} from '../src/map/schema/records.ts';
export type { SectionName } from '../src/map/schema/sections.ts';
export type { Color, Point, Resources, TerrainEntry } from '../src/map/schema/values.ts';
export type { MapFamily, MapVersion } from '../src/map/schema/versions.ts';
export type { CellArguments, Region } from '../src/map/space/geometry.ts';
export { type Cell, Geometry, type Orientation } from '../src/map/space/geometry.ts';
export { sameName } from '../src/map/things/naming.ts';
export type { Tile, TileChanges } from '../src/map/tiles/tile.ts';
export type { TileArrays } from '../src/map/tiles/tile-column.ts';
export { type CreateMapOptions, createMap } from '../src/model/create-map.ts';
export type { CellContents, Thing } from '../src/model/map-places.ts';
export type {
  NewExtraTerrain,
  NewFeature,
  NewLabel,
  NewNote,
  NewShape,
  Place,
} from '../src/model/new-things.ts';
export { WxxMap } from '../src/model/wxx-map.ts';
export type { DetectedEncoding, UnicodeEncoding } from '../src/text/encodings.ts';
export type { UnicodeOptions } from '../src/text/unicode-options.ts';
export type { XmlVersion } from '../src/xml/characters.ts';
export type { XmlDeclaration } from '../src/xml/declaration.ts';
export { BomSniffStream } from './bom-sniff-stream.ts';
export * from './compare/index.ts';
export { type DecodeWxxOptions, DecodeWxxStream } from './decode-wxx-stream.ts';
export * from './edits/index.ts';
export { type EncodeWxxOptions, EncodeWxxStream } from './encode-wxx-stream.ts';
export type { GzipOptions } from './engines/deflate.ts';
export type { EngineOptions } from './engines/inflate.ts';
export type { CsvWriterOptions } from './formats/csv-writer-stream.ts';
export { CsvWriterStream } from './formats/csv-writer-stream.ts';
export type { GeoJsonOptions } from './formats/geojson-writer-stream.ts';
export { GeoJsonWriterStream } from './formats/geojson-writer-stream.ts';
export { JsonParserStream } from './formats/json-parser-stream.ts';
export { type JsonWriterOptions, JsonWriterStream } from './formats/json-writer-stream.ts';
export { XmlWriterStream } from './formats/xml-writer-stream.ts';
export { type GunzipOptions, GunzipStream } from './gunzip-stream.ts';
export { GzipStream } from './gzip-stream.ts';
export * from './hexcrawl/index.ts';
export * from './import/index.ts';
export * from './merge/index.ts';
export type { NamedRegion } from './plumbing/named-cells.ts';
export type { MapSource } from './plumbing/sources.ts';
export type * from './records/index.ts';
export type { MapInfoOptions } from './records/map-info-stream.ts';
export { MapInfoStream } from './records/map-info-stream.ts';
export { MapParserStream } from './records/map-parser-stream.ts';
export { MapWriterStream } from './records/map-writer-stream.ts';
export { type ReadMapOptions, ReadMapStream } from './records/read-map-stream.ts';
export type { ValidateOptions } from './records/validate-stream.ts';
export { ValidateStream } from './records/validate-stream.ts';
export { readMap, streamMap, writeMap } from './records/whole-map.ts';
export { WriteMapStream } from './records/write-map-stream.ts';
export * from './render/index.ts';
export * from './repair/index.ts';
export * from './secrets/index.ts';
export { Utf16DecoderStream } from './utf16-decoder-stream.ts';
export { Utf16EncoderStream } from './utf16-encoder-stream.ts';
export { Utf32DecoderStream } from './utf32-decoder-stream.ts';
export { Utf32EncoderStream } from './utf32-encoder-stream.ts';
export { type VersionDispatchOptions, VersionDispatchStream } from './version-dispatch-stream.ts';
export { type XmlHeaderOptions, XmlHeaderStream } from './xml-header-stream.ts';
