import type { Codec } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import { add, type Tally } from '../../core/tally.ts';
import { quote, shorten } from '../../core/wording.ts';
import { blankName, isBlankTerrain } from '../../map/schema/names.ts';
import type { MapRecord, RecordOf, UnknownContent, UnknownNode } from '../../map/schema/records.ts';
import {
  childrenIn,
  type ElementSpec,
  elementsIn,
  type Fields,
  isChild,
  slotsOf,
} from '../../map/schema/spec.ts';
import { isEndOf, layerOf, STANDARD_LAYERS, specOf } from '../../map/schema/structure.ts';
import { type Era, eraOf } from '../../map/schema/versions.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { clearTile, copyTiles } from '../../map/tiles/tile-column.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import { isMarkedSecret, PlayerSurvey } from './player-survey.ts';

export interface PlayerOptions extends WarningOptions {
  /** Keep notes, except those that are flagged or belong to a removed feature. */
  keepNotes?: boolean;
  keepLore?: boolean;
}

export interface PlayerReport {
  removed: Tally;
}

const TERRAIN_LAYERS = ['Terrain Land', 'Terrain Water'];

class PlayerFilter implements Codec<MapRecord, MapRecord> {
  readonly #options: PlayerOptions;
  readonly #survey: PlayerSurvey;
  readonly #onReport: (report: PlayerReport) => void;
  readonly #removedFeatures: Set<string | undefined>;
  readonly #removed: Tally = {};
  readonly #keptUnknown = new Set<string>();
  #removals = 0;
  #era: Era = '2025';
  #blank = 0;
  #inHiddenLayer = false;

  constructor(options: PlayerOptions, survey: PlayerSurvey, onReport: (report: PlayerReport) => void) {
    this.#options = options;
    this.#survey = survey;
    this.#onReport = onReport;
    this.#removedFeatures = survey.removedFeatures();
  }

  *push(record: MapRecord): Generator<MapRecord> {
    const before = this.#removals;
    const kept = this.#filter(record);
    // The source of a record still holds what was taken from it, so it must not travel on.
    if (kept) yield this.#removals === before ? kept : { ...kept, source: { ...record.source, text: '' } };
  }

  end(): MapRecord[] {
    if (this.#keptUnknown.size > 0) {
      const names =
        [...this.#keptUnknown].slice(0, 20).join(', ') + (this.#keptUnknown.size > 20 ? ' and more' : '');
      this.#options.onWarning?.(`Unknown content was kept, and may hold secrets: ${names}.`);
    }
    this.#onReport({ removed: this.#removed });
    return [];
  }

  #remove(noun: string, count = 1): undefined {
    add(this.#removed, noun, count);
    this.#removals += count;
    return undefined;
  }

  #filter(record: MapRecord): MapRecord | undefined {
    const spec = specOf(record);
    if (record.kind === 'extraTerrainLayer')
      this.#inHiddenLayer = this.#isSecret(spec as ElementSpec, { ...record });
    if (this.#inHiddenLayer) {
      this.#inHiddenLayer = !isEndOf(record, 'mapLayer');
      return record.kind === 'extraTerrain' ? this.#remove('extra terrain tile') : undefined;
    }
    let kept: MapRecord | undefined = record;
    switch (record.kind) {
      case 'unknown': {
        const [node] = this.#filterNodes([record.node]);
        return node && { ...record, node };
      }
      case 'end':
        return record.epilog ? { ...record, epilog: this.#filterNodes(record.epilog) } : record;
      case 'header':
        this.#era = eraOf(record);
        if (record.prolog) kept = { ...record, prolog: this.#filterNodes(record.prolog) };
        break;
      case 'terrainTable':
        kept = this.#terrainTable(record);
        break;
      case 'tileColumn':
        kept = this.#tiles(record);
        break;
      case 'layer':
        kept = this.#layer(record);
        break;
      case 'note':
        if (!this.#options.keepNotes || this.#removedFeatures.has(record.parent)) return this.#remove('note');
        break;
      case 'lore':
        if (!this.#options.keepLore)
          return this.#remove('lore entry', elementsIn(spec as ElementSpec, record).length);
    }
    const element = spec as ElementSpec;
    const placed = ['feature', 'label', 'shape', 'note', 'lore', 'extraTerrain'].includes(record.kind);
    if (placed && this.#isSecret(element, { ...record })) return this.#remove(element.noun);
    return kept && (this.#filterInside(element, { ...kept }) as unknown as MapRecord);
  }

  #isSecret(spec: ElementSpec, fields: Fields): boolean {
    return isMarkedSecret(fields) || this.#survey.hiddenLayers.has(layerOf(spec, fields));
  }

  #filterInside(spec: ElementSpec, fields: Fields): Fields {
    for (const [field, slot] of slotsOf(spec)) {
      if (!isChild(slot) || fields[field] === undefined) continue;
      const kept = childrenIn(fields, field, slot).flatMap((child) => {
        if (!this.#isSecret(slot.element, child)) return this.#filterInside(slot.element, { ...child });
        this.#remove(spec.tag === 'feature' ? `feature ${slot.element.noun}` : slot.element.noun);
        return [];
      });
      fields[field] = slot.many ? kept : kept[0];
    }
    const { unknownAttributes = {}, unknownChildren } = fields as UnknownContent;
    for (const name of Object.keys(unknownAttributes))
      this.#keptUnknown.add(`${shorten(name)} of <${spec.tag}>`);
    if (unknownChildren) fields.unknownChildren = this.#filterNodes(unknownChildren);
    return fields;
  }

  /** Comments go, as do unknown elements that carry the usual marks. */
  #filterNodes<Node extends UnknownNode>(nodes: readonly Node[], nested = false): Node[] {
    return nodes.flatMap((node) => {
      if (node.type === 'comment' || node.type === 'instruction') return this.#remove('XML comment') ?? [];
      if (node.type !== 'element') {
        if (!nested) this.#keptUnknown.add('loose text');
        return node;
      }
      const { attributes } = node;
      if (
        isMarkedSecret({ unknownAttributes: attributes }) ||
        this.#survey.hiddenLayers.has(attributes.mapLayer)
      ) {
        return this.#remove('unknown element') ?? [];
      }
      if (!nested) this.#keptUnknown.add(`<${shorten(node.name)}>`);
      return { ...node, children: this.#filterNodes(node.children, true) };
    });
  }

  /** A hidden layer of the user's own goes, since its name can tell as much as its content. */
  #layer(record: RecordOf<'layer'>): MapRecord | undefined {
    const { name = '' } = record;
    if (!this.#survey.hiddenLayers.has(name)) return record;
    if (TERRAIN_LAYERS.includes(name)) {
      this.#options.onWarning?.(
        `The layer ${quote(name)} is hidden, but tiles go only if they are marked GM-only.`,
      );
    }
    return STANDARD_LAYERS.includes(name) ? record : this.#remove('hidden layer');
  }

  #terrainTable(record: RecordOf<'terrainTable'>): MapRecord {
    const { entries = [] } = record;
    const table = new TerrainTable(
      entries.filter(({ name }) => isBlankTerrain(name) || !this.#survey.isSecretTerrain(name)),
    );
    this.#remove('terrain name', entries.length - table.entries.length);
    if (this.#survey.hasSecretTiles) this.#blank = table.ensure(blankName(this.#era));
    return { ...record, entries: table.entries };
  }

  #tiles(record: RecordOf<'tileColumn'>): MapRecord {
    if (!record.gmOnly.includes(1)) return record;
    const tiles = copyTiles(record);
    record.gmOnly.forEach((secret, row) => {
      if (!secret) return;
      clearTile(tiles, row, this.#blank);
      this.#remove('GM-only tile');
    });
    return { ...record, ...tiles };
  }
}

export function playerCopy(
  options: PlayerOptions,
  onReport: (report: PlayerReport) => void,
): TwoPass<MapRecord, MapRecord> {
  const survey = new PlayerSurvey(Boolean(options.keepNotes));
  return { survey, edit: () => new PlayerFilter(options, survey, onReport) };
}
