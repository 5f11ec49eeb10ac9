export type { HeightOptions } from '../../src/import/height-options.ts';
export type { ImportReport } from '../../src/import/import-report.ts';
export { TableError } from '../../src/import/table-error.ts';
export type { TableOptions } from '../../src/import/table-options.ts';
export { HeightMapImportStream } from './height-map-import-stream.ts';
export type { ImportOptions } from './import-stage.ts';
export { ImportStream } from './import-stream.ts';
export { TableImportStream } from './table-import-stream.ts';
