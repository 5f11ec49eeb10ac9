import { chain, run } from '../../core/codec.ts';
import { type FaultHandler, placed, WxxError } from '../../core/error.ts';
import { HIGHEST_LIMITS } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import { checkRecord } from '../check/check-record.ts';
import { MapContext } from '../context/map-context.ts';
import { MapParser } from '../read/parser.ts';
import { PLAIN_KINDS } from '../read/plain-records.ts';
import type { MapRecord, TileColumnRecord } from '../schema/records.ts';
import { findElement } from '../schema/structure.ts';
import { isColor } from '../schema/values.ts';
import { identify } from '../schema/versions.ts';
import { NO_TERRAIN } from '../tiles/tile-column.ts';
import { Nesting } from './nesting.ts';
import { MapWriter } from './writer.ts';

/**
 * Follows the records that are being saved, and reports whatever would keep `readMap` from reading them again.
 * The writers check each record by itself. This checks that the records agree, in every format alike.
 */
export class ReadBackCheck {
  readonly #nesting = new Nesting();
  readonly #onFault: FaultHandler;
  readonly #context: MapContext;
  #column = 0;

  constructor(onFault: FaultHandler) {
    this.#onFault = onFault;
    this.#context = new MapContext(onFault);
  }

  see(record: MapRecord): void {
    // Features, shapes and notes are most of a map, and no other record depends on them.
    const usualKind = PLAIN_KINDS.get(this.#nesting.innermost);
    if (usualKind && record?.kind === usualKind) return;
    try {
      checkRecord(record);
      for (const nested of this.#nesting.push(record)) this.#seeNested(nested);
    } catch (error) {
      throw placed(error, record?.source);
    }
  }

  end(): void {
    for (const record of this.#nesting.end()) this.#seeNested(record);
  }

  #seeNested(given: MapRecord): void {
    const record = this.#asItWillBeRead(given);
    this.#context.see(record);
    if (record.kind === 'header') identify(record, record.source);
    else if (record.kind === 'tiles') this.#column = 0;
    else if (record.kind === 'tileColumn') this.#seeColumn(record);
    else if (record.kind === 'unknown' && record.node.type === 'element') {
      const [kind] = findElement(this.#nesting.innermost ?? '', record.node.name) ?? [];
      if (kind)
        this.#refuse(`An unknown record holds <${record.node.name}>, which must be a ${kind} record`, record);
    }
  }

  /** Unknown content can change what a record says once it is XML, so a record that has some is written and parsed. */
  #asItWillBeRead(record: MapRecord): MapRecord {
    if (record.kind !== 'header' && record.kind !== 'terrainTable' && record.kind !== 'tileColumn')
      return record;
    if (!record.unknownAttributes && !record.unknownChildren) return record;
    const { header, tiles } = this.#context;
    const before = { header: [], terrainTable: [header], tileColumn: [header, tiles] }[record.kind];
    const alone = record.kind === 'tileColumn' ? { ...record, column: 0 } : record;
    const parser = new MapParser(
      { limits: HIGHEST_LIMITS },
      { onFault: (fault) => this.#refuse(fault.reason, record) },
    );
    const read = [...run(chain(new MapWriter(), parser), [...before, alone])].find(
      ({ kind }) => kind === record.kind,
    );
    return {
      ...read,
      source: record.source,
      ...('column' in record && { column: record.column }),
    } as MapRecord;
  }

  #seeColumn(record: TileColumnRecord): void {
    const column = this.#column++;
    if (record.column !== column)
      this.#refuse(
        `A tileColumn says that it is column ${quote(record.column)}, but it stands at column ${column}`,
        record,
      );
    const refuseTile = (row: number, fault: string): void =>
      this.#refuse(`The tile at ${this.#context.numbers.describe({ column, row })} ${fault}`, record);

    const withoutTerrain = record.terrain.indexOf(NO_TERRAIN);
    if (withoutTerrain >= 0) refuseTile(withoutTerrain, 'has no terrain');
    for (const field of ['elevation', 'earlyField'] as const) {
      const row = firstNotFinite(record[field]);
      if (row >= 0) refuseTile(row, `has the ${field} ${record[field]?.[row]}`);
    }
    for (const [row, color] of record.colors)
      if (!isColor(color)) refuseTile(row, `has the colour ${quote(color)}`);
  }

  #refuse(reason: string, { source }: MapRecord): void {
    this.#onFault(new WxxError('INVALID_RECORD', reason, source));
  }
}

function firstNotFinite(values: Float64Array | undefined): number {
  for (let row = 0; values && row < values.length; row++) if (!Number.isFinite(values[row])) return row;
  return -1;
}
