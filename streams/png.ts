/** The entry `wxx-streams/png`. The main entry has the same class. */

export { FullPngRenderStream } from './render/full-png-render-stream.ts';
