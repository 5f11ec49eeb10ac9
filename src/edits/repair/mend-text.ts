/** Mends the characters of text, attribute values and CDATA. */

import { quote } from '../../core/wording.ts';
import { findForbidden, isReferable, normalizeLineEnds, type XmlVersion } from '../../xml/characters.ts';
import { cdata, endSafely, escapeValue, hidesItsEnd } from '../../xml/escape.ts';
import { joinSurrogateReferences } from '../../xml/references.ts';

const TROUBLE = /&(?:#x[\da-fA-F]+;|#\d+;|(?:amp|lt|gt|quot|apos);)?|<|\]\]>|[\x7f-\x84\x86-\x9f]/g;

export class TextMender {
  version: XmlVersion = '1.0';
  readonly #note: (list: 'lost' | 'fixed', topic: string, sentence: string) => void;

  constructor(note: (list: 'lost' | 'fixed', topic: string, sentence: string) => void) {
    this.#note = note;
  }

  /** Where the text is `prose`, a stray character is kept, escaped. Among numbers it is dropped. */
  text(source: string, prose: boolean): string {
    if (!/[&<\]\x7f-\x9f]/.test(source)) return source;
    const joined = joinSurrogateReferences(source);
    if (joined !== source)
      this.#note('fixed', 'surrogates', 'A character that was two references is now one, which Java reads');
    return joined.replace(TROUBLE, (found) => {
      if (found.startsWith('&#')) {
        if (isReferable(Number(found.slice(2, -1).replace('x', '0x')), this.version)) return found;
        this.#note('lost', 'character', `${quote(found)}, which is not a character of XML ${this.version}`);
        return '';
      }
      if (found.endsWith(';') || (found > '~' && this.version === '1.0')) return found;
      if (!prose && found === ']]>') return ']]&gt;';
      this.#note(
        'fixed',
        'bare',
        prose ? `A bare ${quote(found)} is now escaped` : `Dropped a stray ${quote(found)}`,
      );
      return prose ? escapeValue(found, this.version) : '';
    });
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
