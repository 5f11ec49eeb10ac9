import type { WarningOptions } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import type { XmlDeclaration } from '../src/xml/declaration.ts';
import { xmlHeader } from '../src/xml/header.ts';
import { Stage } from './plumbing/stage.ts';
import { StageResult } from './plumbing/stage-result.ts';

export interface XmlHeaderOptions extends WarningOptions {
  /** The encoding to name in the declaration. By default the text passes unchanged. */
  encoding?: string;
}

/**
 * Checks that text starts with an XML 1.0 or 1.1 declaration, and can rewrite its encoding.
 *
 * @example
 * const [start] = await collect(text.pipeThrough(new XmlHeaderStream({ encoding: 'utf-8' })));
 * assert(start.startsWith("<?xml version='1.1' encoding='utf-8'?>"));
 */
export class XmlHeaderStream extends Stage<string, string> {
  /** The declaration as the input has it. */
  readonly detected: Promise<XmlDeclaration>;

  constructor(options: XmlHeaderOptions = {}) {
    checkOptions(options, ['encoding']);
    const result = new StageResult<XmlDeclaration>();
    super(result.watch(xmlHeader(options.encoding, result.resolve)));
    this.detected = result.promise;
  }
}
