/**
 * Two sound changes can reveal a secret together, as when one side writes in a note under fog and the other lifts the
 * fog. This watches the merged map as it is written, and `secrets/reveals.ts` judges it and words the warning.
 */

import { titleOf } from '../compare/items.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import type { WarningOptions } from '../core/error.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { type Secrecy, Things } from '../map/things/things.ts';
import { Reveals } from '../secrets/reveals.ts';
import { isUnchanged, type MatchedThings, type ThingTriple } from './matched-things.ts';
import { otherSide, SIDES } from './three-way.ts';

const FROM_SHOWN_TO_SECRET: (Secrecy | undefined)[] = ['shown', 'secretName', 'secret'];

/** Whether a side made a thing of the base more secret. */
function wasHidden(own: PackedThing, base: PackedThing | undefined): boolean {
  return (
    base !== undefined &&
    FROM_SHOWN_TO_SECRET.indexOf(own.secrecy) > FROM_SHOWN_TO_SECRET.indexOf(base.secrecy)
  );
}

export class MergeRevealCheck {
  readonly reveals = new Reveals();
  readonly #things: MatchedThings;
  readonly #result = new Things();

  constructor(things: MatchedThings) {
    this.#things = things;
  }

  /** Takes every record of the merged map, in order. */
  see(record: MapRecord): void {
    this.#result.see(record);
  }

  /**
   * `record` is the result of `triple`. If a side hid the thing, it should be secret, whatever the other side shows.
   * An unchanged thing that both sides show has nothing to reveal.
   */
  checkThing(triple: ThingTriple, record: PlacedRecord): void {
    if (isUnchanged(triple) && triple.ours?.secrecy === 'shown' && triple.theirs?.secrecy === 'shown') return;
    const sides = SIDES.flatMap((side) => triple[side] ?? []);
    const hidden = sides.filter((own) => wasHidden(own, triple.base));
    const sources = (hidden.length > 0 ? hidden : sides).map((own) => ({
      thing: own.content === triple.result?.content ? record : this.#things.packer.peek(own),
      secrecy: own.secrecy as Secrecy,
    }));
    this.reveals.thing(sources, { thing: record, secrecy: this.#result.secrecyOf(record) });
  }

  warn(options: WarningOptions): void {
    this.reveals.warn(options, "Together, the two sides' changes show players what a side kept secret");
  }
}

/**
 * A thing without a UUID that one side both renamed and moved looks removed and added. If the other side hid the old
 * one, the new one may be the same secret, in plain sight.
 */
export function warnOfHiddenAndReplaced(things: MatchedThings, { onWarning }: WarningOptions): void {
  for (const hider of SIDES) {
    const other = otherSide(hider);
    const addedKinds = new Set<string>();
    for (const triple of things.triples) {
      const added = triple.base ? undefined : things.peek(triple[other]);
      if (added && !('uuid' in added && isUuid(added.uuid))) addedKinds.add(added.kind);
    }
    for (const { base, [hider]: own, [other]: kept } of things.triples) {
      if (own?.secrecy === 'secret' && wasHidden(own, base) && !kept && addedKinds.has(own.kind))
        onWarning?.(
          `One side made the ${titleOf(things.packer.peek(own))} secret, and the other removed it. If it was only renamed and moved there, hide it again.`,
        );
    }
  }
}
