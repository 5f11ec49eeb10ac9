import { checkOptions } from '../../src/core/known-options.ts';
import type { HeightOptions } from '../../src/import/height-options.ts';
import { type ImportOptions, ImportStage, loadHeightImporter } from './import-stage.ts';

/**
 * Makes a map from a PNG height map, or repaints one: each cell gets the mean elevation under it, and a terrain
 * from deep sea to snowy peak.
 *
 * @example
 * const picture = records.pipeThrough(new PngRenderStream());
 * const map = await readMap(picture.pipeThrough(new HeightMapImportStream({ columns: 12, seaLevel: 0.6 })));
 * assert(map.columns === 12 && map.getTile(0, 0).elevation < 0);
 */
export class HeightMapImportStream extends ImportStage {
  constructor(options: ImportOptions & HeightOptions = {}) {
    checkOptions(options, ['onto', 'orientation', 'version', 'limits', 'columns', 'seaLevel', 'stretch']);
    super(options, loadHeightImporter);
  }
}
