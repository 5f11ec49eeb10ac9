/** Mends the characters of text, attribute values and CDATA. */

import { quote } from '../../core/wording.ts';
import { findForbidden, isReferable, normalizeLineEnds, type XmlVersion } from '../../xml/characters.ts';
import { cdata, endSafely, escapeValue, hidesItsEnd } from '../../xml/escape.ts';
import { joinSurrogateReferences } from '../../xml/references.ts';

/** A reference, or a character that may not stand bare: `&`, `<`, `]]>`, and the controls that XML 1.1 wants escaped. */
const TROUBLE = /&(?:#x[\da-fA-F]+;|#\d+;|(?:amp|lt|gt|quot|apos);)?|<|\]\]>|[\x7f-\x84\x86-\x9f]/g;
const MAY_HOLD_TROUBLE = /[&<\]\x7f-\x9f]/;

/** Tells of something that was lost or fixed. Sentences of one `topic` share a line of the summary. */
export type Report = (list: 'lost' | 'fixed', topic: string, sentence: string) => void;

export class TextMender {
  version: XmlVersion = '1.0';
  readonly #note: Report;

  constructor(note: Report) {
    this.#note = note;
  }

  /** Where the text is `prose`, a stray character is kept, escaped. Among numbers it is dropped. */
  text(source: string, prose: boolean): string {
    if (!MAY_HOLD_TROUBLE.test(source)) return source;
    const joined = joinSurrogateReferences(source);
    if (joined !== source)
      this.#note('fixed', 'surrogates', 'A character that was two references is now one, which Java reads');
    return joined.replace(TROUBLE, (found) => {
      if (found.startsWith('&#')) return this.#numberedReference(found);
      const isNamedReference = found.endsWith(';');
      const isAllowedControl = this.version === '1.0' && found >= '\x7f';
      return isNamedReference || isAllowedControl ? found : this.#stray(found, prose);
    });
  }

  #numberedReference(reference: string): string {
    const codePoint = Number(reference.slice('&#'.length, -1).replace('x', '0x'));
    if (isReferable(codePoint, this.version)) return reference;
    this.#note('lost', 'character', `${quote(reference)}, which is not a character of XML ${this.version}`);
    return '';
  }

  #stray(found: string, prose: boolean): string {
    if (prose) {
      this.#note('fixed', 'bare', `A bare ${quote(found)} is now escaped`);
      return escapeValue(found, this.version);
    }
    if (found === ']]>') return ']]&gt;';
    this.#note('fixed', 'bare', `Dropped a stray ${quote(found)}`);
    return '';
  }

  /** A name may hold any character, and an index only digits. */
  terrainTable(source: string): string {
    return source
      .split('\t')
      .map((field, index) => this.text(field, index % 2 === 0))
      .join('\t');
  }

  cdata(content: string): string {
    const section = `<![CDATA[${content}]]>`;
    if (findForbidden(content, this.version) >= 0) {
      this.#note('fixed', 'bare', 'A control character in CDATA is now escaped');
      return cdata(normalizeLineEnds(content, this.version), this.version);
    }
    if (hidesItsEnd(section, this.version))
      this.#note('fixed', 'bracket', 'A text that ends in "]" is now spelled so that Java finds its end');
    return endSafely(section, this.version);
  }
}
