export type { MergeChange, MergeConflict, MergeReport } from '../../src/merge/report.ts';
export { type MergeOptions, MergeStream } from './merge-stream.ts';
