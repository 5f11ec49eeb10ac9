// The outlines that stand for text in a PDF must lie where the text does.
import { expect, test } from 'vitest';
import { CanvasPen } from '../../../src/render/canvas/canvas-pen.ts';
import { Fonts } from '../../../src/render/canvas/fonts.ts';
import { TextOutlines } from '../../../src/render/canvas/text-outlines.ts';
import { loadCanvas } from '../../../streams/node/skia-canvas.ts';
import { worstDifference } from './pictures.js';

const SIZE = { width: 400, height: 80 };
const VIEW = { left: 0, top: 0, right: 400, bottom: 80 };

/** Draws a label on a bitmap: as text, or as a PDF draws one that belongs to another sheet. */
function pixelsWith(text, style, { asOutline, x = 200, labelCount = 1 }) {
  const host = loadCanvas();
  const [fonts, bitmap] = [new Fonts(host), host.createBitmap(SIZE)];
  const outlines = new TextOutlines(host, fonts, host.createPdf(), labelCount);
  const pen = new CanvasPen(
    host,
    fonts,
    bitmap,
    asOutline && { outlines, sheet: { view: VIEW, owns: () => false } },
  );
  pen.path('M0 0H400V80H0z', { fill: 0x808080 });
  const halo = { color: 0xffffff, width: 6 };
  pen.text([{ text, x: 0, y: 0 }], { size: 40, color: 0, halo, ...style }, { x, y: 50 });
  return { ...SIZE, channels: 4, data: Uint8Array.from(bitmap.take()) };
}

test.each([
  ['AVATAR Tom', {}, 200],
  ['Wolf', { bold: true, align: 'left' }, 200],
  ['Wolf', { italic: true, align: 'right' }, 440],
  ['שלום עולם!', {}, 200],
  ['Off the sheet', {}, -60],
])('%s in %j at %i', (text, style, x) => {
  const outlined = pixelsWith(text, style, { asOutline: true, x });
  expect(worstDifference(outlined, pixelsWith(text, style, { x }), 8)).toBeLessThan(32);
  expect(worstDifference(outlined, pixelsWith(text, style, { x: x + 4 }), 8)).toBeGreaterThan(48);
});

test('on a crowded map, the halo of a name is a bar from end to end', () => {
  const isClear = (labelCount) => {
    const { data } = pixelsWith('i      i', { size: 20 }, { asOutline: true, labelCount });
    return [200, 240].map((x) => data[4 * (44 * SIZE.width + x)] === 255);
  };
  expect([isClear(1), isClear(999)]).toEqual([
    [false, false],
    [true, false],
  ]);
});
