import type { Codec, Output } from '../../core/codec.ts';
import { counted, quote } from '../../core/wording.ts';
import { MapContext } from '../../map/context/map-context.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Feature, Layer, MapRecord, RecordOf, Shape, UnknownRecord } from '../../map/schema/records.ts';
import { elementsIn } from '../../map/schema/spec.ts';
import { isEndOf, STANDARD_LAYERS, specOf } from '../../map/schema/structure.ts';
import { isBuiltInStyle } from '../../map/schema/styles.ts';
import { customTypeOf } from '../../map/things/custom-types.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import type { Level } from '../../map/things/levels.ts';
import { isMarkedSecret } from '../../map/things/marks.ts';
import { givenName, nameOf } from '../../map/things/naming.ts';
import type { SecretReason } from '../../map/things/things.ts';
import { ShapeCutter } from './cut-shapes.ts';
import { HtmlCleaner } from './html-cleaner.ts';
import type { PlayerOptions, PlayerReport } from './options.ts';
import { FOG_BY_LEVEL, LEFT_OUT_AS_SECRET } from './options.ts';
import type { PlayerSurvey } from './player-survey.ts';
import { PlayerTerrain } from './player-terrain.ts';
import { RecordCleaner } from './record-cleaner.ts';
import { RemovalLog, type Subject } from './removal-log.ts';
import { SecretHeadings } from './secret-headings.ts';
import { UsedTypes } from './used-types.ts';
import { WarningList } from './warning-list.ts';

const TERRAIN_LAYERS = ['Terrain Land', 'Terrain Water'];

/** The text that a record was read from still holds what was removed, so it must not travel on. */
function withSourceText<R extends MapRecord>(record: R, text: string): R {
  return record.source ? { ...record, source: { ...record.source, text } } : record;
}

/** The same XML with empty tags, which keeps the rest as it was spelled. Tags in any unusual spelling give no XML. */
function withoutTags(xml = ''): string {
  const emptied = xml.replace(/ tags="[^"]*"/g, ' tags=""');
  return /tags\s*=(?!"")/.test(emptied) ? '' : emptied;
}

/** Decides which records stay. The `RecordCleaner` then takes the secrets out from within them. */
export class PlayerFilter implements Codec<MapRecord, MapRecord> {
  readonly #options: PlayerOptions;
  readonly #survey: PlayerSurvey;
  readonly #onReport: (report: PlayerReport) => void;
  readonly #context = new MapContext();
  readonly #cutter = new ShapeCutter();
  readonly #usedTypes = new UsedTypes();
  readonly #log: RemovalLog;
  readonly #headings: SecretHeadings;
  readonly #cleaner: RecordCleaner;
  readonly #terrain: PlayerTerrain;
  /** The things that go because their layer or their feature is missing, which the game master may not expect. */
  readonly #strays: WarningList;
  /** The doubts about the map as a whole, each of which has a warning of its own. */
  readonly #mapDoubts: string[] = [];
  #inRemovedExtraLayer = false;
  #switchedOffLabels = 0;

  constructor(options: PlayerOptions, survey: PlayerSurvey, onReport: (report: PlayerReport) => void) {
    this.#options = options;
    this.#survey = survey;
    this.#onReport = onReport;
    this.#log = new RemovalLog(options);
    this.#headings = new SecretHeadings(options, this.#log);
    const html = new HtmlCleaner(this.#log, this.#headings, (title) => survey.showsTitle(title));
    this.#cleaner = new RecordCleaner(options, survey.things, this.#log, this.#headings, html);
    this.#terrain = new PlayerTerrain(survey, this.#log, options.markFog);
    this.#strays = new WarningList(LEFT_OUT_AS_SECRET, options);
  }

  push(record: MapRecord): Output<MapRecord> {
    this.#context.see(record);
    const removalsBefore = this.#log.total;
    const staying = this.#decide(record);
    if (!staying) return [];
    const fog = staying.kind === 'shape' && this.#survey.things.fogOver(staying);
    return fog ? this.#cut(staying, fog, removalsBefore) : [this.#keep(staying, removalsBefore)];
  }

  end(): MapRecord[] {
    const options = this.#options;
    const { keepNotes, keepLore, onWarning } = options;
    const doubts = [this.#headings.lookalikes, this.#cleaner.laterTables, this.#cleaner.unshownWords];
    for (const list of [...doubts, this.#strays, this.#cleaner.unknownXml]) list.warn(options);
    if (keepNotes || keepLore) this.#headings.warnOfUnused(options);
    if (this.#switchedOffLabels > 0) {
      const labels = counted(this.#switchedOffLabels, 'label');
      this.#mapDoubts.push(`${labels} of features, switched off for the whole map`);
      onWarning?.(
        `Feature labels are switched off for the whole map, but the copy holds ${labels} that players can switch on.`,
      );
    }
    if (this.#survey.hasFog && this.#survey.showsLaterLevel) onWarning?.(FOG_BY_LEVEL);
    this.#onReport({
      removed: this.#log.removed,
      doubts: [...doubts.flatMap(({ names }) => names), ...this.#mapDoubts],
    });
    return [];
  }

  /** Gives the record, or what is left of it, if it stays. */
  #decide(record: MapRecord): MapRecord | undefined {
    if (record.kind === 'extraTerrainLayer') {
      const { name } = record;
      this.#inRemovedExtraLayer =
        isMarkedSecret(record) || this.#survey.things.isSecretLayer(name) || this.#survey.isUnusedLayer(name);
    }
    if (this.#inRemovedExtraLayer) return this.#removeFromExtraLayer(record);
    if (isPlaced(record)) return this.#decideThing(record);
    switch (record.kind) {
      case 'unknown':
        return this.#decideUnknown(record);
      case 'header':
        return record.prolog ? { ...record, prolog: this.#cleaner.removeNodes(record.prolog) } : record;
      case 'end':
        return record.epilog ? { ...record, epilog: this.#cleaner.removeNodes(record.epilog) } : record;
      case 'terrainTable':
        return this.#terrain.table(record, this.#context.era);
      case 'tileColumn':
        return this.#terrain.column(record);
      case 'layer':
        return this.#decideLayer(record);
      case 'lore':
        return this.#decideLore(record);
      case 'labelStyle':
        if (this.#cleaner.usedStyles.has(record.name)) return record;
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
    // In a map that has its features before its tiles, only now is the fog known that decides about their notes.
    if (record.kind === 'feature' && !this.#survey.hasJudgedFeatures) things.see(record);
    if (record.kind === 'note' && !this.#options.keepNotes) return this.#remove(record, 'notes are not kept');
    const reason = things.whySecret(record);
    if (reason) return this.#removeThing(record, reason);
    const hasSecretTitle = record.kind === 'note' && this.#headings.isSecret(record.title);
    return hasSecretTitle ? this.#remove(record, 'a secret heading') : record;
  }

  #removeThing(thing: PlacedRecord, reason: SecretReason): undefined {
    if (reason === 'on a missing layer' || reason === 'its feature is missing')
      this.#strays.add(this.#subjectOf(thing)());
    return this.#remove(thing, reason);
  }

  #removeFromExtraLayer(record: MapRecord): undefined {
    if (isEndOf(record, 'mapLayer')) this.#inRemovedExtraLayer = false;
    if (record.kind !== 'extraTerrain') return undefined;
    return this.#removeThing(
      record,
      this.#survey.things.whySecret(record, this.#context.extraLayer) ?? 'on a hidden layer',
    );
  }

  /** Of the XML that is no part of the format, only the definition of a custom type can stay. */
  #decideUnknown(record: UnknownRecord): MapRecord | undefined {
    const type = customTypeOf(record);
    if (!type) return void this.#cleaner.removeNodes([record.node]);
    if (this.#usedTypes.has(type)) {
      const kept = this.#usedTypes.publicDefinition(record);
      if (kept !== record) this.#log.count('custom type setting');
      return kept;
    }
    this.#log.count('custom type');
    this.#log.tell('removed', () => `custom ${type.kind} ${quote(type.type)}`, 'nothing that stays uses it');
    return undefined;
  }

  #decideLore(record: RecordOf<'lore'>): MapRecord | undefined {
    const remove = (reason: string): undefined =>
      this.#remove(record, reason, 'lore entry', elementsIn(RECORDS.lore, record).length);
    if (!this.#options.keepLore) return remove('lore is not kept');
    if (isMarkedSecret(record)) return remove('GM-only');
    return this.#headings.isSecret(record.title) ? remove('a secret heading') : record;
  }

  /** A layer of the user's own stays only for the things on it, since its name can tell as much as they do. */
  #decideLayer(record: Layer): MapRecord | undefined {
    const name = record.name as string;
    if (!this.#survey.things.hiddenLayers.has(name))
      return this.#survey.isUnusedLayer(name) ? this.#remove(record, 'nothing that stays is on it') : record;
    if (TERRAIN_LAYERS.includes(name)) {
      this.#mapDoubts.push(`the tiles of the hidden layer ${quote(name)}`);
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
    this.#log.count(noun, count);
    this.#log.tell('removed', this.#subjectOf(record), reason);
    return undefined;
  }

  *#cut(shape: Shape, fog: Level, removalsBefore: number): Output<MapRecord> {
    const pieces = yield* this.#cutter.cut(shape, fog);
    if (pieces === 'whole') yield this.#keep(shape, removalsBefore);
    else if (pieces.length === 0) this.#remove(shape, 'on GM-only tiles');
    else {
      const subject = this.#subjectOf(shape);
      this.#log.count('fogged shape part');
      this.#log.tell('cut', subject, 'partly on GM-only tiles');
      const { tags, unknownAttributes, unknownChildren } = this.#cleaner.clean(shape, subject);
      for (const piece of pieces) {
        this.#usedTypes.see(piece);
        yield withSourceText({ ...piece, tags, unknownAttributes, unknownChildren }, '');
      }
    }
  }

  /** Cleans a record that stays. `removalsBefore` is the log's total from before the record came. */
  #keep(record: MapRecord, removalsBefore: number): MapRecord {
    const kept = this.#cleaner.clean(record, this.#subjectOf(record));
    this.#usedTypes.see(kept);
    if (isPlaced(kept) || kept.kind === 'lore' || kept.kind === 'layer')
      this.#log.tell('kept', this.#subjectOf(kept));
    if (record.kind === 'feature') this.#noteLabelOf(record);

    if (this.#log.total > removalsBefore) return withSourceText(kept, '');
    return kept === record ? kept : withSourceText(kept, withoutTags(record.source?.text));
  }

  /** For a feature that stays: tells why its label does not, or counts a label that is switched off. */
  #noteLabelOf(feature: Feature): void {
    const { things } = this.#survey;
    if (things.hasSecretName(feature)) {
      const subject = (): string => `the label of ${this.#subjectOf(feature)()}`;
      const isStray = things.isMissingLayer(feature.label?.mapLayer);
      if (isStray) this.#strays.add(subject());
      this.#log.tell(
        'removed',
        subject,
        isStray ? 'on a missing layer' : 'GM-only, not drawn, or on a hidden layer',
      );
    } else if (this.#context.header.showFeatureLabels === false && givenName(feature))
      this.#switchedOffLabels++;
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
