export type { Progress, ProgressOptions } from '../plumbing/progress.ts';
export type { SaveMapOptions } from './saving.ts';
export type { OpenMapOptions } from './whole-map.ts';
