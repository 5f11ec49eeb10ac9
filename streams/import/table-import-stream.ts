import { checkOptions } from '../../src/core/known-options.ts';
import type { TableOptions } from '../../src/import/table-options.ts';
import { type ImportOptions, ImportStage, loadTableImporter } from './import-stage.ts';

/**
 * Makes a map from CSV, or changes one: from a table of tiles, a table of places, or a grid of terrain names. If a
 * row is bad, it gives no record, and a `TableError` lists every such row.
 *
 * @example
 * const table = new Blob(['hex;name\n004.005;Newton\n']).stream();
 * const map = await readMap(table.pipeThrough(new TableImportStream({ onto: records })));
 * assert.equal(map.at('Newton').number, '004.005');
 */
export class TableImportStream extends ImportStage {
  constructor(options: ImportOptions & TableOptions = {}) {
    checkOptions(options, ['onto', 'orientation', 'version', 'limits', 'encoding']);
    super(options, loadTableImporter);
  }
}
