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
export { type Position, WxxError, type WxxErrorCode } from '../src/core/error.ts';
export type { Limits } from '../src/core/limits.ts';
export type { ConvertVersionOptions } from '../src/edits/convert/convert-version.ts';
export type { PasteOptions } from '../src/edits/paste/paste.ts';
export type { ResizeOptions } from '../src/edits/resize.ts';
export type { MapInfo } from '../src/formats/info.ts';
export type { Problem } from '../src/map/check/validator.ts';
export { formatFloat } from '../src/map/schema/numbers.ts';
export type { MapRecord, RecordOf, UnknownNode } from '../src/map/schema/records.ts';
export type { Color, Point } from '../src/map/schema/values.ts';
export type { MapVersion } from '../src/map/schema/versions.ts';
export { type Cell, Geometry, type Orientation } from '../src/map/space/geometry.ts';
export { type CreateMapOptions, createMap } from '../src/model/create-map.ts';
export type { Tile, WxxMap } from '../src/model/wxx-map.ts';
export type { Region } from '../src/render/frame.ts';
export type { PngOptions } from '../src/render/png.ts';
export type { SvgOptions } from '../src/render/svg.ts';
export type { UnicodeOptions } from '../src/text/unicode-options.ts';
export { BomSniffStream } from './bom-sniff-stream.ts';
export { ConvertVersionStream } from './convert-version-stream.ts';
export { CsvWriterStream } from './csv-writer-stream.ts';
export { type DecodeWxxOptions, DecodeWxxStream } from './decode-wxx-stream.ts';
export { DiffStream } from './diff-stream.ts';
export { type EncodeWxxOptions, EncodeWxxStream } from './encode-wxx-stream.ts';
export type { GzipOptions } from './engines/deflate.ts';
export { type GunzipOptions, GunzipStream } from './gunzip-stream.ts';
export { GzipStream } from './gzip-stream.ts';
export { JsonParserStream } from './json-parser-stream.ts';
export { type JsonWriterOptions, JsonWriterStream } from './json-writer-stream.ts';
export { MapInfoStream } from './map-info-stream.ts';
export { MapParserStream } from './map-parser-stream.ts';
export { MapWriterStream } from './map-writer-stream.ts';
export { PasteStream } from './paste-stream.ts';
export { PlayerStream, type PlayerStreamOptions } from './player-stream.ts';
export { PngRenderStream } from './png-render-stream.ts';
export { type ReadMapOptions, ReadMapStream } from './read-map-stream.ts';
export { type RepairOptions, RepairStream } from './repair-stream.ts';
export { ReplaceTerrainStream } from './replace-terrain-stream.ts';
export { ReplaceTextStream } from './replace-text-stream.ts';
export { ResizeStream } from './resize-stream.ts';
export { SvgRenderStream } from './svg-render-stream.ts';
export { TextconvStream } from './textconv-stream.ts';
export { Utf16DecoderStream } from './utf16-decoder-stream.ts';
export { Utf16EncoderStream } from './utf16-encoder-stream.ts';
export { Utf32DecoderStream } from './utf32-decoder-stream.ts';
export { Utf32EncoderStream } from './utf32-encoder-stream.ts';
export { ValidateStream } from './validate-stream.ts';
export { type VersionDispatchOptions, VersionDispatchStream } from './version-dispatch-stream.ts';
export { readMap, streamMap, writeMap } from './whole-map.ts';
export { WriteMapStream } from './write-map-stream.ts';
export { type XmlHeaderOptions, XmlHeaderStream } from './xml-header-stream.ts';
