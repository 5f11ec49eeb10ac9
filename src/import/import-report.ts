import type { WarningOptions } from '../core/error.ts';
import { add, type Tally } from '../core/tally.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { Things } from '../map/things/things.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { warnOfRevealed } from '../secrets/warn-of-revealed.ts';

export interface ImportReport {
  kind: 'tiles' | 'places' | 'grid' | 'height map';
  columns: number;
  rows: number;
  /** The tiles that the input gave. */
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

/** What a player copy lacks of a thing. */
type Secret = 'all' | 'name' | 'nothing';

function secretOf(thing: PlacedRecord, map: WxxMap): Secret {
  if (map.isSecret(thing)) return 'all';
  return thing.kind === 'feature' && map.isGmOnly(thing) ? 'name' : 'nothing';
}

/** Counts what an import does to a map. Make it before the map changes. */
export class ChangeCounter {
  readonly added: Tally = {};
  readonly changed: Tally = {};
  readonly fields: Record<string, Tally> = {};
  readonly revealed: Tally = {};
  /** For each kind, what was secret of each thing, last first. An import adds only at the end of a list. */
  readonly #secrets = new Map<PlacedRecord['kind'], Secret[]>();
  readonly #thingsNow = new Things();

  constructor(onto: WxxMap | undefined) {
    if (!onto) return;
    const lists: PlacedRecord[][] = [onto.features, onto.extraTerrain, onto.labels, onto.shapes, onto.notes];
    for (const list of lists) {
      const secrets = list.map((thing) => secretOf(thing, onto)).reverse();
      if (list[0] && secrets.some((secret) => secret !== 'nothing')) this.#secrets.set(list[0].kind, secrets);
    }
  }

  addField(kind: string, field: string, count: number): void {
    if (count === 0) return;
    this.fields[kind] ??= {};
    add(this.fields[kind], field, count);
  }

  addThing(kind: string, fields: readonly string[]): void {
    if (fields.length > 0) add(this.changed, kind);
    for (const field of fields) this.addField(kind, field, 1);
  }

  /** Show it each record of the changed map, in order. */
  see(record: MapRecord): void {
    if (this.#secrets.size === 0) return;
    const things = this.#thingsNow;
    things.see(record);
    if (!isPlaced(record)) return;
    const secret = this.#secrets.get(record.kind)?.pop();
    if (secret === 'all' && !things.whySecret(record))
      add(this.revealed, record.kind === 'extraTerrain' ? 'extra tile' : record.kind);
    if (secret === 'name' && !things.isGmOnly(record)) add(this.revealed, 'name');
  }

  /** The last step, which also warns of what has been revealed. */
  finish(
    input: Pick<ImportReport, 'kind' | 'columns' | 'rows' | 'tiles'>,
    options: WarningOptions,
  ): ImportReport {
    const { added, changed, fields, revealed } = this;
    warnOfRevealed(revealed, options);
    return { ...input, added, changed, fields, revealed };
  }
}
