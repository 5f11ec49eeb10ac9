import { asBytes, concatBytes } from '../src/chunks.ts';
import { repair } from '../src/edits/repair.ts';
import type { RepairReport } from '../src/edits/repair-log.ts';
import type { ParserOptions } from '../src/map/parser.ts';
import type { MapRecord } from '../src/map/records.ts';
import { Finding } from './finding.ts';
import { twoPass } from './side-input.ts';
import { Stage } from './stage.ts';

export interface RepairOptions extends ParserOptions {
  /**
   * A second stream of the same bytes, which keeps memory flat. The start of a map has to allow for what
   * its end lacks, so without this the stage holds the bytes.
   */
  preview?: ReadableStream<Uint8Array>;
}

function stashBytes(chunk: Uint8Array): () => Uint8Array {
  const copy = concatBytes([asBytes(chunk)]);
  return () => copy;
}

/**
 * Turns the bytes of a damaged map into the records of a sound one. It keeps every whole record before
 * the damage, fills missing tiles with Blank, and mends what `ValidateStream` would find.
 *
 * @example
 * const repair = new RepairStream();
 * await collect(new Blob([file.subarray(0, 1200)]).stream().pipeThrough(repair));
 * assert((await repair.report).blankTiles > 0);
 */
export class RepairStream extends Stage<Uint8Array, MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<RepairReport>;

  constructor(options: RepairOptions = {}) {
    const finding = new Finding<RepairReport>();
    super(finding.watch(twoPass(repair(options, finding.resolve), options.preview, stashBytes)));
    this.report = finding.promise;
  }
}
