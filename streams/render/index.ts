export type { RenderOptions } from '../../src/render/frame.ts';
export type { PngOptions } from '../../src/render/png/terrain-png.ts';
export type { PdfOptions } from '../../src/render/print/pdf.ts';
export type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
export type { TabletopSettings } from '../../src/render/tabletop.ts';
export { FullPngRenderStream } from './full-png-render-stream.ts';
export { PdfRenderStream } from './pdf-render-stream.ts';
export { PngRenderStream } from './png-render-stream.ts';
export { SvgRenderStream } from './svg-render-stream.ts';
