import { TextSet } from '../../core/fingerprints.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { visitElements } from '../../map/schema/spec.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import { type Cell, cellName } from '../../map/space/geometry.ts';

/** Keeps the UUIDs of the result unique, and knows what each UUID of the patch has become. */
export class PastedUuids {
  readonly #taken = new TextSet();
  readonly #inResult = new Map<string, string>();
  readonly #at: Cell;

  /** `at` seeds the new UUIDs, so that two people who each paste one stamp elsewhere get different ones. */
  constructor(at: Cell) {
    this.#at = at;
  }

  /** Call it for each record of the base that is passed on. */
  see(record: MapRecord): void {
    if (record.kind !== 'feature' && record.kind !== 'lore') return;
    visitElements(RECORDS[record.kind], record, (_, { uuid }) => {
      if (isUuid(uuid)) this.#taken.add(uuid);
    });
  }

  /** The UUID for a feature or lore entry that is added: its own, unless that is taken. */
  claim(uuid: string | undefined): string | undefined {
    if (!isUuid(uuid)) return uuid;
    const claimed = claimUuid(uuid, this.#taken, cellName(this.#at));
    this.link(uuid, claimed);
    return claimed;
  }

  /** Notes the UUID that one of the patch's has in the result. Where the patch repeats a UUID, the first counts. */
  link(inPatch: string, inResult: string): void {
    if (!this.#inResult.has(inPatch)) this.#inResult.set(inPatch, inResult);
  }

  /** For a reference in the patch. One that leads nowhere stays, so a note whose feature is gone stays secret. */
  resolve(uuid: string): string {
    return this.#inResult.get(uuid) ?? uuid;
  }
}
