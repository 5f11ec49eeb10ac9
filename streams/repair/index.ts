export type { RepairReport } from '../../src/repair/repair-log.ts';
export { type RepairOptions, RepairStream } from './repair-stream.ts';
