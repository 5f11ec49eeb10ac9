import { PNG_SIGNATURE } from '../../src/container/png-signature.ts';
import { startsWith } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { HeightOptions } from '../../src/edits/import/height-options.ts';
import { type ImportOptions, ImportStage, loadHeightImporter, loadTableImporter } from './import-stage.ts';

/**
 * A `TableImportStream` or a `HeightMapImportStream`, as the first bytes say.
 *
 * @example
 * const map = await readMap(new Blob(['Hills,Water Sea\nHills,Hills\n']).stream().pipeThrough(new ImportStream()));
 * assert.equal(map.getTile(1, 0).terrain, 'Classic/Water Sea');
 */
export class ImportStream extends ImportStage {
  constructor(options: ImportOptions & HeightOptions = {}) {
    checkOptions(options, ['onto', 'orientation', 'version', 'limits', 'columns', 'seaLevel']);
    super(options, (head) => {
      if (startsWith(head, PNG_SIGNATURE)) return loadHeightImporter();
      if ((options.columns ?? options.seaLevel) === undefined) return loadTableImporter();
      throw new WxxError(
        'INVALID_ARGUMENT',
        'The columns and the sea level are for a height map, and this input is no PNG',
      );
    });
  }
}
