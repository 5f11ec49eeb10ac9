import { PNG_SIGNATURE } from '../../src/container/png-signature.ts';
import { prefixed } from '../../src/core/advice.ts';
import { startsWith } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { HeightOptions } from '../../src/import/height-options.ts';
import type { TableOptions } from '../../src/import/table-options.ts';
import { describeUnsupported } from '../../src/import/unsupported-input.ts';
import { type ImportOptions, ImportStage, loadHeightImporter, loadTableImporter } from './import-stage.ts';

/**
 * A `TableImportStream` or a `HeightMapImportStream`, chosen by the first bytes of the input.
 *
 * @example
 * const map = await readMap(new Blob(['Hills,Water Sea\nHills,Hills\n']).stream().pipeThrough(new ImportStream()));
 * assert.equal(map.getTile(1, 0).terrain, 'Classic/Water Sea');
 */
export class ImportStream extends ImportStage {
  constructor(options: ImportOptions & TableOptions & HeightOptions = {}) {
    checkOptions(options, [
      'onto',
      'orientation',
      'version',
      'limits',
      'encoding',
      'columns',
      'seaLevel',
      'stretch',
    ]);
    const { encoding, columns, seaLevel, stretch } = options;
    super(options, (head) => {
      if (startsWith(head, PNG_SIGNATURE)) {
        if (encoding === undefined) return loadHeightImporter();
        throw new WxxError('INVALID_ARGUMENT', 'The encoding is for a table, and this input is a PNG');
      }
      if (columns === undefined && seaLevel === undefined && !stretch) return loadTableImporter();
      const what = describeUnsupported(head) ?? 'no PNG';
      throw new WxxError(
        'INVALID_ARGUMENT',
        prefixed('The columns, the sea level and stretch are for a height map, and this input is ', what),
      );
    });
  }
}
