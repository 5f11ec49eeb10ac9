import { shorten } from '../../core/wording.ts';
import { type ElementSpec, isChild, slotsOf } from '../../map/schema/spec.ts';
import { findElement } from '../../map/schema/structure.ts';
import { TextBuffer } from '../../text/text-buffer.ts';

/** An open element. */
interface Frame {
  name: string;
  /** The element's entry in the schema (`map/schema/elements.ts`). It is absent if the schema has no such element here. */
  spec: ElementSpec | undefined;
  /** The index of its start tag in `#parts`. */
  start: number;
}

/** Whether an element's children are records, as in a section. `undefined` stands for the document, which holds `<map>`. */
const isContainer = (frame: Frame | undefined): boolean =>
  !frame || (frame.spec !== undefined && 'opens' in frame.spec);

/** The schema's entry for a child element of this name, if the parent may have one. */
function childOf(frame: Frame | undefined, name: string): ElementSpec | undefined {
  if (isContainer(frame)) return findElement(frame?.name ?? '', name)?.[1];
  const slots = frame?.spec ? slotsOf(frame.spec).map(([, slot]) => slot) : [];
  return slots.filter(isChild).find(({ element }) => element.tag === name)?.element;
}

/**
 * The open elements of a damaged map. The schema says which element may be in which, and that shows where a missing end
 * tag belongs. A record's text is buffered until the record ends, so that a broken one can be dropped whole.
 */
export class ElementStack {
  /** Mended text that will not change any more. */
  readonly output = new TextBuffer();
  /** The total length of the buffered `#parts`. */
  heldLength = 0;
  readonly #frames: Frame[] = [];
  /** The tags and texts of the record that is being read. */
  #parts: string[] = [];
  readonly #onFixed: (sentence: string) => void;

  constructor(onFixed: (sentence: string) => void) {
    this.#onFixed = onFixed;
  }

  get depth(): number {
    return this.#frames.length;
  }

  get top(): Frame | undefined {
    return this.#frames.at(-1);
  }

  /** The record that is being read. */
  get record(): Frame | undefined {
    return this.#frames.find((frame) => !isContainer(frame));
  }

  /** The innermost element whose children are records. */
  get section(): string | undefined {
    return this.#frames.findLast(isContainer)?.name;
  }

  /** Whether the innermost element holds a user's text. An unknown element might, so it counts. */
  get inFreeText(): boolean {
    const spec = this.top?.spec;
    return !spec || slotsOf(spec).some(([, slot]) => !isChild(slot) && slot.prose);
  }

  has(name: string): boolean {
    return this.#frames.some((frame) => frame.name === name);
  }

  /** The depth of the nearest open element that may have this child. The search stops at an unknown element. */
  depthFor(name: string): number | undefined {
    if (this.#frames.length === 0) return childOf(undefined, name) ? 0 : undefined;
    for (let depth = this.#frames.length; depth > 0; depth--) {
      const frame = this.#frames[depth - 1] as Frame;
      if (childOf(frame, name)) return depth;
      if (!frame.spec) break;
    }
    return undefined;
  }

  specAt(depth: number | undefined, name: string): ElementSpec | undefined {
    return depth === undefined ? undefined : childOf(this.#frames[depth - 1], name);
  }

  add(text: string): void {
    if (isContainer(this.top)) this.output.add(text);
    else {
      this.#parts.push(text);
      this.heldLength += text.length;
    }
  }

  open(name: string, source: string): void {
    const home = this.depthFor(name);
    if (home !== undefined) this.closeTo(home);
    this.#frames.push({ name, spec: this.specAt(home, name), start: this.#parts.length });
    this.add(source);
    if (source.endsWith('/>')) this.#pop('');
  }

  /** Returns whether the end tag closed anything. */
  close(name: string, source: string): boolean {
    if (!this.has(name) && !this.#renameGarbled(name)) return false;
    this.closeTo(this.#frames.findLastIndex((frame) => frame.name === name) + 1);
    this.#pop(source);
    return true;
  }

  /** Adds the missing end tags of all elements that are open below `depth`. */
  closeTo(depth: number, onAdded = this.#onFixed): void {
    while (this.#frames.length > depth) {
      const top = this.top as Frame;
      if (this.#isBareBracket(top)) this.#escapeStartTag(top);
      else {
        onAdded(`Added the missing ${shorten(`</${top.name}>`)}`);
        this.#supplyEndTag(top);
      }
    }
  }

  /** Closes every open element without logging it. This is for a file that is cut off, which is reported as a whole. */
  closeAllQuietly(): void {
    this.closeTo(0, () => {});
  }

  /** Discards the record that is being read, and returns its text. */
  dropRecord(): string {
    this.#frames.length = this.#frames.findLastIndex(isContainer) + 1;
    return this.#takeParts();
  }

  /** Restores a garbled start tag's name from its end tag, as in `<featxre>…</feature>`. Returns whether it did. */
  #renameGarbled(name: string): boolean {
    const { top } = this;
    if (!top || top.spec || !childOf(this.#frames.at(-2), name)) return false;
    const afterName = this.#parts[top.start]?.slice(`<${top.name}`.length);
    this.#parts[top.start] = `<${name}${afterName}`;
    this.#onFixed(`<${shorten(top.name)}> is <${name}> again, as its end tag says`);
    top.name = name;
    return true;
  }

  /** An unknown element without an end tag, inside an element that holds text, is text: `<label>Keep <ruined></label>`. */
  #isBareBracket(top: Frame): boolean {
    const parent = this.#frames.at(-2)?.spec;
    return !top.spec && parent !== undefined && slotsOf(parent).some(([, slot]) => !isChild(slot));
  }

  #escapeStartTag({ start }: Frame): void {
    this.#parts[start] = `&lt;${this.#parts[start]?.slice(1)}`;
    this.#onFixed('A bare "<" is now escaped');
    this.#pop('');
  }

  #supplyEndTag(top: Frame): void {
    const endTag = `</${top.name}>`;
    if (isContainer(top) || top.name === 'tilerow') {
      this.#pop(endTag);
      return;
    }
    const last = this.#lastPartOf(top);
    this.#parts[last] = withEndTag(this.#parts[last] as string, endTag);
    this.#pop('');
  }

  /**
   * The index of the part after which a missing end tag goes. An element that has content in the schema keeps all that
   * followed it. An unknown element keeps only the text after its start tag, and any other is closed at once.
   */
  #lastPartOf({ spec, start }: Frame): number {
    if (spec?.content) return this.#parts.length - 1;
    const next = this.#parts[start + 1];
    const isTextNext = next !== undefined && !next.startsWith('<');
    return !spec && isTextNext ? start + 1 : start;
  }

  #pop(endTag: string): void {
    this.add(endTag);
    this.#frames.pop();
    if (isContainer(this.top)) this.output.add(this.#takeParts());
  }

  #takeParts(): string {
    const text = this.#parts.join('');
    this.#parts = [];
    this.heldLength = 0;
    return text;
  }
}

/** Inserts an end tag before a part's trailing line break. Before a note's table, Worldographer writes that break as `/n`. */
function withEndTag(part: string, endTag: string): string {
  const content = part === '/n' ? '' : part.trimEnd();
  const layout = part.slice(content.length);
  const kept = layout.search(/[\r\n]|\/n/);
  return kept < 0 ? part + endTag : content + layout.slice(0, kept) + endTag + layout.slice(kept);
}
