import { type Codec, chain, eachChunk } from '../../src/core/codec.ts';
import { type WarningOptions, WxxError } from '../../src/core/error.ts';
import { oneOf } from '../../src/core/options.ts';
import { sniffBytes } from '../../src/core/sniffer.ts';
import { startLate, type Waiting, waitFor } from '../../src/core/start-late.ts';
import { checkHeightOptions, type HeightOptions } from '../../src/import/height-options.ts';
import type { ImportReport } from '../../src/import/import-report.ts';
import type { TargetOptions } from '../../src/import/import-target.ts';
import { resolveEncoding, type TableOptions } from '../../src/import/table-options.ts';
import { SAMPLE_LENGTH } from '../../src/import/unsupported-input.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { targetRelease } from '../../src/map/schema/versions.ts';
import { ORIENTATIONS } from '../../src/map/space/geometry.ts';
import { Nesting } from '../../src/map/write/nesting.ts';
import { MapBuilder } from '../../src/model/builder.ts';
import { ownCopy } from '../../src/model/own-copy.ts';
import type { WxxMap } from '../../src/model/wxx-map.ts';
import { SideInput } from '../plumbing/side-input.ts';
import { Stage } from '../plumbing/stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface ImportOptions extends TargetOptions {
  /** The records of a map to change, which is held in memory. Without it, a new map is made. */
  onto?: ReadableStream<MapRecord>;
}

export type Importer = (
  onto: WxxMap | undefined,
  options: TargetOptions & TableOptions & HeightOptions,
  onReport: (report: ImportReport) => void,
) => Codec<Uint8Array, MapRecord>;

/** Each kind of import loads only its own code. */
export const loadTableImporter = async (): Promise<Importer> =>
  (await import('../../src/import/import-table.ts')).tableImporter;
export const loadHeightImporter = async (): Promise<Importer> =>
  (await import('../../src/import/import-heights.ts')).heightImporter;

/** Reads the `onto` records into a map. They are copied, because the import edits them and they may be the caller's. */
function* readOntoMap(side: SideInput<MapRecord>, options: WarningOptions): Waiting<WxxMap | undefined> {
  const copies = eachChunk((record: MapRecord) => [record.kind === 'tileColumn' ? record : ownCopy(record)]);
  const builder = chain(new Nesting(), copies, new MapBuilder(options));
  yield* side.readInto(builder);
  const [map] = builder.end() as Iterable<WxxMap>;
  return map;
}

/** The base class of the import stages. `choose` picks the importer from the first bytes of the input. */
export class ImportStage extends Stage<Uint8Array, MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<ImportReport>;

  /** @internal */
  constructor(
    options: ImportOptions & TableOptions & HeightOptions,
    choose: (head: Uint8Array) => Promise<Importer>,
  ) {
    const { onto, orientation, version, columns, encoding, onWarning } = options;
    checkHeightOptions(options);
    if (encoding !== undefined) resolveEncoding(encoding);
    if (orientation !== undefined) oneOf('orientation', orientation, ORIENTATIONS);
    if (version !== undefined) targetRelease(version);
    if (onto && (orientation ?? version ?? columns) !== undefined) {
      throw new WxxError(
        'INVALID_ARGUMENT',
        'The orientation, the version and the columns are for a new map, and not for one that is changed',
      );
    }
    const result = new StageResult<ImportReport>();
    const side = onto && new SideInput(onto);
    const importer = sniffBytes<MapRecord>((head, ended) => {
      if (head.length < SAMPLE_LENGTH && !ended) return undefined;
      return startLate(function* () {
        const create = yield* waitFor(choose(head));
        const map = side && (yield* readOntoMap(side, { onWarning }));
        return create(map, options, result.resolve);
      });
    });
    super(result.watch(side ? side.tie(importer) : importer));
    this.report = result.promise;
  }
}
