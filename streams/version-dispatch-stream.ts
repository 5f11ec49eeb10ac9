import { holdProlog } from '../src/container/hold-prolog.ts';
import type { WarningOptions } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { type LimitOptions, limitsOf } from '../src/core/limits.ts';
import { identify, type MapFamily, type MapVersion, rootAttributes } from '../src/map/schema/versions.ts';
import { Tokenizer } from '../src/xml/tokenizer.ts';
import { PlatformStream } from './plumbing/platform-stream.ts';
import { pulled } from './plumbing/sources.ts';
import { Stage } from './plumbing/stage.ts';
import { StageResult } from './plumbing/stage-result.ts';

type TextStage = TransformStream<string, string>;

export interface VersionDispatchOptions extends LimitOptions, WarningOptions {
  /** For each family, the stage that its whole text goes through, or a function that makes it. */
  stages?: Partial<Record<MapFamily, TextStage | ((version: MapVersion) => TextStage)>>;
}

/**
 * Reads as far as the root tag to find the map's version, and sends the text through the stage for its
 * family. An unknown family is `UNSUPPORTED_VERSION`; an unknown version of a known one is a warning.
 *
 * @example
 * const dispatch = new VersionDispatchStream({ stages: { classic: () => new TransformStream() } });
 * await collect(text.pipeThrough(dispatch));
 * assert.equal((await dispatch.detected).family, '2025');
 */
export class VersionDispatchStream extends PlatformStream implements TransformStream<string, string> {
  readonly readable: ReadableStream<string>;
  readonly writable: WritableStream<string>;
  /** Settles once the root tag has been written. */
  readonly detected: Promise<MapVersion>;

  constructor(options: VersionDispatchOptions = {}) {
    super();
    checkOptions(options, ['stages', 'limits']);
    const result = new StageResult<MapVersion>();
    let reader: ReadableStreamDefaultReader<string> | undefined;
    const limits = limitsOf(options);
    const tokenizer = new Tokenizer(limits);
    const sniffer = holdProlog(limits, (chunk) => {
      for (const token of chunk === undefined ? tokenizer.end() : tokenizer.push(chunk)) {
        if (token.type !== 'open') continue;
        const version = identify(rootAttributes(token), token, options);
        const given = options.stages?.[version.family];
        const stage = typeof given === 'function' ? given(version) : given;
        reader = (stage ? head.readable.pipeThrough(stage) : head.readable).getReader();
        result.resolve(version);
        return '';
      }
      return undefined;
    });
    const head: Stage<string, string> = new Stage(result.watch(sniffer));

    // If no version was found, the stage in front has the reason.
    const sent = (): ReadableStreamDefaultReader<string> => {
      reader ??= head.readable.getReader();
      return reader;
    };
    this.detected = result.promise;
    this.writable = head.writable;
    this.readable = pulled(
      () => result.promise.catch(() => {}).then(() => sent().read()),
      (reason) => sent().cancel(reason),
    );
  }
}
