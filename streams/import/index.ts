export type { HeightOptions } from '../../src/edits/import/height-options.ts';
export type { ImportReport } from '../../src/edits/import/import-report.ts';
export { TableError } from '../../src/edits/import/table-error.ts';
export type { TableOptions } from '../../src/edits/import/table-options.ts';
export { HeightMapImportStream } from './height-map-import-stream.ts';
export type { ImportOptions } from './import-stage.ts';
export { ImportStream } from './import-stream.ts';
export { TableImportStream } from './table-import-stream.ts';
