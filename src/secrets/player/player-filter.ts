import type { Codec, Output } from '../../core/codec.ts';
import { counted, quote } from '../../core/wording.ts';
import { MapContext } from '../../map/context/map-context.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Feature, Label, Layer, MapRecord, RecordOf, Shape } from '../../map/schema/records.ts';
import { elementsIn } from '../../map/schema/spec.ts';
import { isEndOf, STANDARD_LAYERS, specOf } from '../../map/schema/structure.ts';
import { isBuiltInStyle } from '../../map/schema/styles.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import type { Level } from '../../map/things/levels.ts';
import { isMarkedSecret } from '../../map/things/marks.ts';
import { givenName, nameOf } from '../../map/things/naming.ts';
import { anchorOf, isShownAt } from '../../map/things/placement.ts';
import { ShapeCutter } from './cut-shapes.ts';
import { Doubts } from './doubts.ts';
import { Ledger, type Subject } from './ledger.ts';
import type { PlayerOptions, PlayerReport } from './options.ts';
import { FOG_BY_LEVEL } from './options.ts';
import type { PlayerSurvey } from './player-survey.ts';
import { PlayerTerrain } from './player-terrain.ts';
import { Scrubber } from './scrubber.ts';
import { SecretHeadings } from './secret-headings.ts';

const TERRAIN_LAYERS = ['Terrain Land', 'Terrain Water'];
/** Keeps memory flat. Someone who hears of every decision is making a list, and gets every doubt too. */
const MOST_DOUBTS = 1000;

/** The text that a record was read from still holds what was removed, so it must not travel on. */
function withSourceText<R extends MapRecord>(record: R, text: string): R {
  return record.source ? { ...record, source: { ...record.source, text } } : record;
}

/** The same XML with empty tags, which keeps the rest as it was spelled. Tags in any unusual spelling give no XML. */
function withoutTags(xml = ''): string {
  const emptied = xml.replace(/ tags="[^"]*"/g, ' tags=""');
  return /tags\s*=(?!"")/.test(emptied) ? '' : emptied;
}

/** Decides which records stay. The `Scrubber` then cleans those within. */
export class PlayerFilter implements Codec<MapRecord, MapRecord> {
  readonly #options: PlayerOptions;
  readonly #survey: PlayerSurvey;
  readonly #onReport: (report: PlayerReport) => void;
  readonly #context = new MapContext();
  readonly #cutter = new ShapeCutter();
  readonly #ledger: Ledger;
  readonly #unseen: Doubts;
  readonly #headings: SecretHeadings;
  readonly #scrubber: Scrubber;
  readonly #terrain: PlayerTerrain;
  #inHiddenExtraLayer = false;
  #switchedOffLabels = 0;

  constructor(options: PlayerOptions, survey: PlayerSurvey, onReport: (report: PlayerReport) => void) {
    const mostDoubts = options.onDecision ? Infinity : MOST_DOUBTS;
    this.#options = options;
    this.#survey = survey;
    this.#onReport = onReport;
    this.#ledger = new Ledger(options);
    this.#unseen = new Doubts(mostDoubts);
    this.#headings = new SecretHeadings(options.secretHeadings ?? [], this.#ledger, mostDoubts);
    this.#scrubber = new Scrubber(
      survey.things,
      this.#ledger,
      this.#unseen,
      this.#headings,
      options.keepTags,
    );
    this.#terrain = new PlayerTerrain(survey, this.#ledger, options.markFog);
  }

  push(record: MapRecord): Output<MapRecord> {
    this.#context.see(record);
    const lossesBefore = this.#ledger.losses;
    const staying = this.#decide(record);
    if (!staying) return [];
    const fog = staying.kind === 'shape' && this.#survey.things.fogOver(staying);
    return fog ? this.#cut(staying, fog, lossesBefore) : [this.#keep(staying, lossesBefore)];
  }

  end(): MapRecord[] {
    const { keepNotes, keepLore, onWarning } = this.#options;
    const warnings = keepNotes || keepLore ? this.#headings.warnings() : [];
    warnings.push(this.#unseen.warning('This stays though players do not see it, and may hold secrets'));
    if (this.#switchedOffLabels > 0) {
      warnings.push(
        `Feature labels are switched off for the whole map, but the copy holds ${counted(this.#switchedOffLabels, 'label')} that players can switch on.`,
      );
    }
    if (this.#survey.hasFog && this.#survey.things.levels.length > 1) warnings.push(FOG_BY_LEVEL);
    for (const warning of warnings) if (warning) onWarning?.(warning);
    const doubts = [this.#headings.doubts, this.#headings.laterTables, this.#unseen].flatMap((some) =>
      some.list(),
    );
    this.#onReport({ removed: this.#ledger.removed, doubts });
    return [];
  }

  /** Gives the record, or what is left of it, if it stays. */
  #decide(record: MapRecord): MapRecord | undefined {
    if (record.kind === 'extraTerrainLayer')
      this.#inHiddenExtraLayer = isMarkedSecret(record) || this.#survey.things.hiddenLayers.has(record.name);
    if (this.#inHiddenExtraLayer) {
      if (isEndOf(record, 'mapLayer')) this.#inHiddenExtraLayer = false;
      return record.kind === 'extraTerrain' ? this.#remove(record, 'on a hidden layer') : undefined;
    }
    if (isPlaced(record)) return this.#decideThing(record);
    switch (record.kind) {
      case 'unknown': {
        const [node] = this.#scrubber.cleanNodes([record.node]);
        return node && { ...record, node };
      }
      case 'header':
        return record.prolog ? { ...record, prolog: this.#scrubber.cleanNodes(record.prolog) } : record;
      case 'end':
        return record.epilog ? { ...record, epilog: this.#scrubber.cleanNodes(record.epilog) } : record;
      case 'terrainTable':
        return this.#terrain.table(record, this.#context.era);
      case 'tileColumn':
        return this.#terrain.column(record);
      case 'layer':
        return this.#decideLayer(record);
      case 'lore':
        return this.#decideLore(record);
      case 'labelStyle':
        if (this.#scrubber.usedStyles.has(record.name)) return record;
        return this.#decideUnusedStyle(record);
      case 'shapeStyle':
        // A shape holds a copy of its style's settings, and never names it.
        return this.#decideUnusedStyle(record);
      default:
        return record;
    }
  }

  #decideThing(record: PlacedRecord): MapRecord | undefined {
    const { things } = this.#survey;
    // Only now is all fog known, which decides whether the feature's notes go with it.
    if (record.kind === 'feature') things.see(record);
    if (record.kind === 'note' && !this.#options.keepNotes) return this.#remove(record, 'notes are not kept');
    const reason = things.whySecret(record);
    if (reason) return this.#remove(record, reason);
    const hasSecretTitle = record.kind === 'note' && this.#headings.isSecret(record.title);
    return hasSecretTitle ? this.#remove(record, 'a secret heading') : record;
  }

  #decideLore(record: RecordOf<'lore'>): MapRecord | undefined {
    const remove = (reason: string): undefined =>
      this.#remove(record, reason, 'lore entry', elementsIn(RECORDS.lore, record).length);
    if (!this.#options.keepLore) return remove('lore is not kept');
    if (isMarkedSecret(record)) return remove('GM-only');
    return this.#headings.isSecret(record.title) ? remove('a secret heading') : record;
  }

  /** A hidden layer of the user's own goes, since its name can tell as much as its content. */
  #decideLayer(record: Layer): MapRecord | undefined {
    const name = record.name as string;
    if (!this.#survey.things.hiddenLayers.has(name)) return record;
    if (TERRAIN_LAYERS.includes(name)) {
      this.#options.onWarning?.(
        `The layer ${quote(name)} is hidden, but tiles go only if they are marked GM-only.`,
      );
    }
    return STANDARD_LAYERS.includes(name) ? record : this.#remove(record, 'hidden', 'hidden layer');
  }

  #decideUnusedStyle(record: RecordOf<'labelStyle' | 'shapeStyle'>): MapRecord | undefined {
    return isBuiltInStyle(record.name) ? record : this.#remove(record, 'unused');
  }

  #remove(record: MapRecord, reason: string, noun = specOf(record)?.noun as string, count = 1): undefined {
    this.#ledger.count(noun, count);
    this.#ledger.tell('removed', this.#subjectOf(record), reason);
    return undefined;
  }

  *#cut(shape: Shape, fog: Level, lossesBefore: number): Output<MapRecord> {
    const pieces = yield* this.#cutter.cut(shape, fog);
    if (pieces === 'whole') yield this.#keep(shape, lossesBefore);
    else if (pieces.length === 0) this.#remove(shape, 'on GM-only tiles');
    else {
      const subject = this.#subjectOf(shape);
      this.#ledger.count('fogged shape part');
      this.#ledger.tell('cut', subject, 'partly on GM-only tiles');
      const { tags, unknownChildren } = this.#scrubber.clean(shape, subject);
      for (const piece of pieces) yield withSourceText({ ...piece, tags, unknownChildren }, '');
    }
  }

  /** Cleans a record that stays. `lossesBefore` is what the ledger had before it came. */
  #keep(record: MapRecord, lossesBefore: number): MapRecord {
    const kept = this.#scrubber.clean(record, this.#subjectOf(record));
    if (isPlaced(kept) || kept.kind === 'lore' || kept.kind === 'layer')
      this.#ledger.tell('kept', this.#subjectOf(kept));
    if (record.kind === 'feature' && this.#survey.things.hasSecretName(record)) {
      const feature = this.#subjectOf(record);
      this.#ledger.tell('removed', () => `the label of ${feature()}`, 'GM-only, or on a hidden layer');
    }
    if (kept.kind === 'feature' || kept.kind === 'label') this.#checkNameShows(kept);

    if (this.#ledger.losses > lossesBefore) return withSourceText(kept, '');
    return kept === record ? kept : withSourceText(kept, withoutTags(record.source?.text));
  }

  /** A name that the map holds and does not draw may be a secret that was hidden in another way. */
  #checkNameShows(record: Feature | Label): void {
    if (!givenName(record)) return;
    if (record.kind === 'feature' && this.#context.header.showFeatureLabels === false)
      this.#switchedOffLabels++;
    const { color, location } = (record.kind === 'feature' ? record.label : record) as Label;
    const { levels } = this.#survey.things;
    const isDrawn = color?.a !== 0 && location?.scale !== 0 && anchorOf(record) !== undefined;
    const isOnSomeLevel = levels.length === 0 || levels.some(({ name }) => isShownAt(name, record));
    if (!isDrawn || !isOnSomeLevel) this.#unseen.add('hiddenText', this.#subjectOf(record)());
  }

  #subjectOf(record: MapRecord): Subject {
    return () => {
      const name = nameOf(record);
      const cell = isPlaced(record) && this.#survey.things.cellOf(record);
      const words = [specOf(record)?.noun];
      if (name) words.push(quote(name));
      if (cell) words.push(`at ${this.#context.numbers.describe(cell)}`);
      return words.join(' ');
    };
  }
}
