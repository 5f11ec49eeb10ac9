import { detach } from '../../core/chunks.ts';
import { TextSet } from '../../core/fingerprints.ts';
import type { Feature, Note } from '../../map/schema/records.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import type { Point } from '../../map/schema/values.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import { moved, parentOf } from '../../map/things/placement.ts';
import { keepKeyApart } from '../../model/thing-maker.ts';

/** Remembers what became of features, so that their notes, which come later, can follow. */
export class FollowingNotes {
  readonly #removed = new TextSet();
  readonly #moves = new Map<string, Point>();
  /** The keys of all notes that have been passed on, and of those among them that moved. */
  readonly #keys = new TextSet();
  readonly #movedKeys = new TextSet();
  #movedNote: Note | undefined;

  removed({ uuid }: Feature): void {
    if (isUuid(uuid)) this.#removed.add(uuid);
  }

  isRemoved(uuid: string): boolean {
    return this.#removed.size > 0 && this.#removed.has(uuid);
  }

  moved(thing: PlacedRecord, by: Point): void {
    if (thing.kind === 'note') this.#movedNote = thing;
    if (thing.kind !== 'feature' || !isUuid(thing.uuid)) return;
    const { x = 0, y = 0 } = this.#moves.get(thing.uuid) ?? {};
    this.#moves.set(detach(thing.uuid), { x: x + by.x, y: y + by.y });
  }

  /** A note as it is after what happened to its feature, or nothing if that is gone. */
  follow(note: Note): Note | undefined {
    const parent = parentOf(note);
    if (parent === undefined) return note;
    if (this.isRemoved(parent)) return undefined;
    const by = this.#moves.get(parent);
    if (!by) return note;
    this.#movedNote = moved(note, by);
    return this.#movedNote;
  }

  /** Steps a note aside if it would share its key with another, unless the map came that way. */
  settle(note: Note, isNew: boolean): void {
    const displaced = isNew || note === this.#movedNote;
    const taken = displaced ? this.#keys : this.#movedKeys;
    if (taken.size > 0) keepKeyApart(note, (key) => taken.has(key));
    this.#keys.add(note.key ?? '');
    if (displaced) this.#movedKeys.add(note.key ?? '');
  }
}
