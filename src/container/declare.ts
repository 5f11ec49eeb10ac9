import { asText } from '../core/chunks.ts';
import { type Codec, chain } from '../core/codec.ts';
import type { Limits } from '../core/limits.ts';
import { sniffText } from '../core/sniffer.ts';
import {
  checkEncodingName,
  leadingDeclaration,
  spellDeclaration,
  withEncoding,
  withLowerCaseKeywords,
} from '../xml/declaration.ts';
import { replaceStart } from '../xml/header.ts';
import { Scanner } from '../xml/scanner.ts';
import { holdProlog } from './hold-prolog.ts';

function dropLeadingSpace(): Codec<string, string> {
  let started = false;
  return {
    push(chunk) {
      const text = started ? asText(chunk) : asText(chunk).replace(/^[\ufeff \t\r\n]+/, '');
      started ||= text !== '';
      return text ? [text] : [];
    },
    end: () => [],
  };
}

/**
 * Makes the text start with a declaration, adding one for XML 1.0 or 1.1 where it has none. It
 * checks nothing, so damaged XML passes. Without `encoding`, a declaration stays as it is.
 */
export function declare(encoding: string | undefined, limits: Limits): Codec<string, string> {
  checkEncodingName(encoding);
  return chain(
    dropLeadingSpace(),
    sniffText((head, ended) => {
      const source = leadingDeclaration(head, ended);
      if (source === undefined) return undefined;
      if (source === '') return addDeclaration(encoding ?? 'utf-16', limits);
      const declaration = encoding === undefined ? source : withEncoding(source, encoding);
      // UTF-16 is for the application, whose parser knows the keywords only in lower case.
      return replaceStart(
        source.length,
        encoding === 'utf-16' ? withLowerCaseKeywords(declaration) : declaration,
      );
    }),
  );
}

/** Uses the scanner alone, since the tokenizer would refuse damaged XML and add a fifth to a small bundle. */
function addDeclaration(encoding: string, limits: Limits): Codec<string, string> {
  const scanner = new Scanner();
  const declaration = (root: string): string => {
    const hasRelease = /\srelease\s*=/.test(root.replace(/"[^"]*"|'[^']*'/g, ''));
    // The files that name their release are those that the application saves as XML 1.1.
    return `${spellDeclaration(hasRelease ? '1.1' : '1.0', encoding)}\n`;
  };
  return holdProlog(limits, (chunk) => {
    if (chunk === undefined) return declaration(scanner.takeRest()?.source ?? '');
    for (const { kind, source } of scanner.push(chunk)) if (kind === 'tag') return declaration(source);
    return undefined;
  });
}
