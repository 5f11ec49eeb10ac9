import type { Codec } from '../../core/codec.ts';
import type { Size } from '../pen.ts';

/** The part of Canvas 2D that we use. */
export type Context = CanvasState &
  CanvasTransform &
  CanvasCompositing &
  CanvasDrawPath &
  CanvasFillStrokeStyles &
  CanvasPathDrawingStyles &
  CanvasText &
  CanvasTextDrawingStyles;

/** A bitmap or a page of a PDF. */
export interface Surface {
  readonly context: Context;
  /** Gives an empty surface of the same size and kind, on which a translucent group is drawn first. */
  overlay(): Overlay;
}

export interface Overlay extends Surface {
  /** Draws the overlay onto its parent surface, with the parent's transform and alpha, and discards its content. */
  merge(): void;
}

export interface Bitmap extends Surface {
  /** Gives the pixels as rows of RGBA, and clears the bitmap. The picture must be opaque. */
  take(): Uint8Array;
}

export interface PdfFile {
  /** Ends the page before. The size is in points. */
  addPage(size: Size): Surface;
  /** The outline of a line of text as path data, with its baseline starting at the origin. `font` is in CSS, at `MEASURING_SIZE`. */
  traceText(text: string, font: string, direction: CanvasDirection): string;
  close(): Uint8Array;
}

/** One weight and slant of a font. */
export interface Face {
  bold?: boolean;
  italic?: boolean;
}

/** What a runtime has for drawing: `OffscreenCanvas` in a browser, and Skia elsewhere. */
export interface CanvasHost {
  /** A font that goes before the system's. `family` is its name in CSS, and each face is loaded before its first use. */
  readonly ownFont?: { family: string; load(face: Face): void };
  createPath(data: string): Path2D;
  createBitmap(size: Size): Bitmap;
  /** Packs to the zlib format. */
  createDeflater(): Codec<Uint8Array, Uint8Array>;
  /** Absent in a browser. */
  createPdf?(title: string | undefined): PdfFile;
}
