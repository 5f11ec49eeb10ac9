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
export type { MapChange } from '../src/compare/change.ts';
export type { WarningOptions } from '../src/core/error.ts';
export { type Position, WxxError, type WxxErrorCode } from '../src/core/error.ts';
export type { LimitOptions, Limits } from '../src/core/limits.ts';
export type { ConvertVersionOptions } from '../src/edits/convert/convert-version.ts';
export type { FogReport } from '../src/edits/fog.ts';
export type { HeightOptions } from '../src/edits/import/height-options.ts';
export type { ImportReport } from '../src/edits/import/import-target.ts';
export { TableError } from '../src/edits/import/table-error.ts';
export type { PasteOptions, PasteReport } from '../src/edits/paste/paste.ts';
export type { PlayerDecision, PlayerOptions, PlayerReport } from '../src/edits/player/player.ts';
export type { RepairReport } from '../src/edits/repair/repair-log.ts';
export type { ReplaceReport, TerrainReplacements } from '../src/edits/replace-terrain.ts';
export type { ResizeOptions, ResizeReport } from '../src/edits/resize.ts';
export type { AtlasOptions } from '../src/hexcrawl/atlas/atlas.ts';
export type { Found } from '../src/hexcrawl/find.ts';
export type { Hex, HexThing } from '../src/hexcrawl/hex.ts';
export type { KeyOptions } from '../src/hexcrawl/key.ts';
export type { VaultFile } from '../src/hexcrawl/vault.ts';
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
export type { Tile } from '../src/map/tiles/tile.ts';
export type { TileArrays } from '../src/map/tiles/tile-column.ts';
export { type CreateMapOptions, createMap } from '../src/model/create-map.ts';
export type { NewFeature, NewLabel, NewNote, NewShape, Place } from '../src/model/new-things.ts';
export type { CellContents, Thing, WxxMap } from '../src/model/wxx-map.ts';
export type { RenderOptions } from '../src/render/frame.ts';
export type { PngOptions } from '../src/render/png/terrain-png.ts';
export type { SvgOptions } from '../src/render/svg/svg-sheet.ts';
export type { TabletopSettings } from '../src/render/tabletop.ts';
export type { DetectedEncoding, UnicodeEncoding } from '../src/text/encodings.ts';
export type { UnicodeOptions } from '../src/text/unicode-options.ts';
export type { XmlVersion } from '../src/xml/characters.ts';
export type { XmlDeclaration } from '../src/xml/declaration.ts';
export { AtlasStream } from './atlas-stream.ts';
export { BomSniffStream } from './bom-sniff-stream.ts';
export { ConvertVersionStream } from './convert-version-stream.ts';
export type { CsvWriterOptions } from './csv-writer-stream.ts';
export { CsvWriterStream } from './csv-writer-stream.ts';
export { type DecodeWxxOptions, DecodeWxxStream } from './decode-wxx-stream.ts';
export { DiffStream } from './diff-stream.ts';
export { type EncodeWxxOptions, EncodeWxxStream } from './encode-wxx-stream.ts';
export type { GzipOptions } from './engines/deflate.ts';
export type { EngineOptions } from './engines/inflate.ts';
export type { FindOptions } from './find-stream.ts';
export { FindStream } from './find-stream.ts';
export type { FogStreamOptions } from './fog-stream.ts';
export { FogStream } from './fog-stream.ts';
export type { GeoJsonOptions } from './geojson-writer-stream.ts';
export { GeoJsonWriterStream } from './geojson-writer-stream.ts';
export { type GunzipOptions, GunzipStream } from './gunzip-stream.ts';
export { GzipStream } from './gzip-stream.ts';
export { HeightMapImportStream } from './height-map-import-stream.ts';
export type { HexOptions } from './hex-stream.ts';
export { HexStream } from './hex-stream.ts';
export { ImportStream } from './import-stream.ts';
export { JsonParserStream } from './json-parser-stream.ts';
export { type JsonWriterOptions, JsonWriterStream } from './json-writer-stream.ts';
export { KeyStream } from './key-stream.ts';
export type { MapInfoOptions } from './map-info-stream.ts';
export { MapInfoStream } from './map-info-stream.ts';
export { MapParserStream } from './map-parser-stream.ts';
export { MapWriterStream } from './map-writer-stream.ts';
export { PasteStream } from './paste-stream.ts';
export { PlayerStream, type PlayerStreamOptions } from './player-stream.ts';
export type { ImportOptions } from './plumbing/import-stage.ts';
export type { MapSource } from './plumbing/sources.ts';
export { PngRenderStream } from './png-render-stream.ts';
export { type ReadMapOptions, ReadMapStream } from './read-map-stream.ts';
export { type RepairOptions, RepairStream } from './repair-stream.ts';
export { ReplaceTerrainStream } from './replace-terrain-stream.ts';
export { ReplaceTextStream } from './replace-text-stream.ts';
export { ResizeStream } from './resize-stream.ts';
export { SvgRenderStream } from './svg-render-stream.ts';
export { TableImportStream } from './table-import-stream.ts';
export { TextconvStream } from './textconv-stream.ts';
export { Utf16DecoderStream } from './utf16-decoder-stream.ts';
export { Utf16EncoderStream } from './utf16-encoder-stream.ts';
export { Utf32DecoderStream } from './utf32-decoder-stream.ts';
export { Utf32EncoderStream } from './utf32-encoder-stream.ts';
export type { ValidateOptions } from './validate-stream.ts';
export { ValidateStream } from './validate-stream.ts';
export { VaultStream } from './vault-stream.ts';
export { type VersionDispatchOptions, VersionDispatchStream } from './version-dispatch-stream.ts';
export { readMap, streamMap, writeMap } from './whole-map.ts';
export { WriteMapStream } from './write-map-stream.ts';
export { type XmlHeaderOptions, XmlHeaderStream } from './xml-header-stream.ts';
export { XmlWriterStream } from './xml-writer-stream.ts';
