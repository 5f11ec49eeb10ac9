export type { MapChange } from '../../src/compare/change.ts';
export { DiffStream } from './diff-stream.ts';
export { TextconvStream } from './textconv-stream.ts';
