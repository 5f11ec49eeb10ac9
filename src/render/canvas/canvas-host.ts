import type { Codec } from '../../core/codec.ts';

/** The part of Canvas 2D that we use. */
export type Context = CanvasState &
  CanvasTransform &
  CanvasCompositing &
  CanvasDrawPath &
  CanvasFillStrokeStyles &
  CanvasPathDrawingStyles &
  CanvasText &
  CanvasTextDrawingStyles;

export interface Size {
  width: number;
  height: number;
}

/** Somewhere to draw: some pixels, or a page. */
export interface Surface {
  readonly context: Context;
  /** Gives a clear surface of the same size and kind, for a group that is drawn apart. */
  overlay(): Overlay;
}

export interface Overlay extends Surface {
  /** Lays it on the surface that it came from, with that one's transform and alpha. Then it is of no more use. */
  merge(): void;
}

export interface Bitmap extends Surface {
  /** Gives the rows of RGBA of an opaque picture, and clears it. */
  take(): Uint8Array;
}

export interface PdfFile {
  /** Ends the page before. The size is in points. */
  addPage(size: Size): Surface;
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
  /** A browser has no such thing. */
  createPdf?(title: string | undefined): PdfFile;
}
