import { WxxError } from '../../src/core/error.ts';
import type { Bitmap, CanvasHost, Overlay } from '../../src/render/canvas/canvas-host.ts';
import type { Size } from '../../src/render/pen.ts';
import { ZlibDeflater } from '../../src/render/png/zlib-deflater.ts';

// Takes the place of `skia-canvas.ts` in browser builds.

const LEVEL = 3;

class OffscreenBitmap implements Bitmap, Overlay {
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly #size: Size;
  readonly #below: OffscreenBitmap | undefined;
  #overlay: OffscreenBitmap | undefined;

  constructor(size: Size, below?: OffscreenBitmap) {
    const { width, height } = size;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!context)
      throw new WxxError('NOT_IMPLEMENTED', `This browser gives no canvas of ${width} x ${height} pixels`);
    this.context = context;
    this.#size = size;
    this.#below = below;
  }

  overlay(): Overlay {
    this.#overlay ??= new OffscreenBitmap(this.#size, this);
    return this.#overlay;
  }

  merge(): void {
    this.#below?.context.drawImage(this.context.canvas, 0, 0);
    this.#clear();
  }

  take(): Uint8Array {
    const { data } = this.context.getImageData(0, 0, this.#size.width, this.#size.height);
    this.#clear();
    return new Uint8Array(data.buffer);
  }

  #clear(): void {
    this.context.resetTransform();
    this.context.clearRect(0, 0, this.#size.width, this.#size.height);
  }
}

/** The browser's own canvas, which a page, its workers and a service worker all have. It uses the browser's fonts. */
export function loadCanvas(): CanvasHost {
  if (typeof OffscreenCanvas === 'undefined')
    throw new WxxError('NOT_IMPLEMENTED', 'There is no OffscreenCanvas here to draw on');
  return {
    createPath: (data) => new Path2D(data),
    createBitmap: (size) => new OffscreenBitmap(size),
    createDeflater: () => new ZlibDeflater(LEVEL),
  };
}
