/** Whole-buffer functions, named after the Go package `wxconv/adapters` and as strict as it is. */

import { bigEndianUtf16 } from '../container/decode.ts';
import { asBytes, concatBytes, startsWith } from '../core/chunks.ts';
import { chain, run } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import { type LimitOptions, limitsOf } from '../core/limits.ts';
import { quote } from '../core/wording.ts';
import { versionConverter } from '../edits/convert/convert-version.ts';
import { exactDeflateEngine } from '../gzip/exact/deflater.ts';
import { Gunzip } from '../gzip/gunzip.ts';
import { Gzip } from '../gzip/gzip.ts';
import { pakoInflateEngine } from '../gzip/pako-inflater.ts';
import { MapParser, type ParserOptions } from '../map/read/parser.ts';
import type { HeaderRecord, MapRecord } from '../map/schema/records.ts';
import { baseRelease, eraOf, findRelease, identify, type MapVersion } from '../map/schema/versions.ts';
import { MapWriter } from '../map/write/writer.ts';
import { MapBuilder } from '../model/builder.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { utf8Encoder, utf16Encoder } from '../text/encoders.ts';
import { utf8Decoder } from '../text/narrow-decoders.ts';
import { missingFinalByte } from '../text/wide-decoders.ts';
import { xmlHeader } from '../xml/header.ts';

/** A parsed document of one version. */
export interface Wxml extends MapVersion {
  /** The oldest version with the same layout: `1.195`, `1.73` or `2.05`. */
  baseVersion: string;
  records: MapRecord[];
  /** The document as UTF-8, ready for `utf8ToUtf16`. */
  encode(): Uint8Array<ArrayBuffer>;
}

function fromUtf8(bytes: Uint8Array): Iterable<string> {
  return run(utf8Decoder(startsWith(asBytes(bytes), [0xef, 0xbb, 0xbf]) ? 3 : 0), [bytes]);
}

function wxmlOf(records: MapRecord[]): Wxml {
  const header = records[0] as HeaderRecord;
  return {
    ...identify(header),
    baseVersion: baseRelease(eraOf(header)).version,
    records,
    encode() {
      return concatBytes([...run(chain(new MapWriter(), utf8Encoder()), this.records)]);
    },
  };
}

/**
 * Decompresses a `.wxx` file.
 *
 * @example
 * assert.deepEqual(utf16ToGzip(gzipToUtf16(file)), file);
 */
export function gzipToUtf16(bytes: Uint8Array, options: LimitOptions = {}): Uint8Array<ArrayBuffer> {
  return concatBytes([...run(new Gunzip(pakoInflateEngine, limitsOf(options)), [bytes])]);
}

/** Compresses exactly as Worldographer does. */
export function utf16ToGzip(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return concatBytes([...run(new Gzip(exactDeflateEngine), [bytes])]);
}

/**
 * Needs an even length and a big-endian BOM, which it drops. The declaration is left alone.
 *
 * @example
 * assert.deepEqual(utf16ToUtf8(Uint8Array.of(0xfe, 0xff, 0, 0x41)), Uint8Array.of(0x41));
 */
export function utf16ToUtf8(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { length } = asBytes(bytes);
  if (length % 2 === 1) throw missingFinalByte('UTF-16', length);
  return concatBytes([...run(chain(bigEndianUtf16(), utf8Encoder()), [bytes])]);
}

/** Writes big-endian UTF-16 with one BOM, and refuses invalid UTF-8. */
export function utf8ToUtf16(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return concatBytes([...run(utf16Encoder(), fromUtf8(bytes))]);
}

/**
 * Checks the declaration and the version, and parses the document.
 *
 * @example
 * const wxml = utf8ToWxml(utf16ToUtf8(gzipToUtf16(file)));
 * const classic = wxxToTmapV173(wxmlToWxx(wxml), { allowLoss: true });
 * assert.equal(utf8ToWxml(classic.encode()).baseVersion, '1.73');
 */
export function utf8ToWxml(bytes: Uint8Array, options: ParserOptions = {}): Wxml {
  return wxmlOf([...run(chain(xmlHeader(), new MapParser(options)), fromUtf8(bytes))]);
}

/** Turns a document of a known version into the common model. */
export function wxmlToWxx(wxml: Wxml): WxxMap {
  const header = wxml?.records?.[0];
  if (header?.kind !== 'header' || !findRelease(header) || !findRelease(wxml)) {
    throw new WxxError(
      'UNSUPPORTED_WXML_VERSION',
      `Cannot convert a document of version ${quote(wxml?.version)}`,
    );
  }
  const [map] = run(new MapBuilder(), wxml.records);
  return map as WxxMap;
}

/** Converts the model to version 1.73. Without `allowLoss`, what that cannot hold is `CONTENT_LOSS`. */
export function wxxToTmapV173(map: WxxMap, options: WarningOptions & { allowLoss?: boolean } = {}): Wxml {
  return wxmlOf([...run(versionConverter({ ...options, target: '1.73' }), map.records())]);
}
