import { contentOf } from '../../compare/content.ts';
import { add } from '../../core/tally.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Lore, LoreEntry } from '../../map/schema/records.ts';
import { rewrite } from '../../map/schema/spec.ts';
import type { PasteJob } from './paste-job.ts';
import type { PastedUuids } from './pasted-uuids.ts';

/** The fields in which a lore entry lists the UUIDs of others, with commas or spaces between. */
const LINK_FIELDS = ['culture', 'cultures'] as const;

/** Adds the patch's lore after the base's. An entry that the base has word for word is not repeated. */
export class LorePaster {
  readonly #job: PasteJob;
  readonly #uuids: PastedUuids;
  /** The entries still to add, by their content. */
  readonly #waiting: Map<string, Lore>;

  constructor(job: PasteJob, uuids: PastedUuids) {
    this.#job = job;
    this.#uuids = uuids;
    this.#waiting = new Map(job.patch.all('lore').map((entry) => [contentOf(entry), entry]));
  }

  /** Call it for each entry that the result has already. */
  skip(entry: Lore): void {
    if (this.#waiting.size > 0) this.#waiting.delete(contentOf(entry));
  }

  /** The entries to add. Each gets its UUID before any link is rewritten, since a link can lead to a later entry. */
  additions(): Lore[] {
    const claimed = [...this.#waiting.values()].map((entry) =>
      rewrite(RECORDS.lore, entry, (_, fields: LoreEntry) => {
        fields.uuid = this.#uuids.claim(fields.uuid);
        add(this.#job.tallies.pasted, RECORDS.lore.noun);
      }),
    );
    return claimed.map((entry) =>
      rewrite(RECORDS.lore, entry, (_, fields: LoreEntry) => {
        for (const field of LINK_FIELDS)
          fields[field] = fields[field]?.replace(/[^,\s]+/g, (uuid) => this.#uuids.resolve(uuid));
      }),
    );
  }
}
