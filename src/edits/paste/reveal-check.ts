import type { MapRecord } from '../../map/schema/records.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { Things } from '../../map/things/things.ts';
import { type Judged, Reveals } from '../../secrets/reveals.ts';

/**
 * Shows each thing of a paste's result to `Reveals`, beside what it was before. A thing of the base can be revealed by
 * lifted fog or a new layer, and a thing of the patch by a layer that the base shows.
 */
export class RevealCheck extends Reveals {
  readonly #base = new Things();
  readonly #result = new Things();
  /** For a thing on its way to the result: what it was before, if the paste might reveal any of that. */
  readonly #origins = new WeakMap<PlacedRecord, Judged>();

  /** Call it for each record of the base, as it comes in. */
  seeInBase(record: MapRecord): void {
    this.#base.see(record);
    if (!isPlaced(record)) return;
    const secrecy = this.#base.secrecyOf(record);
    if (secrecy !== 'shown') this.#origins.set(record, { thing: record, secrecy });
  }

  /** `placed` is the copy of a thing of the patch that goes into the result. */
  seeAdded(placed: PlacedRecord, inPatch: Judged): void {
    this.#origins.set(placed, inPatch);
  }

  /** A replacement is compared with the base's thing, unless only the patch kept the thing secret. */
  seeReplaced(old: PlacedRecord, placed: PlacedRecord, inPatch: Judged): void {
    const inBase = this.#origins.get(old) ?? { thing: old, secrecy: 'shown' };
    this.#origins.set(placed, inBase.secrecy === 'shown' && inPatch.secrecy !== 'shown' ? inPatch : inBase);
  }

  /** Call it for each record of the result, as it goes out. */
  seeInResult(record: MapRecord): void {
    this.#result.see(record);
    if (!isPlaced(record)) return;
    const origin = this.#origins.get(record);
    if (origin) this.thing([origin], { thing: record, secrecy: this.#result.secrecyOf(record) });
  }
}
