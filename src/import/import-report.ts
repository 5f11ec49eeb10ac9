import type { WarningOptions } from '../core/error.ts';
import { add, type Tally } from '../core/tally.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { type Secrecy, Things } from '../map/things/things.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { Reveals } from '../secrets/reveals.ts';

export interface ImportReport {
  kind: 'tiles' | 'places' | 'grid' | 'height map';
  columns: number;
  rows: number;
  /** How many tiles the input has values for. */
  tiles: number;
  /** The features, labels and notes that are new. */
  added: Tally;
  /** The tiles, features and labels that differ from those of `onto`. */
  changed: Tally;
  /** For each kind in `changed`, how many differ in each field, such as `{ tile: { terrain: 3 } }`. */
  fields: Record<string, Tally>;
  /** What was secret in `onto`, and is no longer: tiles that were in fog, things, and the names of features. */
  revealed: Tally;
}

function secrecyOn(map: WxxMap, thing: PlacedRecord): Secrecy {
  if (map.isSecret(thing)) return 'secret';
  return thing.kind === 'feature' && map.isGmOnly(thing) ? 'secretName' : 'shown';
}

/** Counts what an import adds, changes and reveals. Create it before the map is changed. */
export class ChangeCounter {
  readonly added: Tally = {};
  readonly changed: Tally = {};
  readonly fields: Record<string, Tally> = {};
  readonly reveals = new Reveals();
  /**
   * For each kind that had secrets, the secrecy of each thing before the import, in reverse order so that `pop` gives
   * the next. The positions stay valid, because an import removes nothing and adds only at the end of a list.
   */
  readonly #secrecyBefore = new Map<PlacedRecord['kind'], Secrecy[]>();
  readonly #thingsAfter = new Things();

  constructor(onto: WxxMap | undefined) {
    if (!onto) return;
    const lists: PlacedRecord[][] = [onto.features, onto.extraTerrain, onto.labels, onto.shapes, onto.notes];
    for (const list of lists) {
      const secrecies = list.map((thing) => secrecyOn(onto, thing)).reverse();
      if (list[0] && secrecies.some((secrecy) => secrecy !== 'shown'))
        this.#secrecyBefore.set(list[0].kind, secrecies);
    }
  }

  /** Counts `count` records of one kind in which `field` has changed. */
  addField(kind: string, field: string, count: number): void {
    if (count === 0) return;
    this.fields[kind] ??= {};
    add(this.fields[kind], field, count);
  }

  /** Counts one feature or label, if any of its fields has changed. */
  addThing(kind: string, changedFields: readonly string[]): void {
    if (changedFields.length > 0) add(this.changed, kind);
    for (const field of changedFields) this.addField(kind, field, 1);
  }

  /** Call this with each record of the changed map, in order. It finds the things that are no longer secret. */
  see(record: MapRecord): void {
    if (this.#secrecyBefore.size === 0) return;
    this.#thingsAfter.see(record);
    if (!isPlaced(record)) return;
    const before = this.#secrecyBefore.get(record.kind)?.pop();
    // An import never edits the text of an existing note, so only a change of secrecy can reveal anything.
    if (before === undefined || before === 'shown') return;
    const after = this.#thingsAfter.secrecyOf(record);
    this.reveals.thing([{ thing: record, secrecy: before }], { thing: record, secrecy: after });
  }

  /** Warns of what has been revealed, and returns the report. */
  finish(
    input: Pick<ImportReport, 'kind' | 'columns' | 'rows' | 'tiles'>,
    options: WarningOptions,
  ): ImportReport {
    const { added, changed, fields, reveals } = this;
    reveals.warn(options);
    return { ...input, added, changed, fields, revealed: reveals.tally };
  }
}
