import type { Codec } from '../../core/codec.ts';
import type { Position } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import { codePointName, quote, shorten } from '../../core/wording.ts';
import { isKnownTag } from '../../map/check/section-order.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import { lookUp, type RecordSpec } from '../../map/schema/spec.ts';
import { findElement, sectionsDownTo } from '../../map/schema/structure.ts';
import { STRING } from '../../map/schema/values.ts';
import { isBlank } from '../../xml/characters.ts';
import { Cursor } from '../../xml/cursor.ts';
import { spellDeclaration } from '../../xml/declaration.ts';
import { parseNodes } from '../../xml/tree.ts';
import { ElementStack } from './element-stack.ts';
import { endsInValue, guessTag, type LooseTag, readLooseTag, strayIn } from './loose-tags.ts';
import { TextMender } from './mend-text.ts';

/** What no version of XML holds as itself. Several zeros in a row are a hole in the file, and not characters. */
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
const HOLE = /\0{2,}/;
/** How much must follow broken markup before it is judged. */
const LOOKAHEAD = 8192;
/** What the application writes after a CDATA section. */
const AFTER_CDATA =
  /<\/notetext>(?=\/n<table |<location |\s*<\/note>)|<\/table>(?=\/n<table key|<location view)|\s*<(\/information>|information uuid)/;
/** The elements that cannot be done without. Whatever can be read of a broken start tag is used. */
const NEEDED = ['map', 'tiles', 'tilerow', 'terrainmap', ...Object.keys(SECTIONS)];
const PARENTS = new Map(Object.values<RecordSpec>(RECORDS).map(({ tag, parent }) => [tag, parent]));

export interface MenderListener {
  note(list: 'lost' | 'fixed', topic: string, sentence: string, position: Position): void;
  /** Records are missing here. All before them have been given out. */
  gap(): void;
  /** The text ends inside this element. */
  cut(inside: string): void;
}

/** Turns a map's damaged XML into well-formed XML. What is sound passes unchanged. */
export class XmlMender implements Codec<string, string> {
  readonly #limits: Limits;
  readonly #listener: MenderListener;
  readonly #cursor = new Cursor();
  readonly #stack = new ElementStack((sentence) => this.#note('fixed', 'tags', sentence));
  readonly #characters = new TextMender((...note) => this.#note(...note));
  #input = '';
  /** Unfinished markup is read again only when the input has doubled, which keeps the time linear. */
  #retryAt = 0;
  /** Character data since the last markup. */
  #text = '';
  #phase: 'start' | 'prolog' | 'root' | 'epilog' = 'start';
  /** After a loss, all is passed over until a record or a section starts or ends. */
  #skipping = false;
  #gap = false;

  constructor(limits: Limits, listener: MenderListener) {
    this.#limits = limits;
    this.#listener = listener;
  }

  *push(chunk: string): Generator<string> {
    for (const [index, part] of chunk.split(HOLE).entries()) {
      if (index > 0) yield* this.#hole();
      this.#input += part.replace(FORBIDDEN, (character, at) => {
        const sentence = `The character ${codePointName(character.charCodeAt(0))}, which XML cannot hold`;
        const place =
          this.#input.length < 1e5 && at < 1e4
            ? this.#cursor.within(this.#input + part, this.#input.length + at)
            : this.#cursor;
        this.#listener.note('lost', 'character', sentence, place);
        return '';
      });
    }
    if (this.#input.length >= this.#retryAt) yield* this.#read(false);
    checkLimit(
      this.#limits,
      'maxRecordSize',
      this.#input.length + this.#text.length + this.#stack.heldLength,
      this.#cursor,
    );
  }

  *end(): Generator<string> {
    yield* this.#read(true);
    if (this.#phase === 'epilog') this.#flushText();
    const inside = this.#stack.section;
    if (inside !== undefined) this.#breakOff();
    yield this.#stack.output.take();
    if (inside === undefined) return;
    this.#listener.cut(inside);
    this.#stack.closeTo(0, true);
    yield this.#stack.output.take();
  }

  #note(list: 'lost' | 'fixed', topic: string, sentence: string): void {
    this.#listener.note(list, topic, sentence, this.#cursor);
  }

  /** After a hole it is not known which column comes next, so no further tile is taken. */
  *#hole(): Generator<string> {
    if (this.#skipping && this.#input === '') return;
    yield* this.#read(true);
    this.#note('lost', 'hole', 'What stood where the file now has zeros');
    this.#breakOff();
    if (this.#stack.section === 'tiles') this.#stack.close('tiles', '</tiles>');
    this.#skipping = this.#gap = true;
  }

  /** The text stops short. A column keeps its whole lines, and any other record that is open is lost. */
  #breakOff(): void {
    if (this.#stack.top?.name === 'tilerow' && this.#stack.section === 'tiles') {
      this.#text = this.#text.slice(
        0,
        Math.max(this.#text.lastIndexOf('\n'), this.#text.lastIndexOf('\r')) + 1,
      );
      this.#flushText();
      this.#stack.close('tilerow', '</tilerow>');
    } else if (this.#stack.record) this.#loseRecord('');
    this.#text = '';
  }

  #loseRecord(broken: string): void {
    const source = this.#stack.dropRecord() + this.#text + broken;
    const tag = readLooseTag(source.trimStart(), 0).name;
    const noun = findElement(this.#stack.section ?? '', tag)?.[1].noun ?? `<${shorten(tag)}>`;
    const name = (/ title="([^"]+)"/.exec(source) ??
      /\/>([^<>\n]+)<\/label/.exec(source) ??
      / (?:name|tags|type)="([^"]+)"/.exec(source))?.[1];
    this.#note('lost', 'record', `The ${noun}${name ? ` ${quote(name)}` : ''}`);
    this.#text = '';
  }

  *#read(ended: boolean): Generator<string> {
    let at = 0;
    while (at < this.#input.length) {
      const end = this.#input[at] === '<' ? this.#markup(at, ended) : this.#textAt(at);
      if (end === undefined) break;
      this.#cursor.advance(this.#input.slice(at, end));
      at = end;
      if (!this.#gap) continue;
      yield this.#stack.output.take();
      this.#listener.gap();
      this.#gap = false;
    }
    this.#input = ended ? '' : this.#input.slice(at);
    this.#retryAt = 2 * this.#input.length;
    yield this.#stack.output.take();
  }

  #textAt(at: number, end = this.#input.indexOf('<', at)): number {
    const stop = end < 0 ? this.#input.length : end;
    if (!this.#skipping) this.#text += this.#input.slice(at, stop);
    return stop;
  }

  #flushText(): void {
    const [text, stack] = [this.#text, this.#stack];
    this.#text = '';
    if (text === '') return;
    if (stack.depth === 0 && !isBlank(text)) {
      this.#note('lost', 'outside', `The text ${quote(text.trim())}, outside the map`);
      return;
    }
    if (stack.top?.name === 'tiles' && /^\s*\d+\t/.test(text)) {
      this.#note('fixed', 'tags', 'Added the missing <tilerow>');
      stack.open('tilerow', '<tilerow>');
    }
    stack.add(
      stack.top?.spec === RECORDS.terrainTable
        ? this.#characters.terrainTable(text)
        : this.#characters.text(text, stack.inProse),
    );
  }

  /** Reads what starts with `<`, and says where it ends, or nothing if more must come first. */
  #markup(at: number, ended: boolean): number | undefined {
    const input = this.#input;
    const delimited = /^<(!--|!\[CDATA\[|\?[a-z_]|!DOCTYPE)/i.exec(input.slice(at, at + 9))?.[1];
    if (delimited)
      return delimited.startsWith('![') ? this.#cdata(at, ended) : this.#aside(at, delimited, ended);
    const tag = readLooseTag(input, at);
    if (tag.tail !== undefined) return this.#tag(tag, input.slice(at, tag.end));
    if (!ended && (input.length - tag.end < LOOKAHEAD || endsInValue(input, tag))) return undefined;
    const stray = strayIn(
      input,
      at,
      tag,
      (name) => this.#stack.has(name) || this.#stack.homeOf(name) !== undefined,
    );
    if (stray !== undefined) {
      this.#note('fixed', 'bare', `Dropped a stray ${quote(input[stray])} within a tag`);
      this.#input = input.slice(0, stray) + input.slice(stray + 1);
      return at;
    }
    if (!input.includes('>', tag.end)) {
      if (!tag.closing && tag.name && !this.#stack.record && !this.#skipping)
        this.#loseRecord(input.slice(at));
      return input.length;
    }
    return this.#brokenTag(at, tag);
  }

  #brokenTag(at: number, tag: LooseTag): number {
    const stack = this.#stack;
    const { name } = tag;
    if (tag.closing && stack.has(name)) {
      this.#note('fixed', 'tags', `Completed </${shorten(name)}>`);
      return this.#tag(tag, `</${name}>`);
    }
    const meant =
      !tag.closing &&
      stack.homeOf(name) !== undefined &&
      (!stack.inProse || stack.depth === 0 || /^<\w+\s+\w+\s*=/.test(this.#input.slice(at, at + 80)));
    if (!meant || this.#skipping) return this.#textAt(at, at + 1);
    if (NEEDED.includes(name)) {
      this.#note('lost', 'tag', `Part of a broken <${name}> tag`);
      return this.#tag(guessTag(this.#input, at, name), '');
    }
    this.#flushText();
    stack.closeTo(stack.homeOf(name) as number);
    this.#loseRecord(this.#input.slice(at, at + 2000).split('\n')[0] as string);
    this.#skipping = this.#gap = true;
    return at + 1;
  }

  #tag(tag: LooseTag, source: string): number {
    const { name, end } = tag;
    const stack = this.#stack;
    const parent = PARENTS.get(name) ?? '';
    // A label in the rubble may be that of a lost feature.
    const orphan =
      !tag.closing &&
      stack.homeOf(name) === undefined &&
      parent in SECTIONS &&
      (this.#skipping ? name !== 'label' : stack.top?.name === 'map');
    if (this.#skipping && !orphan && !(tag.closing ? stack.has(name) : stack.homeOf(name) !== undefined))
      return end;
    if (this.#skipping) stack.add('\n');
    this.#skipping = false;
    if (tag.closing && !stack.has(name) && stack.top?.spec && stack.inProse && !isKnownTag(name))
      return this.#textAt(end - source.length, end);
    this.#flushText();
    if (tag.closing) {
      if (!stack.close(name, source))
        this.#note('fixed', 'tags', `Dropped a </${shorten(name)}> that closed nothing`);
      else if (stack.depth === 0) this.#phase = 'epilog';
    } else if (this.#phase === 'epilog')
      this.#note('lost', 'outside', `<${shorten(name)}>, after the end of the map`);
    else {
      for (const section of orphan ? sectionsDownTo(parent).filter((outer) => !stack.has(outer)) : []) {
        this.#note('fixed', 'tags', `Added the missing <${section}>`);
        stack.open(section, `<${section}>`);
      }
      this.#open(tag);
    }
    return end;
  }

  #open({ name, attributes, tail }: LooseTag): void {
    const stack = this.#stack;
    if (this.#phase === 'start' && attributes.some((attribute) => attribute.name === 'release'))
      this.#characters.version = '1.1';
    const spec = stack.specAt(stack.homeOf(name), name);
    const mended = attributes.map(({ lead, name: field, value }) => {
      const type = spec && lookUp(spec.attributes, field)?.type;
      return (
        lead +
        this.#characters.text(
          value,
          !type || (type === STRING && (name !== 'map' || field.startsWith('trace'))),
        )
      );
    });
    stack.open(name, `<${name}${mended.join('')}${tail}`);
    this.#phase = stack.depth > 0 ? 'root' : 'epilog';
    checkLimit(this.#limits, 'maxDepth', stack.depth, this.#cursor);
  }

  #cdata(at: number, ended: boolean): number | undefined {
    const close = this.#input.indexOf(']]>', at);
    if (close < 0 && !ended) return undefined;
    let content = this.#input.slice(at + '<![CDATA['.length, close < 0 ? undefined : close);
    let end = close + 3;
    // Without its own end, a section runs on to the end of the next one.
    const overrun = close < 0 || content.includes('<![CDATA[') ? content.search(AFTER_CDATA) : -1;
    if (overrun >= 0) {
      end = at + '<![CDATA['.length + overrun;
      content = content.slice(0, overrun).replace(/\][&<]?(\][&<]?>?|>)$/, '');
      this.#note('fixed', 'tags', 'Added the missing end of a CDATA section');
    } else if (close < 0) return this.#input.length;
    if (this.#skipping || this.#stack.depth === 0) return end;
    this.#flushText();
    this.#stack.add(this.#characters.cdata(content));
    return end;
  }

  /** A comment, an instruction, the declaration or a DOCTYPE. One that is not sound is dropped. */
  #aside(at: number, opener: string, ended: boolean): number | undefined {
    const input = this.#input;
    const declares = /^<\?[xml&<]{3,4}\s/i.test(input.slice(at, at + 7));
    const closer = opener === '!--' ? '-->' : opener.startsWith('?') && !declares ? '?>' : '>';
    const close = input.indexOf(closer, at + 1 + opener.length);
    if (close < 0) return ended ? this.#textAt(at, at + 1) : undefined;
    const end = close + closer.length;
    const source = input.slice(at, end);
    if (this.#skipping) return end;
    this.#flushText();
    const { version } = this.#characters;
    if (this.#phase === 'start' && declares) this.#declaration(source);
    else if (closer !== '>' && parseNodes(`<x>${source}</x>`, version)) this.#stack.add(source);
    else this.#note('lost', 'markup', `The markup ${quote(source)}`);
    return end;
  }

  #declaration(source: string): void {
    const sound = parseNodes(`${source}<x/>`, '1.0') !== undefined;
    this.#characters.version = /["']1\.1["']/.test(source.replace(/[&<]/g, '')) ? '1.1' : '1.0';
    if (!sound) this.#note('fixed', 'tags', 'Wrote the XML declaration anew');
    this.#stack.add(sound ? source : spellDeclaration(this.#characters.version, 'utf-16'));
    this.#phase = 'prolog';
  }
}
