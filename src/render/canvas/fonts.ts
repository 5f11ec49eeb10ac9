import type { WarningOptions } from '../../core/error.ts';
import { codePointName, listed, printable } from '../../core/wording.ts';
import { SANS_FONTS, SERIF_FONTS } from '../pen.ts';
import type { FontStyle, MeasureText } from '../text.ts';
import type { CanvasHost, Context } from './canvas-host.ts';

/** Characters that leave a mark, and that a font might lack. */
const MAYBE_MISSING = /[^\0-\x7f\s\p{Default_Ignorable_Code_Point}]/gu;
/** This code point is not assigned, so every font draws it as the box that stands for a missing character. */
const NO_CHARACTER = '\u0378';

/** Text is measured and traced at this size, and then scaled. */
export const MEASURING_SIZE = 100;

/**
 * Chooses and measures the fonts of a canvas. The canvas falls back to the system's fonts for a character that ours
 * lacks, so this also finds the characters that no font has.
 */
export class Fonts {
  readonly #host: CanvasHost;
  readonly #sans: string;
  readonly #used = new Set<string>();
  /** By font, and then by text. */
  readonly #widths = new Map<string, Map<string, number>>();
  #measuring: Context | undefined;

  constructor(host: CanvasHost) {
    this.#host = host;
    this.#sans = host.ownFont ? `${host.ownFont.family}, ${SANS_FONTS}` : SANS_FONTS;
  }

  css({ size, bold, italic, serif }: FontStyle): string {
    this.#host.ownFont?.load({ bold, italic });
    const families = serif ? `${SERIF_FONTS}, ${this.#sans}` : this.#sans;
    return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size.toFixed(2)}px ${families}`;
  }

  /** The width of some text in a font that `css` gave. It is cached, so keep the text short. */
  widthIn(font: string, text: string): number {
    const widths = this.#widths.get(font) ?? new Map<string, number>();
    let width = widths.get(text);
    if (width === undefined) {
      width = text === '' ? 0 : this.#contextWith(font).measureText(text).width;
      this.#widths.set(font, widths.set(text, width));
    }
    return width;
  }

  /** Adds up the characters. That is far quicker than to measure each line, and kerning only makes a line narrower. */
  readonly measure: MeasureText = (text, style) => {
    const font = this.css({ ...style, size: MEASURING_SIZE });
    let width = 0;
    for (const character of text) width += this.widthIn(font, character);
    return (width * style.size) / MEASURING_SIZE;
  };

  /** Notes that a text is drawn, for `warnOfMissing`. */
  use(text: string): void {
    for (const character of text.match(MAYBE_MISSING) ?? []) this.#used.add(character);
  }

  /** `format` is what to call the picture, such as `PNG`. */
  warnOfMissing({ onWarning }: WarningOptions, format: string): void {
    if (!onWarning || this.#used.size === 0) return;
    const context = this.#contextWith(this.css({ size: 200 }));
    const box = measuresOf(context, NO_CHARACTER);
    const missing = [...this.#used].filter((character) => measuresOf(context, character) === box).sort();
    if (missing.length === 0) return;
    const names = missing.map(
      (character) => `${printable(character)} (${codePointName(character.codePointAt(0) as number)})`,
    );
    onWarning(
      `The fonts here have no ${listed(names)}, so the ${format} has boxes for these. Install a font that has them.`,
    );
  }

  #contextWith(font: string): Context {
    this.#measuring ??= this.#host.createBitmap({ width: 1, height: 1 }).context;
    this.#measuring.font = font;
    return this.#measuring;
  }
}

function measuresOf(context: Context, character: string): string {
  const {
    width,
    actualBoundingBoxLeft,
    actualBoundingBoxRight,
    actualBoundingBoxAscent,
    actualBoundingBoxDescent,
  } = context.measureText(character);
  return [
    width,
    actualBoundingBoxLeft,
    actualBoundingBoxRight,
    actualBoundingBoxAscent,
    actualBoundingBoxDescent,
  ].join();
}
