import { detach } from '../core/chunks.ts';
import { describePosition, type Position, type WxxError } from '../core/error.ts';
import { counted, grouped } from '../core/wording.ts';
import { SECTIONS } from '../map/schema/sections.ts';
import { MAP_ORDER, sectionsDownTo } from '../map/schema/structure.ts';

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

/** The sentences of one list that share a line of the summary. */
interface Topic {
  list: List;
  topic: string;
  first: string;
  count: number;
}

/** Enough for any real map, and a bound on the memory that a ruined one can take. */
const MOST_ENTRIES = 1000;
const HEADINGS: Record<List, string> = { lost: 'Lost', restored: 'From the backup', fixed: 'Fixed' };
/** The topics that come first in the summary. */
const WORST = ['certainty', 'rest', 'hole', 'tiles', 'record'];

function rankOf({ topic }: Topic): number {
  return WORST.includes(topic) ? WORST.indexOf(topic) : WORST.length;
}

/** Such as `the rest of <notes>, and any informations, configuration`. */
function allAfter(inside: string): string {
  const top = sectionsDownTo(inside === 'mapLayer' ? 'extraTerrain' : inside)[0] ?? inside;
  const later = MAP_ORDER.slice(MAP_ORDER.indexOf(top) + 1).filter(
    (tag) => tag === 'mapkey' || tag in SECTIONS,
  );
  const following = top === 'map' || later.length === 0 ? '' : `, and any ${later.join(', ')}`;
  return `the rest of <${top}>${following}`;
}

/** Gathers what a repair lost, restored and fixed, and words its report. */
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
  readonly #topics = new Map<string, Topic>();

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

  /** Counts a tile that is now Blank. Why it is, a note of the topic `tiles` says. */
  countBlankTile(): void {
    this.#report.blankTiles++;
  }

  /** Notes what is wrong with the file as a whole. `inside` is the element in which it was cut off. */
  damaged(error: WxxError | undefined, doubtful: boolean, inside: string | undefined): void {
    this.#report.damage = error?.message;
    if (doubtful)
      this.note(
        'lost',
        'certainty',
        'Certainty: the compressed data fails its check, so what was kept may have been altered, and may be wrong',
      );
    if (inside !== undefined) this.note('lost', 'rest', `Whatever followed the damage: ${allAfter(inside)}`);
  }

  finish(): RepairReport {
    const report = this.#report;
    const { damage, summary } = report;
    if (damage) summary.push(`Damage: ${damage}`);
    const topics = [...this.#topics.values()].sort((a, b) => rankOf(a) - rankOf(b));
    for (const list of ['lost', 'restored', 'fixed'] as const) {
      const omitted = this.#counts[list] - MOST_ENTRIES;
      if (omitted > 0) report[list].push(`And ${counted(omitted, 'further entry')}.`);
      for (const topic of topics) if (topic.list === list) summary.push(this.#summaryLine(topic));
    }
    if (report.lost.length === 0)
      summary.push(summary.length > 0 ? 'Nothing was lost.' : 'The map needed no repair.');
    return report;
  }

  #summaryLine({ list, topic, first, count }: Topic): string {
    const { blankTiles } = this.#report;
    const explainsBlanks = list === 'lost' && topic === 'tiles' && blankTiles > 0;
    const total = explainsBlanks ? `${counted(blankTiles, 'tile')} in all, now Blank: ` : '';
    const more = count > 1 ? `, and ${grouped(count - 1)} more of the kind` : '';
    return `${HEADINGS[list]}: ${total}${first}${more}.`;
  }
}
