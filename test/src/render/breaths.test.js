import { expect, test } from 'vitest';
import { fullPngRenderer } from '../../../src/render/png/banded-png.ts';
import { pdfRenderer } from '../../../src/render/print/pdf.ts';
import { loadCanvas } from '../../../streams/node/skia-canvas.ts';
import { extraBreaths } from '../../breaths.js';

test.each([
  ['a PNG', () => fullPngRenderer({ scale: 4 }, loadCanvas)],
  ['a PDF', () => pdfRenderer({ scale: 4 }, loadCanvas)],
])('%s takes more breaths for more places', (_, makeCodec) => {
  expect(extraBreaths(makeCodec)).toBeGreaterThanOrEqual(3);
});
