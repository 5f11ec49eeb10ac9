import { detach } from '../../core/chunks.ts';
import { describePosition, type Position, type WxxError } from '../../core/error.ts';
import { counted, grouped } from '../../core/wording.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import { MAP_ORDER, sectionsDownTo } from '../../map/schema/structure.ts';

export interface RepairReport {
  /** What is wrong with the file as a whole, if anything. */
  damage: string | undefined;
  /** A sentence for each thing that could not be kept. */
  lost: string[];
  /** A sentence for each thing that was mended without loss. */
  fixed: string[];
  /** A sentence for each part that came from the backup. */
  restored: string[];
  /** Tiles that are now Blank because they were missing or could not be read. */
  blankTiles: number;
  /** All this in a few lines for a person: grouped, and with the worst first. */
  summary: string[];
}

type List = 'lost' | 'restored' | 'fixed';

/** Enough for any real map, and a bound on the memory that a ruined one can take. */
const MOST_ENTRIES = 1000;
const HEADINGS: Record<List, string> = { lost: 'Lost', restored: 'From the backup', fixed: 'Fixed' };
/** The topics that come first in the summary. */
const WORST = ['certainty', 'rest', 'hole', 'tiles', 'record'];

export class RepairLog {
  readonly #report: RepairReport = {
    damage: undefined,
    lost: [],
    fixed: [],
    restored: [],
    blankTiles: 0,
    summary: [],
  };
  readonly #counts = { lost: 0, restored: 0, fixed: 0 };
  readonly #topics = new Map<string, { list: List; topic: string; first: string; count: number }>();

  get losses(): number {
    return this.#counts.lost;
  }

  /** Sentences of one `topic` share a line of the summary. */
  note(list: List, topic: string, sentence: string, position?: Position): void {
    const place = describePosition(position);
    const text = detach(place ? `${sentence} (${place})` : sentence);
    if (++this.#counts[list] <= MOST_ENTRIES) this.#report[list].push(`${text}.`);
    const group = this.#topics.get(list + topic) ?? { list, topic, first: text, count: 0 };
    this.#topics.set(list + topic, group);
    group.count++;
  }

  /** `blanked` counts the tiles that are Blank because of it. */
  lostTiles(blanked: number, sentence: string | undefined, position?: Position): void {
    this.#report.blankTiles += blanked;
    if (sentence) this.note('lost', 'tiles', sentence, position);
  }

  damaged(error: WxxError | undefined, doubtful: boolean, inside: string | undefined): void {
    this.#report.damage = error?.message;
    if (doubtful)
      this.note(
        'lost',
        'certainty',
        'Certainty: the compressed data fails its check, so what was kept may have been altered, and may be wrong',
      );
    if (inside === undefined) return;
    const top = sectionsDownTo(inside === 'mapLayer' ? 'extraTerrain' : inside)[0] ?? inside;
    const later = MAP_ORDER.slice(MAP_ORDER.indexOf(top) + 1).filter(
      (tag) => tag === 'mapkey' || tag in SECTIONS,
    );
    const following = top === 'map' || later.length === 0 ? '' : `, and any ${later.join(', ')}`;
    this.note('lost', 'rest', `Whatever followed the damage: the rest of <${top}>${following}`);
  }

  finish(): RepairReport {
    const report = this.#report;
    const { damage, blankTiles, summary } = report;
    const rank = (topic: string): number => (WORST.includes(topic) ? WORST.indexOf(topic) : WORST.length);
    if (damage) summary.push(`Damage: ${damage}`);
    for (const list of ['lost', 'restored', 'fixed'] as const) {
      const omitted = this.#counts[list] - MOST_ENTRIES;
      if (omitted > 0) report[list].push(`And ${counted(omitted, 'further entry')}.`);
      const groups = [...this.#topics.values()]
        .filter((group) => group.list === list)
        .sort((a, b) => rank(a.topic) - rank(b.topic));
      for (const { topic, first, count } of groups) {
        const line = first + (count > 1 ? `, and ${grouped(count - 1)} more of the kind` : '');
        const blank =
          topic === 'tiles' && list === 'lost' && blankTiles > 0
            ? `${counted(blankTiles, 'tile')} in all, now Blank: `
            : '';
        summary.push(`${HEADINGS[list]}: ${blank}${line}.`);
      }
    }
    if (report.lost.length === 0)
      summary.push(summary.length > 0 ? 'Nothing was lost.' : 'The map needed no repair.');
    return report;
  }
}
