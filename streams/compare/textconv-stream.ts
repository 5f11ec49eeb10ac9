import { Textconv } from '../../src/compare/textconv.ts';
import { chain } from '../../src/core/codec.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Prints a map as stable text, in which two maps differ just where `DiffStream` finds a change.
 *
 * @example
 * const printed = (await collect(records.pipeThrough(new TextconvStream()))).join('');
 * assert(printed.includes('\ntile 0,0: Classic/Water Ocean'));
 */
export class TextconvStream extends RecordStage<string> {
  constructor() {
    super(chain(new Textconv(), evenChunks()));
  }
}
