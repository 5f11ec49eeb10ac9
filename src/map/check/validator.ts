import type { Codec } from '../../core/codec.ts';
import { coordinatesOf, type Position, type WxxError, type WxxErrorCode } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { quote } from '../../core/wording.ts';
import { MapContext } from '../context/map-context.ts';
import type { ParserHooks } from '../read/parser.ts';
import { parseNoteKey } from '../schema/defaults.ts';
import { RECORDS } from '../schema/elements.ts';
import { directionIn } from '../schema/names.ts';
import type {
  Feature,
  HeaderRecord,
  MapRecord,
  TerrainTableRecord,
  TileColumnRecord,
} from '../schema/records.ts';
import { type ElementSpec, type Fields, visitElements } from '../schema/spec.ts';
import { layerOf, specOf, VIEW_LEVELS } from '../schema/structure.ts';
import { isUuid } from '../schema/uuid.ts';
import { fitsByte, isColor, MOST_RESOURCE } from '../schema/values.ts';
import { ORIENTATIONS, type Orientation } from '../space/geometry.ts';
import { customTypeOf, typeKey } from '../things/custom-types.ts';
import { isPlaced, type PlacedRecord } from '../things/kinds.ts';
import { CONFLICT_LAYER } from '../things/marks.ts';
import { nameOf } from '../things/naming.ts';
import { anchorCell, keyAgrees, levelOf } from '../things/placement.ts';
import { strayResources } from '../tiles/tile-column.ts';
import { tilePositions } from '../tiles/tile-positions.ts';
import { attributeFaults, rangeFaults } from './attribute-faults.ts';
import { SectionOrder } from './section-order.ts';
import { spellingFaults } from './spelling.ts';

export type WarningCode =
  | 'MISSING_LAYER'
  | 'MISSING_PARENT'
  | 'MISSING_TILES'
  | 'REPEATED_UUID'
  | 'REPEATED_TERRAIN'
  | 'REPEATED_TYPE'
  | 'UNKNOWN_VERSION'
  | 'MISPLACED_SECTION'
  | 'REPEATED_SECTION'
  | 'UNKNOWN_ORIENTATION'
  | 'UNKNOWN_VIEW_LEVEL'
  | 'REPEATED_NOTE_KEY'
  | 'WRONG_NOTE_KEY'
  | 'MISSING_PLACE'
  | 'OUT_OF_RANGE'
  | 'MERGE_CONFLICT'
  | 'SURROGATE_REFERENCES';

export interface Problem {
  /** An error stops the application from opening the map, or makes its tiles ambiguous. */
  severity: 'error' | 'warning';
  code: WxxErrorCode | WarningCode;
  message: string;
  position: Position | undefined;
}

/** Records to problems. The reader in front of it reports its own through `hooks` and `warn`. */
export class Validator implements Codec<MapRecord, Problem> {
  readonly #found: Problem[] = [];
  readonly #context = new MapContext((error) => this.fault(error));
  readonly #layers = new Set<string | undefined>();
  readonly #uuids = new TextSet();
  readonly #noteKeys = new TextSet();
  readonly #customTypes = new TextSet();
  readonly #levels = new Set([...VIEW_LEVELS, 'null', undefined]);
  readonly #order = new SectionOrder();

  /** What the parser in front of it should call. */
  readonly hooks: ParserHooks = {
    onFault: (fault) => this.fault(fault),
    onNode: (...found) => {
      for (const { fatal, code, reason, position } of spellingFaults(...found))
        this.#add(fatal ? 'error' : 'warning', code, reason, position);
    },
  };

  fault({ code, reason, position }: WxxError): void {
    this.#add('error', code, reason, position);
  }

  warn(code: WarningCode, reason: string, position?: Position): void {
    this.#add('warning', code, reason, position);
  }

  push(record: MapRecord): Problem[] {
    // Sizes that cannot be read are reported below, with the other attributes.
    const faultySize = record.kind === 'tiles' && attributeFaults(RECORDS.tiles, record).length > 0;
    const before = this.#found.length;
    this.#context.see(record);
    if (faultySize) this.#found.length = before;

    if (record.kind === 'layer') this.#layers.add(record.name);
    if (record.kind === 'terrainTable') this.#checkTable(record);
    if (record.kind === 'tileColumn') this.#checkTiles(record);
    if (record.kind === 'header') this.#checkHeader(record);
    if (record.kind === 'tiles') this.#checkLevel(record.viewLevel, record.source);
    if (record.kind === 'feature') this.#checkDirection(record);
    if (record.kind === 'unknown') this.#checkCustomType(record);
    if (isPlaced(record)) this.#checkPlace(record);
    const misplaced = this.#order.faultOf(record);
    if (misplaced) this.warn(...misplaced, record.source);
    for (const reason of rangeFaults(record)) this.warn('OUT_OF_RANGE', reason, record.source);
    const spec = specOf(record);
    if (spec) visitElements(spec, record, (element, fields) => this.#check(element, fields, record));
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

  /** Such as `The note at 4,2 (004.002)`. */
  #subject(noun: string, record: MapRecord): string {
    const cell = isPlaced(record) ? anchorCell(record, this.#context.header.hexOrientation) : undefined;
    return `The ${noun}${cell ? ` at ${this.#context.numbers.describe(cell)}` : ''}`;
  }

  #check(spec: ElementSpec, fields: Fields, record: MapRecord): void {
    const place = record.source;
    if (fields.unknownAttributes) {
      for (const { fatal, reason } of attributeFaults(spec, fields))
        this.#add(fatal ? 'error' : 'warning', 'INVALID_VALUE', reason, place);
    }
    if (spec.tag === 'p' || spec.tag === 'location') return;
    const layer = layerOf(spec, fields);
    if (layer && !this.#layers.has(layer)) {
      this.warn(
        'MISSING_LAYER',
        `${this.#subject(spec.noun, record)} is on the layer ${quote(layer)}, which the map lacks`,
        place,
      );
    }
    const { uuid, parent } = fields;
    if (isUuid(uuid) && !this.#uuids.add(uuid)) {
      this.warn(
        'REPEATED_UUID',
        `${this.#subject(spec.noun, record)} repeats the UUID ${quote(uuid)}`,
        place,
      );
    }
    if (isUuid(parent) && !this.#uuids.has(parent)) {
      this.warn(
        'MISSING_PARENT',
        `${this.#subject('note', record)} belongs to the feature ${quote(parent)}, which the map lacks`,
        place,
      );
    }
  }

  #checkHeader({ hexOrientation = 'COLUMNS', lastViewLevel, source }: HeaderRecord): void {
    if (!ORIENTATIONS.includes(hexOrientation as Orientation)) {
      this.warn(
        'UNKNOWN_ORIENTATION',
        `The orientation ${quote(hexOrientation)} is not one of ${ORIENTATIONS.join(', ')}`,
        source,
      );
    }
    this.#checkLevel(lastViewLevel, source);
  }

  /** Each unknown name is reported once. */
  #checkLevel(level: string | undefined, place: Position | undefined): void {
    if (this.#levels.has(level)) return;
    this.#levels.add(level);
    this.warn(
      'UNKNOWN_VIEW_LEVEL',
      `The view level ${quote(level)} is not one of ${VIEW_LEVELS.join(', ')}`,
      place,
    );
  }

  #checkPlace(record: PlacedRecord): void {
    const { source } = record;
    this.#checkLevel(levelOf(record), source);
    if (record.kind === 'feature' && record.mapLayer === CONFLICT_LAYER)
      this.warn(
        'MERGE_CONFLICT',
        `${this.#subject('marker', record)} stands for a merge conflict; settle that, and delete it`,
        source,
      );
    if (record.kind === 'feature' && (record.location?.x === undefined || record.location.y === undefined)) {
      if (!record.location?.unknownAttributes)
        this.warn('MISSING_PLACE', `The feature ${quote(nameOf(record))} has no place`, source);
    } else if (record.kind === 'extraTerrain') {
      for (const [name, amount] of Object.entries(record.resources ?? {}))
        this.#checkResource(this.#subject('extra terrain', record), name, amount, source);
    } else if (record.kind === 'note' && record.key !== undefined) {
      const subject = (): string => `${this.#subject('note', record)} has the key ${quote(record.key)}`;
      if (!this.#noteKeys.add(record.key))
        this.warn(
          'REPEATED_NOTE_KEY',
          `${subject()} of another note, so the application may keep only one`,
          source,
        );
      if (!keyAgrees(record) || !parseNoteKey(record.key))
        this.warn('WRONG_NOTE_KEY', `${subject()}, which is not its place`, source);
    }
  }

  #checkDirection(feature: Feature): void {
    const { labelPosition, source } = feature;
    const expected = labelPosition === undefined ? undefined : directionIn(this.#context.era, labelPosition);
    if (expected === labelPosition) return;
    this.#add(
      'warning',
      'INVALID_VALUE',
      `${this.#subject('feature', feature)} has the labelPosition ${quote(labelPosition)}, which this version spells ${quote(expected)}`,
      source,
    );
  }

  #checkCustomType(record: MapRecord): void {
    const defined = customTypeOf(record);
    if (!defined || this.#customTypes.add(typeKey(defined))) return;
    this.warn(
      'REPEATED_TYPE',
      `The custom ${defined.kind} ${quote(defined.type)} is defined again, so the application may keep only one definition`,
      record.source,
    );
  }

  #checkResource(subject: string, name: string, amount: number, place: Position | undefined): void {
    if (amount >= 0 && amount <= MOST_RESOURCE) return;
    const reason = `${subject} has ${amount} for ${name}, which runs from 0 to ${MOST_RESOURCE}`;
    if (fitsByte(amount)) this.warn('OUT_OF_RANGE', reason, place);
    else this.#add('error', 'INVALID_VALUE', `${reason}; the application cannot read it`, place);
  }

  #checkTable({ entries = [], source }: TerrainTableRecord): void {
    const seen = new Set<number>();
    for (const { index } of entries) {
      if (seen.has(index))
        this.warn('REPEATED_TERRAIN', `The terrain table gives the index ${index} twice`, source);
      seen.add(index);
    }
  }

  #checkTiles(record: TileColumnRecord): void {
    const { column, colors, source } = record;
    let places: Position[] | undefined;
    const placeOf = (row: number): Position | undefined => {
      places ??= tilePositions(source);
      return places[row] ?? source;
    };
    const tile = (row: number): string => `The tile at ${this.#context.numbers.describe({ column, row })}`;
    for (const [row, color] of colors) {
      if (!isColor(color))
        this.#add(
          'error',
          'INVALID_VALUE',
          `${tile(row)} has a colour component outside 0 to 1`,
          placeOf(row),
        );
    }
    for (const { row, name, amount } of strayResources(record))
      this.#checkResource(tile(row), name, amount, placeOf(row));
  }
}
