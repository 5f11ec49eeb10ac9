import { checkOptions } from '../../src/core/known-options.ts';
import { checkPdfOptions, type PdfOptions, pdfRenderer } from '../../src/render/print/pdf.ts';
import { loadCanvas } from '../node/skia-canvas.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from './shown-part.ts';

/**
 * Draws all that `SvgRenderStream` does, as a vector PDF with text that can be searched. It fits one page, on
 * which no text is under 6 points, or with `cellSize` covers up to 200 at true size. It needs the optional
 * `@napi-rs/canvas`, so it fails with `NOT_IMPLEMENTED` in a browser.
 *
 * @example
 * const [start] = await collect(records.pipeThrough(new PdfRenderStream({ paper: 'Letter', style: 'ink' })));
 * assert.equal(new TextDecoder().decode(start.subarray(0, 4)), '%PDF');
 */
export class PdfRenderStream extends RecordStage<Uint8Array<ArrayBuffer>> {
  constructor(options: ShownPart<PdfOptions> = {}) {
    checkOptions(options, [
      'region',
      'explored',
      'preview',
      'level',
      'fog',
      'grid',
      'numbers',
      'coordinates',
      'legend',
      'style',
      'paper',
      'cellSize',
      'title',
      'documentName',
    ]);
    checkPdfOptions({ ...options, region: undefined });
    super(withShownPart(options, (region) => pdfRenderer({ ...options, region }, loadCanvas)));
  }
}
