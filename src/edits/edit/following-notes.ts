import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import type { Feature, Note } from '../../map/schema/records.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import type { Point } from '../../map/schema/values.ts';
import { moved, parentOf } from '../../map/things/placement.ts';
import { orphanedNotesWarning } from '../../model/edit-warnings.ts';
import { keepKeyApart } from '../../model/thing-maker.ts';

/**
 * Notes come after features in a file. This remembers which features were removed, moved or given another UUID, so
 * that their notes can follow. Each feature is known by the UUID that it was read with, since that is what its notes name.
 */
export class FollowingNotes {
  /** The UUIDs of the features that have been passed on. */
  readonly #features: TextSet;
  readonly #removed = new TextSet();
  readonly #moves = new Map<string, Point>();
  readonly #newUuids = new Map<string, string | undefined>();
  /** The keys of all the notes that have been passed on. */
  readonly #keys = new TextSet();
  /** The keys of those among them that are new or have moved. */
  readonly #movedKeys = new TextSet();
  /** The latest note of the input that has moved. */
  #movedNote: Note | undefined;
  #orphans = 0;

  constructor(features: TextSet) {
    this.#features = features;
  }

  featureRemoved({ uuid }: Feature): void {
    if (isUuid(uuid)) this.#removed.add(uuid);
  }

  isRemoved(uuid: string): boolean {
    return this.#removed.size > 0 && this.#removed.has(uuid);
  }

  featureMoved({ uuid }: Feature, by: Point): void {
    if (!isUuid(uuid)) return;
    const { x = 0, y = 0 } = this.#moves.get(uuid) ?? {};
    this.#moves.set(detach(uuid), { x: x + by.x, y: y + by.y });
  }

  featureEdited(asRead: Feature, { uuid }: Feature): void {
    if (uuid !== asRead.uuid && isUuid(asRead.uuid))
      this.#newUuids.set(detach(asRead.uuid), isUuid(uuid) ? uuid : undefined);
  }

  noteMoved(note: Note): void {
    this.#movedNote = note;
  }

  /** A note of the input as its handler gets it: moved with its feature, or nothing if its feature was removed. */
  beforeHandler(note: Note): Note | undefined {
    const parent = parentOf(note);
    if (parent === undefined) return note;
    if (this.isRemoved(parent)) return undefined;
    const by = this.#moves.get(parent);
    if (!by) return note;
    this.#movedNote = moved(note, by);
    return this.#movedNote;
  }

  /** The `parent` that a note will be passed on with. It stays while some feature still has that UUID. */
  parentFor({ parent }: Note): string | undefined {
    const newUuid = this.#newUuids.size > 0 && parent !== undefined && this.#newUuids.get(parent);
    return newUuid && !this.#features.has(parent) ? newUuid : parent;
  }

  /** Finishes a note that is about to be passed on. A new note has no `asRead`. */
  finish(note: Note, asRead?: Note): void {
    if (note.parent !== undefined) note.parent = this.parentFor(note);
    const parent = parentOf(note);
    const isEdited = parent !== undefined && (parent !== asRead?.parent || this.#newUuids.has(parent));
    if (isEdited && !this.#features.has(parent)) this.#orphans++;
    this.#keepKeyApart(note, !asRead || note === this.#movedNote);
  }

  /** Call it when the map has ended. */
  warn({ onWarning }: WarningOptions): void {
    if (this.#orphans > 0) onWarning?.(orphanedNotesWarning(this.#orphans));
  }

  /** Nudges a note whose key an earlier note has. Two notes that shared a key in the input, and did not move, keep it. */
  #keepKeyApart(note: Note, hasMoved: boolean): void {
    const taken = hasMoved ? this.#keys : this.#movedKeys;
    if (taken.size > 0) keepKeyApart(note, (key) => taken.has(key));
    this.#keys.add(note.key ?? '');
    if (hasMoved) this.#movedKeys.add(note.key ?? '');
  }
}
