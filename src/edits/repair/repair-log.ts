import { describePosition, type Position } from '../../core/error.ts';
import { counted, quote, shorten } from '../../core/wording.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import { findElement, MAP_ORDER, sectionsDownTo } from '../../map/schema/structure.ts';
import { attributeOf } from '../../xml/tags.ts';
import type { Damage } from './salvage.ts';

export interface RepairReport {
  /** Why reading stopped early, if it did. */
  damage: string | undefined;
  /** A sentence for each thing that could not be kept. */
  lost: string[];
  /** A sentence for each thing that was mended without loss. */
  fixed: string[];
  /** Tiles that are now Blank because they were missing or could not be read. */
  blankTiles: number;
}

/** Enough for any real map, and a bound on the memory that a ruined one can take. */
const MOST_ENTRIES = 1000;

export class RepairLog {
  readonly #report: RepairReport = { damage: undefined, lost: [], fixed: [], blankTiles: 0 };
  readonly #omitted = { lost: 0, fixed: 0 };

  note(list: 'lost' | 'fixed', sentence: string, position?: Position): void {
    const place = describePosition(position);
    if (this.#report[list].length < MOST_ENTRIES)
      this.#report[list].push(place ? `${sentence} (${place}).` : `${sentence}.`);
    else this.#omitted[list]++;
  }

  blanked(count: number, sentence: string, position?: Position): void {
    this.#report.blankTiles += count;
    this.note('lost', sentence, position);
  }

  damaged({ error, unfinished, inside }: Damage): void {
    const { lost } = this.#report;
    this.#report.damage = error.message;
    if (['BAD_CHECKSUM', 'CORRUPT_GZIP'].includes(error.code)) {
      lost.push(
        'Certainty: the compressed data fails its check, so values that were kept may have been altered.',
      );
    }
    if (unfinished) {
      const noun = findElement(inside ?? '', unfinished.name)?.[1].noun ?? `<${shorten(unfinished.name)}>`;
      const name = attributeOf(unfinished, 'title') ?? attributeOf(unfinished, 'type');
      lost.push(`The ${noun}${name ? ` ${quote(name)}` : ''} that starts at line ${unfinished.line}.`);
    }
    if (inside === undefined) return;
    const top = sectionsDownTo(inside === 'mapLayer' ? 'extraTerrain' : inside)[0] ?? inside;
    const later = MAP_ORDER.slice(MAP_ORDER.indexOf(top) + 1).filter(
      (tag) => tag === 'mapkey' || tag in SECTIONS,
    );
    const following = top === 'map' || later.length === 0 ? '' : `, and any ${later.join(', ')}`;
    lost.push(`Whatever followed the damage: the rest of <${top}>${following}.`);
  }

  finish(): RepairReport {
    for (const list of ['lost', 'fixed'] as const) {
      if (this.#omitted[list] > 0)
        this.#report[list].push(`And ${counted(this.#omitted[list], 'further entry')}.`);
    }
    return this.#report;
  }
}
