import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createDeflate } from 'node:zlib';
import { type Codec, type Output, Pause } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import type { Rasterizer } from '../../src/render/png/banded-png.ts';
import { coverageOf } from './font-coverage.ts';

const FACES = ['400Regular', '700Bold', '400Regular_Italic', '700Bold_Italic'];
const FAMILY = 'Noto Sans';
/** Pictures are mostly flat colour, which packs well even at this speed. */
const LEVEL = 3;
const BATCH = 1 << 20;

function deflater(): Codec<Uint8Array, Uint8Array> {
  const zlib = createDeflate({ level: LEVEL, chunkSize: BATCH / 4 });
  const ready: Uint8Array[] = [];
  zlib.on('data', (chunk: Uint8Array) => ready.push(chunk));
  const batch = new Uint8Array(BATCH + 4 * 65_536);
  let length = 0;
  function* flush(last: boolean): Output<Uint8Array> {
    const bytes = batch.subarray(0, length);
    length = 0;
    yield new Pause(
      new Promise((resolve, reject) =>
        last
          ? zlib.end(bytes).once('end', resolve).once('error', reject)
          : zlib.write(bytes, (error) => (error ? reject(error) : resolve(undefined))),
      ),
    );
    yield* ready.splice(0);
  }
  return {
    push(row) {
      batch.set(row, length);
      length += row.length;
      return length < BATCH ? [] : flush(false);
    },
    end: () => flush(true),
  };
}

/** Draws with resvg, and with our own font alone, so that every machine gives the same picture. */
export async function resvgRasterizer(): Promise<Rasterizer> {
  const { renderAsync } = await import('@resvg/resvg-js').catch((error: Error) => {
    throw new WxxError(
      'NOT_IMPLEMENTED',
      `resvg does not load here, so only --terrain-only (PngRenderStream) and SVG can be drawn: ${error.message.split('\n')[0]}`,
    );
  });
  const fontFiles = FACES.map((face) =>
    fileURLToPath(new URL(`../fonts/NotoSans_${face}.ttf`, import.meta.url)),
  );
  const font = {
    fontFiles,
    loadSystemFonts: false,
    defaultFontFamily: FAMILY,
    serifFamily: FAMILY,
    sansSerifFamily: FAMILY,
  };
  return {
    draw: async (svg) => (await renderAsync(svg, { font, logLevel: 'off' })).pixels,
    hasGlyph: coverageOf(readFileSync(fontFiles[0] as string)),
    createDeflater: deflater,
  };
}
