import { detach } from '../core/chunks.ts';
import { describePosition, type Position, type WxxError } from '../core/error.ts';
import { counted, grouped } from '../core/wording.ts';
import { describeRestFrom } from './xml/section-names.ts';

export interface RepairReport {
  /** What is wrong with the file as a whole, if anything. */
  damage: string | undefined;
  /** A sentence for each thing that could not be kept, in the words of a game master. */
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

/** The list of the report that a sentence goes in. */
type ReportList = 'lost' | 'restored' | 'fixed';

/** The sentences of one list that share a line of the summary. */
interface Topic {
  list: ReportList;
  topic: string;
  first: string;
  count: number;
}

/** The most sentences that each list keeps. This bounds the memory for a badly damaged file. */
const MOST_ENTRIES = 1000;
const HEADINGS: Record<ReportList, string> = { lost: 'Lost', restored: 'From the backup', fixed: 'Fixed' };
/** The topics that come first in the summary, the worst first. */
const WORST_TOPICS = ['certainty', 'rest', 'hole', 'tiles', 'record'];

function rankOf({ topic }: Topic): number {
  return WORST_TOPICS.includes(topic) ? WORST_TOPICS.indexOf(topic) : WORST_TOPICS.length;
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

  /** Adds a sentence, given without its full stop. The summary has one line for each `topic`. */
  add(list: ReportList, topic: string, sentence: string, position?: Position): void {
    const place = describePosition(position);
    const text = detach(place ? `${sentence} (${place})` : sentence);
    if (++this.#counts[list] <= MOST_ENTRIES) this.#report[list].push(`${text}.`);
    const group = this.#topics.get(list + topic) ?? { list, topic, first: text, count: 0 };
    this.#topics.set(list + topic, group);
    group.count++;
  }

  /** Counts a tile that was replaced by Blank. The cause is logged separately, under the topic `tiles`. */
  countBlankTile(): void {
    this.#report.blankTiles++;
  }

  /** Logs what is wrong with the file as a whole. `inside` is the tag of the section in which it was cut off. */
  addFileDamage(error: WxxError | undefined, isCorrupt: boolean, inside: string | undefined): void {
    this.#report.damage = error?.message;
    if (isCorrupt)
      this.add(
        'lost',
        'certainty',
        'Certainty: the compressed data fails its check, so what was kept may have been altered, and may be wrong',
      );
    if (inside !== undefined)
      this.add('lost', 'rest', `Whatever followed the damage: ${describeRestFrom(inside)}`);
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
