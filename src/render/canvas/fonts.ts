import type { WarningOptions } from '../../core/error.ts';
import { codePointName, listed, printable } from '../../core/wording.ts';
import { SANS_FONTS, SERIF_FONTS, type TextStyle } from '../pen.ts';
import type { CanvasHost, Context } from './canvas-host.ts';

/** Characters that leave a mark, and that a font might lack. */
const DOUBTFUL = /[^\0-\x7f\s\p{Default_Ignorable_Code_Point}]/gu;
/** It is not assigned, so every font draws it as the box that stands for a missing character. */
const NO_CHARACTER = '\u0378';

/** Names the fonts for a canvas, which takes what they lack from the system's, and finds what no font has. */
export class Fonts {
  readonly #host: CanvasHost;
  readonly #sans: string;
  readonly #used = new Set<string>();

  constructor(host: CanvasHost) {
    this.#host = host;
    this.#sans = host.ownFont ? `${host.ownFont.family}, ${SANS_FONTS}` : SANS_FONTS;
  }

  css({ size, bold, italic, serif }: Omit<TextStyle, 'color'>): string {
    this.#host.ownFont?.load({ bold, italic });
    const families = serif ? `${SERIF_FONTS}, ${this.#sans}` : this.#sans;
    return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size.toFixed(2)}px ${families}`;
  }

  use(text: string): void {
    for (const character of text.match(DOUBTFUL) ?? []) this.#used.add(character);
  }

  /** `format` is what to call the picture, such as `PNG`. */
  warnOfMissing({ onWarning }: WarningOptions, format: string): void {
    if (!onWarning || this.#used.size === 0) return;
    const { context } = this.#host.createBitmap({ width: 1, height: 1 });
    context.font = this.css({ size: 200 });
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
