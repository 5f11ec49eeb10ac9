import type { Codec, Output } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import { add, type Tally } from '../../core/tally.ts';
import { counted, quote } from '../../core/wording.ts';
import { MapContext } from '../../map/context/map-context.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { blankName, isBlankTerrain } from '../../map/schema/names.ts';
import type {
  Feature,
  Label,
  Layer,
  MapRecord,
  Shape,
  TerrainTableRecord,
  TileColumnRecord,
} from '../../map/schema/records.ts';
import { elementsIn, type Fields } from '../../map/schema/spec.ts';
import { isEndOf, STANDARD_LAYERS, specOf } from '../../map/schema/structure.ts';
import { isBuiltInStyle } from '../../map/schema/styles.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import type { Level } from '../../map/things/levels.ts';
import { isMarkedSecret } from '../../map/things/marks.ts';
import { nameOf } from '../../map/things/naming.ts';
import { anchorOf, isShownAt } from '../../map/things/placement.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { clearTile, copyTiles } from '../../map/tiles/tile-column.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import { ShapeCutter } from './cut-shapes.ts';
import { PlayerSurvey } from './player-survey.ts';
import { Scrubber } from './scrubber.ts';

/** What became of one thing, for a person to check. */
export interface PlayerDecision {
  action: 'removed' | 'cut' | 'kept';
  /** Such as `feature "Oxlea" at 11,7 (011.007)`. */
  subject: string;
  reason?: string;
}

export interface PlayerOptions extends WarningOptions {
  /** Keep notes, except those that are flagged, fogged, or belong to a removed feature. */
  keepNotes?: boolean;
  keepLore?: boolean;
  /** Keep what stands on GM-only tiles. The tiles themselves still go. */
  keepFogged?: boolean;
  keepTags?: boolean;
  /** Leave the GM-only flag on the tiles that are made Blank, so that a picture can show them as fog. */
  markFog?: boolean;
  /** Hears of each thing, layer, terrain and style. */
  onDecision?: (decision: PlayerDecision) => void;
}

export interface PlayerReport {
  removed: Tally;
}

const TERRAIN_LAYERS = ['Terrain Land', 'Terrain Water'];

class PlayerFilter implements Codec<MapRecord, MapRecord> {
  readonly #options: PlayerOptions;
  readonly #survey: PlayerSurvey;
  readonly #onReport: (report: PlayerReport) => void;
  readonly #context = new MapContext();
  readonly #scrubber: Scrubber;
  readonly #cutter = new ShapeCutter();
  readonly #removed: Tally = {};
  /** Whether more than tags has gone from within the record at hand. */
  #scrubbed = false;
  #blank = 0;
  #inHiddenLayer = false;
  #unshownLabels = 0;

  constructor(options: PlayerOptions, survey: PlayerSurvey, onReport: (report: PlayerReport) => void) {
    this.#options = options;
    this.#survey = survey;
    this.#onReport = onReport;
    this.#scrubber = new Scrubber(survey, Boolean(options.keepTags), (noun) => {
      add(this.#removed, noun);
      this.#scrubbed ||= noun !== 'tag';
    });
  }

  push(record: MapRecord): Output<MapRecord> {
    this.#context.see(record);
    this.#scrubbed = false;
    const filtered = this.#filter(record);
    if (!filtered) return [];
    const fog = filtered.kind === 'shape' && this.#survey.things.fogOver(filtered);
    return fog ? this.#cut(filtered, fog) : [this.#keep(filtered)];
  }

  end(): MapRecord[] {
    const { onWarning } = this.#options;
    this.#scrubber.unseen.warn(this.#options);
    if (this.#unshownLabels > 0) {
      onWarning?.(
        `Feature labels are switched off for the whole map, but the copy holds ${counted(this.#unshownLabels, 'label')} that players can switch on.`,
      );
    }
    if (this.#survey.hasFog && this.#survey.things.levels.length > 1) {
      onWarning?.('Each view level has its own fog: what one hides, another may still show.');
    }
    this.#onReport({ removed: this.#removed });
    return [];
  }

  #subject(record: MapRecord): string {
    const name = nameOf(record);
    const cell = isPlaced(record) ? this.#survey.things.cellOf(record) : undefined;
    return `${specOf(record)?.noun}${name ? ` ${quote(name)}` : ''}${cell ? ` at ${this.#context.numbers.describe(cell)}` : ''}`;
  }

  #remove(record: MapRecord, reason: string, noun = specOf(record)?.noun as string, count = 1): undefined {
    add(this.#removed, noun, count);
    this.#options.onDecision?.({ action: 'removed', subject: this.#subject(record), reason });
    return undefined;
  }

  /** Decides on a whole record. */
  #filter(record: MapRecord): MapRecord | undefined {
    if (record.kind === 'extraTerrainLayer')
      this.#inHiddenLayer = isMarkedSecret(record) || this.#survey.things.hiddenLayers.has(record.name);
    if (this.#inHiddenLayer) {
      this.#inHiddenLayer = !isEndOf(record, 'mapLayer');
      return record.kind === 'extraTerrain' ? this.#remove(record, 'on a hidden layer') : undefined;
    }
    if (isPlaced(record)) return this.#thing(record);
    switch (record.kind) {
      case 'unknown': {
        const [node] = this.#scrubber.nodes([record.node]);
        return node && { ...record, node };
      }
      case 'end':
        return record.epilog ? { ...record, epilog: this.#scrubber.nodes(record.epilog) } : record;
      case 'header':
        return record.prolog ? { ...record, prolog: this.#scrubber.nodes(record.prolog) } : record;
      case 'terrainTable':
        return this.#terrainTable(record);
      case 'tileColumn':
        return this.#tiles(record);
      case 'layer':
        return this.#layer(record);
      case 'lore':
        if (!this.#options.keepLore)
          return this.#remove(
            record,
            'lore is not kept',
            'lore entry',
            elementsIn(RECORDS.lore, record).length,
          );
        return isMarkedSecret(record) ? this.#remove(record, 'GM-only') : record;
      case 'labelStyle':
      case 'shapeStyle': {
        const used = record.kind === 'labelStyle' && this.#scrubber.usedStyles.has(record.name);
        return used || isBuiltInStyle(record.name) ? record : this.#remove(record, 'unused');
      }
      default:
        return record;
    }
  }

  #thing(record: PlacedRecord): MapRecord | undefined {
    const { things } = this.#survey;
    // Only now is all fog known, which decides whether the feature's notes go with it.
    if (record.kind === 'feature') things.see(record);
    const unwanted = record.kind === 'note' && !this.#options.keepNotes;
    const reason = unwanted ? 'notes are not kept' : things.whySecret(record);
    return reason ? this.#remove(record, reason) : record;
  }

  *#cut(shape: Shape, fog: Level): Output<MapRecord> {
    const pieces = yield* this.#cutter.cut(shape, fog);
    if (pieces === 'whole') return yield this.#keep(shape);
    if (pieces.length === 0) return this.#remove(shape, 'on GM-only tiles');
    add(this.#removed, 'fogged shape part');
    this.#options.onDecision?.({
      action: 'cut',
      subject: this.#subject(shape),
      reason: 'partly on GM-only tiles',
    });
    const { tags, unknownChildren } = this.#scrubber.scrub(
      RECORDS.shape,
      { ...shape },
      () => '',
    ) as Partial<Shape>;
    const source = shape.source && { ...shape.source, text: '' };
    for (const piece of pieces) yield { ...piece, tags, unknownChildren, source };
  }

  /** Cleans a record that stays. */
  #keep(record: MapRecord): MapRecord {
    const spec = specOf(record);
    const fields = record as unknown as Fields;
    const kept = (spec
      ? this.#scrubber.scrub(spec, fields, () => this.#subject(record))
      : fields) as unknown as MapRecord;
    if (isPlaced(kept) || kept.kind === 'lore' || kept.kind === 'layer') {
      this.#options.onDecision?.({ action: 'kept', subject: this.#subject(kept) });
      if (kept.kind === 'feature' && record.kind === 'feature' && record.label?.text && !kept.label) {
        this.#options.onDecision?.({
          action: 'removed',
          subject: `the label of ${this.#subject(record)}`,
          reason: 'GM-only, or on a hidden layer',
        });
      }
      if (kept.kind === 'feature' || kept.kind === 'label') this.#checkShown(kept);
    }
    if (!record.source || (kept === record && !this.#scrubbed)) return kept;
    // The source of a record still holds what was taken from it, so that must not travel on.
    const text = this.#scrubbed ? '' : record.source.text.replace(/ tags="[^"]*"/g, ' tags=""');
    return { ...kept, source: { ...record.source, text: /tags\s*=(?!"")/.test(text) ? '' : text } };
  }

  /** A name that the map holds and does not draw may be a secret that was hidden in another way. */
  #checkShown(record: Feature | Label): void {
    const label = record.kind === 'feature' ? record.label : record;
    if (!label?.text?.trim()) return;
    if (record.kind === 'feature' && this.#context.header.showFeatureLabels === false) this.#unshownLabels++;
    const { levels } = this.#survey.things;
    const drawn = label.color?.a !== 0 && label.location?.scale !== 0 && anchorOf(record);
    if (!drawn || (levels.length > 0 && !levels.some(({ name }) => isShownAt(name, record))))
      this.#scrubber.unseen.add(this.#subject(record));
  }

  /** A hidden layer of the user's own goes, since its name can tell as much as its content. */
  #layer(record: Layer): MapRecord | undefined {
    const { name = '' } = record;
    if (!this.#survey.things.hiddenLayers.has(name)) return record;
    if (TERRAIN_LAYERS.includes(name)) {
      this.#options.onWarning?.(
        `The layer ${quote(name)} is hidden, but tiles go only if they are marked GM-only.`,
      );
    }
    return STANDARD_LAYERS.includes(name) ? record : this.#remove(record, 'hidden', 'hidden layer');
  }

  #terrainTable(record: TerrainTableRecord): MapRecord {
    const entries = (record.entries ?? []).filter(({ name }) => {
      if (isBlankTerrain(name) || this.#survey.showsTerrain(name)) return true;
      this.#options.onDecision?.({
        action: 'removed',
        subject: `terrain name ${quote(name)}`,
        reason: 'no tile that stays uses it',
      });
      add(this.#removed, 'terrain name');
      this.#scrubbed = true;
      return false;
    });
    const table = new TerrainTable(entries);
    if (this.#survey.hasFog) this.#blank = table.ensure(blankName(this.#context.era));
    return { ...record, entries: table.entries };
  }

  #tiles(record: TileColumnRecord): MapRecord {
    if (!record.gmOnly.includes(1)) return record;
    const tiles = copyTiles(record);
    record.gmOnly.forEach((secret, row) => {
      if (!secret) return;
      clearTile(tiles, row, this.#blank);
      if (this.#options.markFog) tiles.gmOnly[row] = 1;
      add(this.#removed, 'GM-only tile');
    });
    this.#scrubbed = true;
    return { ...record, ...tiles };
  }
}

export function playerCopy(
  options: PlayerOptions,
  onReport: (report: PlayerReport) => void,
): TwoPass<MapRecord, MapRecord> {
  const survey = new PlayerSurvey(Boolean(options.keepFogged));
  return { survey, edit: () => new PlayerFilter(options, survey, onReport) };
}
