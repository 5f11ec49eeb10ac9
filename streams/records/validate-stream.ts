import { chain, recovering } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { LimitOptions } from '../../src/core/limits.ts';
import { jsonParser } from '../../src/formats/json/json-parser.ts';
import { recordReader } from '../../src/formats/wxx/read-records.ts';
import { type Problem, Validator } from '../../src/map/check/validator.ts';
import { MapParser } from '../../src/map/read/parser.ts';
import { type EngineOptions, inflateEngine } from '../engines/inflate.ts';
import { Stage } from '../plumbing/stage.ts';

export interface ValidateOptions extends LimitOptions, EngineOptions, WarningOptions {}

/**
 * Lists every problem in a map. It reads bytes, so that damage to the file is a problem in the list too,
 * and the last one.
 *
 * @example
 * const problems = await collect(new Blob([file.subarray(0, 900)]).stream().pipeThrough(new ValidateStream()));
 * assert.equal(problems.at(-1).code, 'TRUNCATED');
 */
export class ValidateStream extends Stage<Uint8Array, Problem> {
  constructor(options: ValidateOptions = {}) {
    checkOptions(options, ['engine', 'limits']);
    const validator = new Validator();
    const onWarning = (message: string): void => validator.warn('UNKNOWN_VERSION', message.slice(0, -1));
    const reading = { limits: options.limits, onWarning };
    const parser = new MapParser(reading, validator.hooks);
    super(
      recovering(
        chain(recordReader(inflateEngine(options), reading, jsonParser, parser), validator),
        (error) => {
          validator.fault(error);
          return validator.take();
        },
      ),
    );
  }
}
