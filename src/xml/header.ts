import { asText } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { sniffText } from '../core/sniffer.ts';
import {
  checkEncodingName,
  leadingDeclaration,
  missingDeclaration,
  parseDeclaration,
  withEncoding,
  type XmlDeclaration,
} from './declaration.ts';

/** Passes text on, with its first `length` characters replaced. They must all be in the first chunk. */
export function replaceStart(length: number, replacement: string): Codec<string, string> {
  let done = false;
  return {
    push(chunk) {
      const text = done ? asText(chunk) : replacement + chunk.slice(length);
      done = true;
      return text ? [text] : [];
    },
    end: () => [],
  };
}

/** Requires a sound declaration at the very start, and rewrites its encoding if one is given. */
export function xmlHeader(
  encoding?: string,
  onFound?: (found: XmlDeclaration) => void,
): Codec<string, string> {
  checkEncodingName(encoding);
  return sniffText((head, ended) => {
    const bom = head.startsWith('\ufeff') ? '\ufeff' : '';
    const source = leadingDeclaration(head.slice(bom.length), ended);
    if (source === undefined) return undefined;
    if (source === '') throw missingDeclaration();
    const declaration = parseDeclaration(source, { line: 1, column: 1 });
    onFound?.(declaration);
    return replaceStart(
      bom.length + source.length,
      bom + (encoding ? withEncoding(source, encoding) : source),
    );
  });
}
