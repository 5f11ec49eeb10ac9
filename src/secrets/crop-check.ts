import type { WarningOptions } from '../core/error.ts';
import type { MapRecord, Shape } from '../map/schema/records.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { pointsOf } from '../map/things/placement.ts';
import { Things } from '../map/things/things.ts';
import { Reveals } from './reveals.ts';

function foggedPointsOf(shape: Shape, things: Things): number {
  const level = things.fogOver(shape);
  return level ? pointsOf(shape).filter((point) => level.isFogged(point)).length : 0;
}

/**
 * Finds what a crop reveals. A point beyond the rim is as fogged as the nearest cell, so a crop can take the fog from
 * what it leaves out there: the pin of a note whose feature stays, or the far end of a road.
 */
export class CropCheck {
  readonly #before = new Things();
  readonly #after = new Things();
  readonly #reveals = new Reveals();
  /** It turns off at the first thing if the map has no fog, and then costs nothing. */
  #isOn: boolean;

  constructor(crops: boolean) {
    this.#isOn = crops;
  }

  seeInput(record: MapRecord): void {
    if (this.#isOn && isPlaced(record)) this.#isOn = this.#before.levels.some(({ fog }) => fog.size > 0);
    if (this.#isOn) this.#before.see(record);
  }

  /** `input` is the record that it was made from. */
  seeOutput(record: MapRecord, input: MapRecord): void {
    if (!this.#isOn) return;
    this.#after.see(record);
    if (!isPlaced(record) || !isPlaced(input)) return;
    const losesFog =
      input.kind === 'shape' &&
      foggedPointsOf(input, this.#before) > foggedPointsOf(record as Shape, this.#after);
    this.#reveals.thing([{ thing: input, secrecy: losesFog ? 'secret' : this.#before.secrecyOf(input) }], {
      thing: record,
      secrecy: this.#after.secrecyOf(record),
    });
  }

  warn(options: WarningOptions): void {
    this.#reveals.warn(options, 'The crop takes the fog from what lies beyond the new rim');
  }
}
