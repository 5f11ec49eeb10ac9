import { detach } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { coordinatesOf, type Position, type WxxError, type WxxErrorCode } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { MapContext } from '../read/map-context.ts';
import type { MapRecord, RecordOf } from '../schema/records.ts';
import { type ElementSpec, elementsIn, type Fields } from '../schema/spec.ts';
import { layerOf, specOf } from '../schema/structure.ts';
import { isUuid } from '../schema/uuid.ts';
import { isColor } from '../schema/values.ts';
import { tilePositions } from '../tiles/tile-positions.ts';
import { attributeFaults } from './attribute-faults.ts';

export type WarningCode =
  | 'MISSING_LAYER'
  | 'MISSING_PARENT'
  | 'MISSING_TILES'
  | 'REPEATED_UUID'
  | 'REPEATED_TERRAIN'
  | 'UNKNOWN_VERSION';

export interface Problem {
  /** An error stops the application from opening the map, or makes its tiles ambiguous. */
  severity: 'error' | 'warning';
  code: WxxErrorCode | WarningCode;
  message: string;
  position: Position | undefined;
}

/** Records to problems. The reader in front of it reports its own through `fault` and `warn`. */
export class Validator implements Codec<MapRecord, Problem> {
  readonly #found: Problem[] = [];
  readonly #context = new MapContext((error) => this.fault(error));
  readonly #layers = new Set<string | undefined>();
  readonly #uuids = new Set<string>();

  fault({ code, reason, position }: WxxError): void {
    this.#add('error', code, reason, position);
  }

  warn(code: WarningCode, reason: string, position?: Position): void {
    this.#add('warning', code, reason, position);
  }

  push(record: MapRecord): Problem[] {
    // Sizes that cannot be read are reported below, with the other attributes.
    const faultySize =
      record.kind === 'tiles' && attributeFaults(specOf(record) as ElementSpec, { ...record }).length > 0;
    const before = this.#found.length;
    this.#context.see(record);
    if (faultySize) this.#found.length = before;

    if (record.kind === 'layer') this.#layers.add(record.name);
    if (record.kind === 'terrainTable') this.#checkTable(record);
    if (record.kind === 'tileColumn') this.#checkColors(record);
    const spec = specOf(record);
    for (const [element, fields] of spec ? elementsIn(spec, record) : [])
      this.#check(element, fields, record.source);
    return this.take();
  }

  end(): Problem[] {
    if (this.#context.levels === 0)
      this.warn('MISSING_TILES', 'The map has no <tiles>', this.#context.header.source);
    return this.take();
  }

  /** The problems found since the last call. */
  take(): Problem[] {
    return this.#found.splice(0);
  }

  #add(
    severity: Problem['severity'],
    code: Problem['code'],
    reason: string,
    place: Position | undefined,
  ): void {
    this.#found.push({ severity, code, message: `${reason}.`, position: place && coordinatesOf(place) });
  }

  #check(spec: ElementSpec, fields: Fields, place: Position | undefined): void {
    for (const { fatal, reason } of attributeFaults(spec, fields)) {
      this.#add(fatal ? 'error' : 'warning', 'INVALID_VALUE', reason, place);
    }
    const layer = layerOf(spec, fields);
    if (layer && !this.#layers.has(layer)) {
      this.warn(
        'MISSING_LAYER',
        `The ${spec.noun} is on the layer ${quote(layer)}, which the map lacks`,
        place,
      );
    }
    const { uuid, parent } = fields;
    if (isUuid(uuid) && this.#uuids.has(uuid)) {
      this.warn('REPEATED_UUID', `The ${spec.noun} repeats the UUID ${quote(uuid)}`, place);
    } else if (isUuid(uuid)) this.#uuids.add(detach(uuid));
    if (isUuid(parent) && !this.#uuids.has(parent)) {
      this.warn(
        'MISSING_PARENT',
        `The note belongs to the feature ${quote(parent)}, which the map lacks`,
        place,
      );
    }
  }

  #checkTable({ entries = [], source }: RecordOf<'terrainTable'>): void {
    const seen = new Set<number>();
    for (const { index } of entries) {
      if (seen.has(index))
        this.warn('REPEATED_TERRAIN', `The terrain table gives the index ${index} twice`, source);
      seen.add(index);
    }
  }

  #checkColors({ column, colors, source }: RecordOf<'tileColumn'>): void {
    let places: Position[] | undefined;
    for (const [row, color] of colors) {
      if (isColor(color)) continue;
      places ??= tilePositions(source);
      const reason = `The tile at column ${column}, row ${row} has a colour component outside 0 to 1`;
      this.#add('error', 'INVALID_VALUE', reason, places[row] ?? source);
    }
  }
}
