import { WxxError } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import {
  checkHandlers,
  checkNames,
  EDIT_OPTIONS,
  type EditHandlers,
  type EditOptions,
} from '../../src/edits/edit/handlers.ts';
import { holdingEditor } from '../../src/edits/edit/holding-editor.ts';
import { StreamingEditor } from '../../src/edits/edit/streaming-editor.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { checkTerrainName } from '../../src/map/tiles/terrain-table.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Edits a map with your own functions, one for each kind of thing. Each gets a tile or a record to change, and the map.
 *
 * @example
 * const edit = new EditStream({
 *   tile(tile) {
 *     if (sameName(tile.terrain, 'Flat Swamp')) tile.terrain = 'Flat Farmland';
 *   },
 *   feature(feature, map) {
 *     if (map.hexNumber(map.cellOf(feature)) === '011.007') map.remove(feature);
 *   },
 * });
 * const map = await readMap(records.pipeThrough(edit));
 * assert.deepEqual(map.at('011.007').features, []);
 */
export class EditStream extends RecordStage<MapRecord> {
  constructor(handlers: EditHandlers, options: EditOptions = {}) {
    checkHandlers(handlers);
    checkOptions(options, EDIT_OPTIONS);
    checkNames('terrains', options.terrains);
    checkNames('layers', options.layers);
    options.terrains?.forEach(checkTerrainName);
    if (options.hold && options.level !== undefined)
      throw new WxxError(
        'INVALID_ARGUMENT',
        'A map that is held whole is edited at its first view level; leave out hold or level',
      );
    super(options.hold ? holdingEditor(handlers, options) : new StreamingEditor(handlers, options));
  }
}
