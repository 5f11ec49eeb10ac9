/** Mends the characters of text, attribute values and CDATA. */

import { quote } from '../../core/wording.ts';
import { findForbidden, isReferable, normalizeLineEnds, type XmlVersion } from '../../xml/characters.ts';
import { cdata, endSafely, escapeValue, hidesItsEnd } from '../../xml/escape.ts';
import { joinSurrogateReferences } from '../../xml/references.ts';

/** A reference, or a character that may not stand bare: `&`, `<`, `]]>`, and the controls that XML 1.1 wants escaped. */
const NEEDS_CHECK = /&(?:#x[\da-fA-F]+;|#\d+;|(?:amp|lt|gt|quot|apos);)?|<|\]\]>|[\x7f-\x84\x86-\x9f]/g;
const MAY_NEED_CHECK = /[&<\]\x7f-\x9f]/;

/** Logs something that was lost or fixed, as `RepairLog.add` does. */
export type LogEntry = (list: 'lost' | 'fixed', topic: string, sentence: string) => void;

export class TextMender {
  version: XmlVersion = '1.0';
  readonly #log: LogEntry;

  constructor(log: LogEntry) {
    this.#log = log;
  }

  /** Mends references and stray characters. In free text a stray `&` or `<` is escaped, and among numbers it is dropped. */
  text(source: string, isFreeText: boolean): string {
    if (!MAY_NEED_CHECK.test(source)) return source;
    const joined = joinSurrogateReferences(source);
    if (joined !== source)
      this.#log('fixed', 'surrogates', 'A character that was two references is now one, which Java reads');
    return joined.replace(NEEDS_CHECK, (found) => {
      if (found.startsWith('&#')) return this.#numberedReference(found);
      const isNamedReference = found.endsWith(';');
      const isAllowedControl = this.version === '1.0' && found >= '\x7f';
      return isNamedReference || isAllowedControl ? found : this.#stray(found, isFreeText);
    });
  }

  #numberedReference(reference: string): string {
    const codePoint = Number(reference.slice('&#'.length, -1).replace('x', '0x'));
    if (isReferable(codePoint, this.version)) return reference;
    this.#log(
      'lost',
      'character',
      `${quote(reference)}, which stands for a character that this map cannot hold`,
    );
    return '';
  }

  #stray(found: string, isFreeText: boolean): string {
    if (isFreeText) {
      this.#log('fixed', 'bare', `A bare ${quote(found)} is now escaped`);
      return escapeValue(found, this.version);
    }
    if (found === ']]>') return ']]&gt;';
    this.#log('fixed', 'bare', `Dropped a stray ${quote(found)}`);
    return '';
  }

  /** The terrain table alternates between names, which are free text, and indexes, which are numbers. */
  terrainTable(source: string): string {
    return source
      .split('\t')
      .map((field, index) => this.text(field, index % 2 === 0))
      .join('\t');
  }

  cdata(content: string): string {
    const section = `<![CDATA[${content}]]>`;
    if (findForbidden(content, this.version) >= 0) {
      this.#log('fixed', 'bare', 'A control character in CDATA is now escaped');
      return cdata(normalizeLineEnds(content, this.version), this.version);
    }
    if (hidesItsEnd(section, this.version))
      this.#log('fixed', 'bracket', 'A text that ends in "]" is now spelled so that Java finds its end');
    return endSafely(section, this.version);
  }
}
