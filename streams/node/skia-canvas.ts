import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { brotliDecompressSync } from 'node:zlib';
import type * as Skia from '@napi-rs/canvas';
import { withAdvice } from '../../src/core/advice.ts';
import { WxxError } from '../../src/core/error.ts';
import type {
  Bitmap,
  CanvasHost,
  Context,
  Face,
  Overlay,
  PdfFile,
  Surface,
} from '../../src/render/canvas/canvas-host.ts';
import { MEASURING_SIZE } from '../../src/render/canvas/fonts.ts';
import type { Size } from '../../src/render/pen.ts';
import { pngDeflater } from './png-deflater.ts';

// Browser builds get `offscreen-canvas.ts` in place of this file.

/** Fonts are registered for the whole process, so ours have a name that no other program uses. */
const FAMILY = 'wxx Noto Sans';

/** Skia has types of its own for what Canvas 2D takes. */
const asContext = (context: object): Context => context as Context;

class SkiaBitmap implements Bitmap, Overlay {
  readonly context: Context;
  readonly #skia: typeof Skia;
  readonly #canvas: Skia.Canvas;
  readonly #below: Skia.Canvas | undefined;
  #overlay: SkiaBitmap | undefined;

  constructor(skia: typeof Skia, { width, height }: Size, below?: Skia.Canvas) {
    this.#skia = skia;
    this.#canvas = skia.createCanvas(width, height);
    this.#below = below;
    this.context = asContext(this.#canvas.getContext('2d'));
  }

  overlay(): Overlay {
    this.#overlay ??= new SkiaBitmap(this.#skia, this.#canvas, this.#canvas);
    return this.#overlay;
  }

  merge(): void {
    this.#below?.getContext('2d').drawCanvas(this.#canvas, 0, 0);
    this.context.reset();
  }

  take(): Uint8Array {
    const pixels = this.#canvas.data();
    this.context.reset();
    return pixels;
  }
}

/** A page of a PDF, or an overlay for one. Skia records the drawing calls of a canvas, so an overlay stays lines and text. */
function pageOn(skia: typeof Skia, context: Skia.SKRSContext2D, size: Size): Surface {
  // With a ligature, a search for "Griffin" would not find it in every viewer.
  context.fontVariantLigatures = 'none';
  return {
    context: asContext(context),
    overlay() {
      const canvas = skia.createCanvas(size.width, size.height);
      // An empty overlay would go into the file as a bitmap, so it gets a mark that lies off the page.
      canvas.getContext('2d').fillRect(-9, -9, 1, 1);
      return {
        ...pageOn(skia, canvas.getContext('2d'), size),
        merge: () => context.drawCanvas(canvas, 0, 0),
      };
    },
  };
}

/** Skia gives the outlines of letters only as an SVG document. */
function traceText(skia: typeof Skia, text: string, font: string, direction: CanvasDirection): string {
  // Skia drops any run of letters that lies off the canvas. No glyph is wider than three ems.
  const width = Math.min(2 ** 20, 3 * MEASURING_SIZE * (text.length + 1));
  const canvas = skia.createCanvas(width, 1, skia.SvgExportFlag.ConvertTextToPaths);
  const context = Object.assign(canvas.getContext('2d'), { font, direction, textAlign: 'left' });
  context.fontVariantLigatures = 'none';
  context.fillText(text, 0, 0);
  return [...String(canvas.getContent()).matchAll(/ d="([^"]*)"/g)].map(([, path]) => path).join('');
}

function createPdf(skia: typeof Skia, title: string | undefined): PdfFile {
  const document = new skia.PDFDocument({ title, creator: 'wxx-streams' });
  let hasPage = false;
  return {
    addPage(size) {
      if (hasPage) document.endPage();
      hasPage = true;
      return pageOn(skia, document.beginPage(size.width, size.height) as Skia.SKRSContext2D, size);
    },
    traceText: (text, font, direction) => traceText(skia, text, font, direction),
    close() {
      document.endPage();
      return new Uint8Array(document.close());
    },
  };
}

/** Not an `import`, which a bundler would follow to a native file, even for a program that draws nothing. */
function requireSkia(): typeof Skia {
  try {
    return createRequire(import.meta.url)('@napi-rs/canvas');
  } catch (error) {
    const [reason] = String((error as Error).message).split('\n');
    const problem = 'The optional package @napi-rs/canvas does not load here';
    // The package hides the real cause behind advice to install it again.
    const message =
      'permission' in process
        ? withAdvice(problem, "; under Node's permission model it needs --allow-addons")
        : `${problem} (${reason})`;
    throw new WxxError('NOT_IMPLEMENTED', message);
  }
}

/** Reads a file that `scripts/fonts.mjs` wrote. A bundle may have left it behind, and then the system's fonts serve. */
function readFont(name: string): Buffer | undefined {
  try {
    return brotliDecompressSync(readFileSync(new URL(`../fonts/NotoSans_${name}.ttf.br`, import.meta.url)));
  } catch {
    return undefined;
  }
}

const loadedFaces = new Set<string>();

function loadFace(skia: typeof Skia, { bold, italic }: Face): void {
  const name = `${bold ? '700Bold' : '400Regular'}${italic ? '_Italic' : ''}`;
  if (loadedFaces.has(name)) return;
  loadedFaces.add(name);
  const font = readFont(name);
  if (font)
    skia.GlobalFonts.register(font, FAMILY, {
      weight: bold ? 700 : 400,
      style: italic ? 'italic' : 'normal',
    });
}

let host: CanvasHost | undefined;

/** Skia, with our font. */
export function loadCanvas(): CanvasHost {
  if (host) return host;
  const skia = requireSkia();
  host = {
    ownFont: { family: `'${FAMILY}'`, load: (face) => loadFace(skia, face) },
    createPath: (data) => new skia.Path2D(data) as unknown as Path2D,
    createBitmap: (size) => new SkiaBitmap(skia, size),
    createDeflater: pngDeflater,
    createPdf: (title) => createPdf(skia, title),
  };
  return host;
}
