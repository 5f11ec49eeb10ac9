import { anyText, byTextKind } from '../container/any-text.ts';
import { undoTextMode } from '../container/text-mode.ts';
import { unpack } from '../container/unpack.ts';
import { prefixed } from '../core/advice.ts';
import { startsWith } from '../core/chunks.ts';
import { type Codec, chain, identity, type Output, recovering, tap } from '../core/codec.ts';
import { messageOf, WxxError, type WxxErrorCode } from '../core/error.ts';
import { type Limits, limitsOf } from '../core/limits.ts';
import { sniffBytes, sniffText } from '../core/sniffer.ts';
import { shorten } from '../core/wording.ts';
import { jsonParser } from '../formats/json/json-parser.ts';
import { GZIP_MAGIC } from '../gzip/framing.ts';
import { Gunzip } from '../gzip/gunzip.ts';
import { pakoInflateEngine } from '../gzip/pako-inflater.ts';
import { spellingFaults } from '../map/check/spelling.ts';
import { MapParser, type ParserOptions } from '../map/read/parser.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { Nesting } from '../map/write/nesting.ts';
import { replaceStart } from '../xml/header.ts';
import type { RepairLog } from './repair-log.ts';
import { XmlMender } from './xml/xml-mender.ts';
import { ZeroGuard } from './zero-guard.ts';

/** Errors that do not mean damage. They end the repair, since writing a part of the map would only hide them. */
const FATAL_CODES: readonly WxxErrorCode[] = ['LIMIT_EXCEEDED', 'UNSUPPORTED_VERSION', 'INVALID_ARGUMENT'];

/** How to read the bytes. The second pass takes this from the first. */
export interface SalvageOptions {
  /**
   * Whether to undo a transfer in text mode.
   * @default false
   */
  textMode?: boolean;
  /**
   * The offset at which zeros have replaced the compressed data. Nothing from there on is read.
   * @default undefined, which reads to the end
   */
  zeroFillOffset?: number | undefined;
}

/**
 * Turns damaged bytes into every record that can be read, and ends the sections that are left open. It inflates with
 * pako, because `node:zlib` discards the good output that is in the same buffer as the damage.
 */
export class Salvager implements Codec<Uint8Array, MapRecord> {
  /** The first error in the gzip data or the text encoding, or else the error that ended the XML early. */
  damage: WxxError | undefined;
  /** If the text is cut off, the tag of the section in which it ends. */
  cutInside: string | undefined;
  /** Called at each gap: a place where records are lost and reading then goes on. */
  onGap: (() => void) | undefined;
  readonly #gunzip: Gunzip;
  readonly #guard: ZeroGuard;
  readonly #reader: Codec<Uint8Array, MapRecord>;
  readonly #nesting = new Nesting();
  #sawSize = false;
  #isGzip = false;
  /** How many losses had been logged in the text when `damage` was set. */
  #lossesBeforeDamage = 0;
  readonly #log: RepairLog;

  constructor(options: ParserOptions, log: RepairLog, { textMode, zeroFillOffset }: SalvageOptions = {}) {
    this.#log = log;
    const limits = limitsOf(options);
    this.#gunzip = new Gunzip(pakoInflateEngine, limits);
    this.#guard = new ZeroGuard(this.#gunzip, zeroFillOffset);
    const noticeSize = tap<MapRecord>((record) => {
      if (record.kind === 'tiles') this.#sawSize = true;
    });
    this.#reader = chain(
      this.#bytesToText(limits, textMode === true),
      this.#textToRecords(options, limits),
      noticeSize,
    );
  }

  /** Whether the file is complete, and has passed its gzip checksum. */
  get verified(): boolean {
    return this.#gunzip.verified && !this.damage;
  }

  /** Whether the compressed data is corrupt, and not just cut short. Any part of the text may then be wrong. */
  get isCorrupt(): boolean {
    return (
      this.damage?.code === 'BAD_CHECKSUM' || this.damage?.code === 'CORRUPT_GZIP' || this.#ranPastItsEnd
    );
  }

  /**
   * Corrupt data can make the inflater miss its end and read through the trailer, which it reports as a truncation.
   * Unlike a real truncation, that also garbles the text before the end.
   */
  get #ranPastItsEnd(): boolean {
    return (
      this.damage?.code === 'TRUNCATED' &&
      this.#lossesBeforeDamage > 0 &&
      !this.#gunzip.pastData &&
      this.#isGzip
    );
  }

  /** In corrupt data, the offset of the first long run of zeros. */
  get zeroFillOffset(): number | undefined {
    return this.isCorrupt ? this.#guard.firstLongRun : undefined;
  }

  push(chunk: Uint8Array): Output<MapRecord> {
    return this.#reader.push(chunk);
  }

  *end(): Output<MapRecord> {
    yield* this.#reader.end();
    const isWhole = this.#nesting.finished && !this.cutInside && !this.isCorrupt;
    if (!this.damage || this.#sawSize || isWhole) return;
    const { code, position } = this.damage;
    throw new WxxError(
      code,
      prefixed(
        "Nothing can be rescued, since the damage comes before the map's size. ",
        messageOf(this.damage),
      ),
      position,
    );
  }

  #bytesToText(limits: Limits, textMode: boolean): Codec<Uint8Array, string> {
    const inflate = sniffBytes<Uint8Array>((head, ended) => {
      if (head.length < GZIP_MAGIC.length && !ended) return undefined;
      this.#isGzip = startsWith(head, GZIP_MAGIC);
      return this.#isGzip ? this.#guard : identity();
    });
    const decoder = anyText(limits, { loneSurrogates: 'preserve' }, ({ reason, position }) =>
      this.#log.add('lost', 'encoding', `Some characters, now U+FFFD. ${reason}`, position),
    );
    return chain(
      textMode ? undoTextMode() : identity<Uint8Array>(),
      this.#upToDamage(inflate),
      this.#upToDamage(unpack(pakoInflateEngine, limits, decoder)),
    );
  }

  /** After an error that the XML mender cannot prevent, the map is treated as cut off at that point. */
  #textToRecords(options: ParserOptions, limits: Limits): Codec<string, MapRecord> {
    const xml = chain(this.#xmlMender(limits), tolerantParser(options, this.#log));
    const records = byTextKind(
      () => xml,
      () => jsonParser(options),
    );
    return recovering(chain(dropStrayStart(), records, this.#nesting), (error) => {
      const wasNeverAMap = !this.#nesting.started && !this.damage && error.code !== 'TRUNCATED';
      if (wasNeverAMap || FATAL_CODES.includes(error.code)) throw error;
      this.#markCutOff(this.#nesting.innermost, error);
      return this.#nesting.started ? this.#nesting.end() : [];
    });
  }

  #xmlMender(limits: Limits): XmlMender {
    return new XmlMender(limits, {
      log: (...entry) => this.#log.add(...entry),
      gap: () => this.onGap?.(),
      cut: (inside) =>
        this.#markCutOff(
          inside,
          new WxxError('TRUNCATED', `The XML is truncated: it ends inside <${shorten(inside)}>`),
        ),
    });
  }

  #markCutOff(inside: string | undefined, error: WxxError): void {
    this.damage ??= error;
    this.cutInside ??= inside;
  }

  /** Wraps a codec so that an error is recorded as `damage` and ends its output. Later codecs finish with what they have. */
  #upToDamage<O>(codec: Codec<Uint8Array, O>): Codec<Uint8Array, O> {
    return recovering(codec, (error) => {
      if (FATAL_CODES.includes(error.code) || error.code === 'NOT_A_MAP') throw error;
      if (!this.damage) this.#lossesBeforeDamage = this.#log.losses;
      this.damage ??= error;
      return [];
    });
  }
}

/** A parser that logs each fault and goes on. */
function tolerantParser(options: ParserOptions, log: RepairLog): MapParser {
  return new MapParser(options, {
    onFault: ({ code, reason, position }) =>
      log.add('lost', code === 'MALFORMED_TILE' ? 'tiles' : code, reason, position),
    onNode(...found) {
      for (const { reason, position } of spellingFaults(...found))
        log.add('fixed', 'spelling', `Respelled: ${reason}`, position);
    },
  });
}

/** Drops one stray character before `<?xml`, with which the file would not be recognised as a map. */
function dropStrayStart(): Codec<string, string> {
  return sniffText((head, ended) => {
    if (head.length < 8 && !ended) return undefined;
    return replaceStart(/^[&\x00-\x08\x0e-\x1f](?=<\?xml)/.test(head) ? 1 : 0, '');
  });
}
