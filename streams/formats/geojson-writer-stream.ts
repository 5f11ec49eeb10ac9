import { chain } from '../../src/core/codec.ts';
import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { geoJsonWriter } from '../../src/formats/geojson/geojson.ts';
import { withHtmlParser } from '../../src/html/with-parser.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

export interface GeoJsonOptions extends LevelOptions, WarningOptions {}

/**
 * Writes the cells, features, labels, shapes and notes of a map as GeoJSON on a plane.
 *
 * @example
 * const { features } = JSON.parse((await collect(records.pipeThrough(new GeoJsonWriterStream()))).join(''));
 * assert.equal(features[0].properties.number, '000.000');
 */
export class GeoJsonWriterStream extends RecordStage<string> {
  constructor(options: GeoJsonOptions = {}) {
    checkOptions(options, ['level']);
    super(
      chain(
        withHtmlParser((parse) => geoJsonWriter(options, parse)),
        evenChunks(),
      ),
    );
  }
}
