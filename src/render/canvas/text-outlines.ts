/**
 * The outlines of letters, as paths. Skia puts stroked text into a PDF as text, so a name with a halo would be found
 * twice by a search. A halo that is a path is not found at all.
 */

import { boxAround, formatNumber, rotatedSize } from '../path-data.ts';
import type { Box, Placement, Style, TextLine, TextStyle } from '../pen.ts';
import type { FontStyle } from '../text.ts';
import type { CanvasHost, PdfFile } from './canvas-host.ts';
import { coarseOutline } from './coarse-outline.ts';
import { type Fonts, MEASURING_SIZE } from './fonts.ts';

/** Latin, Greek, Cyrillic and CJK, without combining marks. Their letters do not change shape beside each other. */
const UNSHAPED =
  /^[ -\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff]*$/;

/**
 * Small text gets a bar for its halo, which is much cheaper to draw, and much like the letters' halos once they run
 * together. These sizes are in points. A map with many labels would take too long to trace, so its limit is higher.
 */
const SMALLEST_TRACED = { usual: 9, crowded: 24 };
const CROWDED_LABELS = 200;
/** That bar, in ems: the height of its middle above the baseline, and its thickness without the halo's own width. */
const BAR = { rise: 0.31, thickness: 0.8 };

/** A path to paint, in the coordinates of a label. */
export interface TextOutline {
  path: Path2D;
  placement: Placement;
  style: Style;
}

export interface OutlineOptions {
  direction: CanvasDirection;
  /** The size of the text on paper. */
  points: number;
  /** Whether the letters are wanted too, and not only their halo. */
  hasLetters: boolean;
}

/** A `coarse` outline is good enough for a halo, and takes a small part of the bytes. */
type Precision = 'exact' | 'coarse';

export class TextOutlines {
  readonly #host: CanvasHost;
  readonly #fonts: Fonts;
  readonly #file: PdfFile;
  readonly #smallestTraced: number;
  /** By precision and font, and then by character. Tracing is slow, so a line is joined from these where it can be. */
  readonly #characters = new Map<string, Map<string, Path2D>>();

  constructor(host: CanvasHost, fonts: Fonts, file: PdfFile, labelCount: number) {
    this.#smallestTraced = SMALLEST_TRACED[labelCount > CROWDED_LABELS ? 'crowded' : 'usual'];
    this.#host = host;
    this.#fonts = fonts;
    this.#file = file;
  }

  /** A box that holds a label, with an em to spare. */
  boundsOf(lines: readonly TextLine[], style: TextStyle, placement: Placement): Box {
    const half = { width: 0, height: 0 };
    for (const { text, x, y } of lines) {
      const width = this.#fonts.measure(text, style);
      const farEnd = Math.abs(style.align === 'left' ? x + width : x - (style.align ? width : width / 2));
      half.width = Math.max(half.width, Math.abs(x) + style.size, farEnd + style.size);
      half.height = Math.max(half.height, Math.abs(y) + 1.5 * style.size);
    }
    const { width, height } = rotatedSize(half, placement.rotation ?? 0);
    return boxAround(placement, { x: width, y: height });
  }

  /** The halo of a line, and perhaps its letters, just where `fillText` would put them. */
  *ofLine(
    { text, x, y }: TextLine,
    style: TextStyle,
    { direction, points, hasLetters }: OutlineOptions,
  ): Iterable<TextOutline> {
    const { size, color, alpha = 1, halo, align } = style;
    const factor = size / MEASURING_SIZE;
    const leftOf = (width: number): number =>
      align === 'left' ? x : x - width * (align === 'right' ? 1 : 0.5);
    const traced = (precision: Precision, paint: Style): TextOutline => {
      const { path, width } = this.#trace(text, style, direction, precision);
      return {
        path,
        style: paint,
        placement: { x: leftOf(width * factor), y, scale: { x: factor, y: factor } },
      };
    };
    if (halo && text !== '') {
      const paint = { stroke: halo.color, strokeAlpha: alpha * (halo.alpha ?? 1) };
      if (points >= this.#smallestTraced) yield traced('coarse', { ...paint, width: halo.width / factor });
      else {
        const width = this.#fonts.measure(text, style);
        const inset = Math.min(width, BAR.thickness * size * 0.7) / 2;
        yield {
          path: this.#host.createPath(`M${formatNumber(inset)} 0H${formatNumber(width - inset)}`),
          placement: { x: leftOf(width), y: y - BAR.rise * size },
          style: { ...paint, width: BAR.thickness * size + halo.width },
        };
      }
    }
    if (hasLetters) yield traced('exact', { fill: color, fillAlpha: alpha });
  }

  /** At `MEASURING_SIZE`, with the baseline starting at the origin. */
  #trace(
    text: string,
    style: FontStyle,
    direction: CanvasDirection,
    precision: Precision,
  ): { path: Path2D; width: number } {
    const font = this.#fonts.css({ ...style, size: MEASURING_SIZE });
    const trace = (part: string): Path2D => {
      const exact = this.#file.traceText(part, font, direction);
      return this.#host.createPath(precision === 'exact' ? exact : coarseOutline(exact));
    };
    if (!UNSHAPED.test(text)) return { path: trace(text), width: this.#fonts.widthIn(font, text) };
    const known = this.#characters.get(precision + font) ?? new Map<string, Path2D>();
    this.#characters.set(precision + font, known);
    const path = this.#host.createPath('');
    let x = 0;
    for (let at = 0; at < text.length; at++) {
      const [character, next] = [text.charAt(at), text.charAt(at + 1)];
      if (!known.has(character)) known.set(character, trace(character));
      path.addPath(known.get(character) as Path2D, { a: 1, b: 0, c: 0, d: 1, e: Math.round(x), f: 0 });
      // Measuring the pair includes its kerning.
      x += this.#fonts.widthIn(font, character + next) - this.#fonts.widthIn(font, next);
    }
    return { path, width: x };
  }
}
