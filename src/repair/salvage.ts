import { anyText, byTextKind } from '../container/any-text.ts';
import { undoTextMode } from '../container/text-mode.ts';
import { unpack } from '../container/unpack.ts';
import { startsWith } from '../core/chunks.ts';
import { type Codec, chain, identity, type Output, recovering, tap } from '../core/codec.ts';
import { WxxError, type WxxErrorCode } from '../core/error.ts';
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
import { ZeroGuard } from './zero-fill.ts';

/** These are not damage, and writing a part of the map would only hide them. */
const REFUSALS: readonly WxxErrorCode[] = ['LIMIT_EXCEEDED', 'UNSUPPORTED_VERSION', 'INVALID_ARGUMENT'];

/** What a first reading has learned of the bytes. */
export interface Diagnosis {
  /**
   * Whether to undo a transfer in text mode.
   * @default false
   */
  textMode?: boolean;
  /**
   * Where a run of zeros starts in data that fails its check. Nothing after that is read.
   * @default undefined, which reads to the end
   */
  hole?: number | undefined;
}

/**
 * Bytes to all the records that can be read, closed into a map. It inflates with pako, because `node:zlib`
 * discards the good output that shares a buffer with the damage.
 */
export class Salvager implements Codec<Uint8Array, MapRecord> {
  /** The first fault of the container, or else an early end of the text. */
  damage: WxxError | undefined;
  /** The element in which the text ends, if that is before the end of the map. */
  cutInside: string | undefined;
  /** Called where records are missing from the middle of a section. */
  onGap: (() => void) | undefined;
  readonly #gunzip: Gunzip;
  readonly #guard: ZeroGuard;
  readonly #reader: Codec<Uint8Array, MapRecord>;
  readonly #nesting = new Nesting();
  #sawSize = false;
  #isGzip = false;
  /** Faults in the text that came before the container's own. */
  #earlyFaults = 0;
  readonly #log: RepairLog;

  constructor(options: ParserOptions, log: RepairLog, { textMode, hole }: Diagnosis = {}) {
    this.#log = log;
    const limits = limitsOf(options);
    this.#gunzip = new Gunzip(pakoInflateEngine, limits);
    this.#guard = new ZeroGuard(this.#gunzip, hole);
    const noticeSize = tap<MapRecord>((record) => {
      if (record.kind === 'tiles') this.#sawSize = true;
    });
    this.#reader = chain(
      this.#bytesToText(limits, textMode === true),
      this.#textToRecords(options, limits),
      noticeSize,
    );
  }

  /** Whether the data is whole, and has passed its check. */
  get verified(): boolean {
    return this.#gunzip.verified && !this.damage;
  }

  /** Whether the data fails its check, so that any of it may have been altered. */
  get doubtful(): boolean {
    return this.damage?.code === 'BAD_CHECKSUM' || this.damage?.code === 'CORRUPT_GZIP' || this.#overran;
  }

  /** Data that has lost its step runs on through the trailer, and so seems truncated. Then its text is broken too. */
  get #overran(): boolean {
    return (
      this.damage?.code === 'TRUNCATED' && this.#earlyFaults > 0 && !this.#gunzip.pastData && this.#isGzip
    );
  }

  /** Where the data may first have been replaced by zeros. */
  get hole(): number | undefined {
    return this.doubtful ? this.#guard.firstRun : undefined;
  }

  push(chunk: Uint8Array): Output<MapRecord> {
    return this.#reader.push(chunk);
  }

  *end(): Output<MapRecord> {
    yield* this.#reader.end();
    const isWhole = this.#nesting.finished && !this.cutInside && !this.doubtful;
    if (!this.damage || this.#sawSize || isWhole) return;
    const { code, reason, position } = this.damage;
    throw new WxxError(
      code,
      `Nothing can be rescued, since the damage comes before the map's size. ${reason}`,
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
      this.#log.note('lost', 'encoding', `Some characters, now U+FFFD. ${reason}`, position),
    );
    return chain(
      textMode ? undoTextMode() : identity<Uint8Array>(),
      this.#upToDamage(inflate),
      this.#upToDamage(unpack(pakoInflateEngine, limits, decoder)),
    );
  }

  /** A fault that cannot be mended ends the map there. */
  #textToRecords(options: ParserOptions, limits: Limits): Codec<string, MapRecord> {
    const xml = chain(this.#xmlMender(limits), tolerantParser(options, this.#log));
    const records = byTextKind(
      () => xml,
      () => jsonParser(options),
    );
    return recovering(chain(dropStrayStart(), records, this.#nesting), (error) => {
      const wasNeverAMap = !this.#nesting.started && !this.damage && error.code !== 'TRUNCATED';
      if (wasNeverAMap || REFUSALS.includes(error.code)) throw error;
      this.#cut(this.#nesting.innermost, error);
      return this.#nesting.started ? this.#nesting.end() : [];
    });
  }

  #xmlMender(limits: Limits): XmlMender {
    return new XmlMender(limits, {
      note: (...note) => this.#log.note(...note),
      gap: () => this.onGap?.(),
      cut: (inside) =>
        this.#cut(
          inside,
          new WxxError('TRUNCATED', `The XML is truncated: it ends inside <${shorten(inside)}>`),
        ),
    });
  }

  #cut(inside: string | undefined, error: WxxError): void {
    this.damage ??= error;
    this.cutInside ??= inside;
  }

  /** A fault ends this step's output, and the steps after it finish with what they have. */
  #upToDamage<O>(codec: Codec<Uint8Array, O>): Codec<Uint8Array, O> {
    return recovering(codec, (error) => {
      if (REFUSALS.includes(error.code) || error.code === 'NOT_A_MAP') throw error;
      if (!this.damage) this.#earlyFaults = this.#log.losses;
      this.damage ??= error;
      return [];
    });
  }
}

/** A parser that notes each fault and reads on. */
function tolerantParser(options: ParserOptions, log: RepairLog): MapParser {
  return new MapParser(options, {
    onFault: ({ code, reason, position }) =>
      log.note('lost', code === 'MALFORMED_TILE' ? 'tiles' : code, reason, position),
    onNode(...found) {
      for (const { reason, position } of spellingFaults(...found))
        log.note('fixed', 'spelling', `Respelled: ${reason}`, position);
    },
  });
}

/** A stray character before the declaration would make the file look like no map at all. */
function dropStrayStart(): Codec<string, string> {
  return sniffText((head, ended) => {
    if (head.length < 8 && !ended) return undefined;
    return replaceStart(/^[&\x00-\x08\x0e-\x1f](?=<\?xml)/.test(head) ? 1 : 0, '');
  });
}
