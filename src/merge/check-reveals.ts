/**
 * Two sound changes can reveal a secret together, as when one side writes in a note under fog and the other lifts the
 * fog. This watches the merged map as it is written, and `secrets/reveals.ts` judges it and words the warning.
 */

import { titleOf } from '../compare/items.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import type { WarningOptions } from '../core/error.ts';
import type { MapRecord, Note, Shape } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { type Secrecy, Things } from '../map/things/things.ts';
import { Reveals } from '../secrets/reveals.ts';
import { isUnchanged, type MatchedThings, mayHaveChanged, type ThingTriple } from './matched-things.ts';
import type { MergeInput } from './merge-input.ts';
import { type MapFrames, movedIntoFrame } from './normalized-maps.ts';
import { eachVersion, otherSide, SIDES, type Side, type Versions } from './three-way.ts';

const FROM_SHOWN_TO_SECRET: (Secrecy | undefined)[] = ['shown', 'secretName', 'secret'];

/** Whether a side made a thing of the base more secret. */
function wasHidden(own: PackedThing, base: PackedThing | undefined): boolean {
  return (
    base !== undefined &&
    FROM_SHOWN_TO_SECRET.indexOf(own.secrecy) > FROM_SHOWN_TO_SECRET.indexOf(base.secrecy)
  );
}

/** The maps as they came, and where each lies. */
interface SideMaps extends MapFrames {
  inputs: Versions<MergeInput>;
}

/** For each point of a shape, whether it is out of the fog of a map. */
function unfoggedPoints(shape: Shape, things: Things): boolean[] {
  const level = things.fogOver(shape);
  return (shape.points ?? []).map(({ x = 0, y = 0 }) => !level?.isFogged({ x, y }));
}

const pointNamesOf = ({ points = [] }: Shape): string[] => points.map(({ x, y }) => `${x},${y}`);

export class MergeRevealCheck {
  readonly reveals = new Reveals();
  readonly #things: MatchedThings;
  readonly #maps: SideMaps;
  readonly #result = new Things();

  constructor(things: MatchedThings, maps: SideMaps) {
    this.#things = things;
    this.#maps = maps;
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
    const secrecy = this.#result.secrecyOf(record);
    this.reveals.thing(sources, { thing: record, secrecy });
    if (secrecy === 'secret' || isUnchanged(triple) || sources.every((own) => own.secrecy === 'secret'))
      return;
    if (record.kind === 'shape') this.#checkPoints(triple, record);
    else if (record.kind === 'note') this.#checkText(triple, record);
  }

  warn(options: WarningOptions): void {
    this.reveals.warn(options, "Together, the two sides' changes show players what a side kept secret");
  }

  /** One side may draw a road on into the fog, or lengthen a secret tunnel, while the other reveals it. */
  #checkPoints(triple: ThingTriple, result: Shape): void {
    const { inputs, frames, orientation } = this.#maps;
    // Packed shapes are all in the coordinates of our map, while each map's fog is in its own.
    const shownBySide = (side: Side): string[] => {
      if (triple[side]?.secrecy !== 'shown') return [];
      const shape = this.#things.peek(triple[side]) as Shape;
      const isShown = unfoggedPoints(movedIntoFrame(shape, frames[side], orientation), inputs[side].things);
      return pointNamesOf(shape).filter((_, at) => isShown[at]);
    };
    const shownBefore = new Set(SIDES.flatMap(shownBySide));
    const isShown = unfoggedPoints(result, this.#result);
    const names = pointNamesOf(this.#things.peek(triple.result) as Shape);
    if (names.some((name, at) => isShown[at] && !shownBefore.has(name))) this.reveals.partOfShape(result);
  }

  #checkText(triple: ThingTriple, result: Note): void {
    if (!SIDES.every((side) => mayHaveChanged(triple, side))) return;
    const { base, ours, theirs } = eachVersion(triple, (own) => this.#things.peek(own) as Note | undefined);
    if (base && ours && theirs) this.reveals.mergedText(base, [ours, theirs], result);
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
