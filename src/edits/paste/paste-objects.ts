import { contentOf, saySame } from '../../compare/content.ts';
import { titleOf } from '../../compare/items.ts';
import type { WarningOptions } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { add, describeTally, type Tally } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import type { MapContext } from '../../map/context/map-context.ts';
import { noteKey, parseNoteKey, viewLevelFields } from '../../map/schema/defaults.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Layer, MapRecord } from '../../map/schema/records.ts';
import { elementsIn, rewrite } from '../../map/schema/spec.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { Followers } from '../../map/things/followers.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isHiddenLayer } from '../../map/things/marks.ts';
import { isOnMap, moved, parentOf } from '../../map/things/placement.ts';
import { Things } from '../../map/things/things.ts';
import type { Insertions } from '../../map/write/add-to-sections.ts';
import { isListed, LISTS, type ListedRecord } from '../../model/map-records.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { warnOfRevealed } from '../../secrets/warn-of-revealed.ts';
import { replacementsFor } from './replacements.ts';

export interface PasteReport {
  pasted: Tally;
  /** What fell outside the base. */
  dropped: Tally;
  /** With `update`: the base's things that the patch had in another form. */
  replaced?: Tally;
}

interface JoinOptions extends WarningOptions {
  at: Cell;
  update?: boolean;
}

/** Everything of a patch but its tiles, and how it joins the base. */
export class PatchObjects {
  readonly #patch: WxxMap;
  readonly #base: MapContext;
  readonly #options: JoinOptions;
  readonly #report: PasteReport;
  readonly #extraTerrain = new Map<string | undefined, PlacedRecord[]>();
  readonly #styles = new Map<string, MapRecord>();
  /** Lore by its content, so that an entry which both maps have is not repeated. */
  readonly #lore: Map<string, MapRecord>;
  readonly #followers = new Followers();
  readonly #uuids = new TextSet();
  readonly #noteKeys = new TextSet();
  /** The UUID that each pasted feature and lore entry has now. */
  readonly #renamed = new Map<unknown, string>();
  /** The base's layers are held until the last, so that the patch's can go between them. */
  #layers: Layer[] | undefined = [];
  #extraLayer: string | undefined;
  /** With `update`: the base's records of the section that is open, which are matched when it ends. */
  readonly #held: MapRecord[] = [];
  /** The patch's records that have taken the place of one of the base's. */
  readonly #used = new Set<MapRecord>();
  readonly #replacedFeatures = new TextSet();
  /** The base's things in the patch's area that the patch lacks. */
  readonly left: Tally = {};
  /** What was secret in the base, and no longer is. */
  readonly revealed: Tally = {};
  readonly #things = new Things();
  /** What has landed on each layer that the base hides. */
  readonly #hidden = new Map<string | undefined, Tally>();

  constructor(patch: WxxMap, base: MapContext, options: JoinOptions, report: PasteReport) {
    this.#patch = patch;
    this.#base = base;
    this.#options = options;
    this.#report = report;
    this.#lore = new Map(patch.lore.map((entry) => [contentOf(entry), entry]));
    let layer: PlacedRecord[] = [];
    let unknown = false;
    for (const record of patch.records()) {
      if (record.kind === 'extraTerrainLayer') {
        layer = this.#extraTerrain.get(record.name) ?? [];
        this.#extraTerrain.set(record.name, layer);
      } else if (record.kind === 'extraTerrain') layer.push(record);
      else if (record.kind === 'labelStyle' || record.kind === 'shapeStyle')
        this.#styles.set(record.kind + record.name, record);
      else unknown ||= record.kind === 'unknown' && record.node.type === 'element';
    }
    if (unknown)
      options.onWarning?.("The patch's unknown elements, such as custom terrain, were not pasted.");
  }

  /** What is added at the end of each section. */
  insertions(): Insertions {
    const styles = (kind: string): MapRecord[] =>
      [...this.#styles.values()].filter((style) => style.kind === kind);
    return {
      features: () => this.#place(this.#patch.features),
      extraTerrain: () => this.#newExtraLayers(),
      labels: () => this.#place(this.#patch.labels),
      shapes: () => this.#place(this.#patch.shapes),
      notes: () => this.#place(this.#patch.notes),
      informations: () => this.#newLore(),
      'text-config': () => styles('labelStyle'),
      'shape-config': () => styles('shapeStyle'),
    };
  }

  /** Passes a record of the base on, with whatever of the patch belongs just before it. */
  *merge(record: MapRecord): Generator<MapRecord> {
    const replaceable = this.#options.update && isListed(record) && record.kind !== 'layer';
    if (replaceable || (record.kind === 'unknown' && this.#held.length > 0))
      return void this.#held.push(record);
    if (this.#held.length > 0)
      for (const held of this.#updated(this.#held.splice(0))) yield* this.#join(held);
    if (this.#options.update) this.#things.see(record);
    yield* this.#join(record);
  }

  *#join(record: MapRecord): Generator<MapRecord> {
    if (this.#layers && record.kind === 'layer') return void this.#layers.push(record);
    if (this.#layers && record.kind === 'tiles') yield* this.#joinLayers(this.#layers);
    if (record.kind === 'extraTerrainLayer') this.#extraLayer = record.name;
    if (isEndOf(record, 'mapLayer')) {
      yield* this.#place(this.#extraTerrain.get(this.#extraLayer) ?? [], this.#extraLayer);
      this.#extraTerrain.delete(this.#extraLayer);
    }
    if (record.kind === 'labelStyle' || record.kind === 'shapeStyle')
      this.#styles.delete(record.kind + record.name);
    if (record.kind === 'note') this.#noteKeys.add(record.key ?? '');
    if (record.kind === 'lore') this.#lore.delete(contentOf(record));
    if (record.kind === 'feature' || record.kind === 'lore') {
      for (const [, { uuid }] of elementsIn(RECORDS[record.kind], record))
        if (isUuid(uuid)) this.#uuids.add(uuid);
    }
    yield record;
  }

  /** The records of one section, with the patch's in place of those that it has too. */
  #updated(records: MapRecord[]): MapRecord[] {
    const own = records.filter(isListed);
    const { kind } = own[0] as ListedRecord;
    const originals: readonly ListedRecord[] =
      kind === 'extraTerrain' ? (this.#extraTerrain.get(this.#extraLayer) ?? []) : this.#patch[LISTS[kind]];
    const offered = originals.map((record) => (isPlaced(record) ? this.#inBase(record) : record));
    const isInArea = (record: MapRecord): boolean => !isPlaced(record) || this.#isInArea(record);
    const replaced = new Map<MapRecord, MapRecord>();
    for (const [at, partner] of replacementsFor(own, offered, isInArea).entries()) {
      const record = own[at] as ListedRecord;
      if (partner !== undefined)
        replaced.set(
          record,
          this.#replace(record, originals[partner] as ListedRecord, offered[partner] as ListedRecord),
        );
      else if (isPlaced(record) && this.#isMissed(record)) add(this.left, RECORDS[kind].noun);
    }
    return records.map((record) => replaced.get(record) ?? record);
  }

  /** A feature keeps the UUID that the base's notes know it by. */
  #replace(old: ListedRecord, original: ListedRecord, offered: ListedRecord): MapRecord {
    this.#used.add(original);
    if (original.kind === 'lore') this.#lore.delete(contentOf(original));
    if (original.kind === 'feature' && offered.kind === 'feature' && old.kind === 'feature') {
      this.#followers.stays(original, () => true);
      if (isUuid(old.uuid)) {
        offered.uuid = old.uuid;
        this.#replacedFeatures.add(old.uuid);
      }
      if (isUuid(original.uuid)) this.#renamed.set(original.uuid, offered.uuid as string);
    }
    if (saySame(old, offered)) return old;
    add(this.#report.replaced ?? {}, RECORDS[old.kind].noun);
    if (isPlaced(old) && isPlaced(offered) && this.#things.isGmOnly(old) && !this.#things.isGmOnly(offered))
      add(this.revealed, RECORDS[old.kind].noun);
    return offered;
  }

  /** A note is where its feature is. */
  #isInArea(thing: PlacedRecord): boolean {
    if (this.#replacedFeatures.has(parentOf(thing) ?? '')) return true;
    const { x, y } = this.#base.geometry.offsetTo(this.#options.at);
    return isOnMap(this.#patch.geometry, moved(thing, { x: -x, y: -y }));
  }

  /** Whether the patch would have this thing if it had been cropped from the base, and nothing deleted. */
  #isMissed(thing: PlacedRecord): boolean {
    const parent = parentOf(thing);
    return parent === undefined ? this.#isInArea(thing) : this.#replacedFeatures.has(parent);
  }

  warn(): void {
    warnOfRevealed(this.revealed, this.#options);
    if (Object.keys(this.left).length > 0) {
      this.#options.onWarning?.(
        `The patch lacks ${describeTally(this.left)} of the base's in its area. A paste removes nothing, so the base keeps them.`,
      );
    }
    for (const [name, tally] of this.#hidden) {
      if (Object.keys(tally).length > 0)
        this.#options.onWarning?.(
          `The base hides the layer ${quote(name)}, on which ${describeTally(tally)} landed.`,
        );
    }
  }

  /** A new layer goes just above the next one down that both maps have. */
  #joinLayers(layers: Layer[]): MapRecord[] {
    this.#layers = undefined;
    let below = layers.length;
    for (const layer of layers) if (isHiddenLayer(layer)) this.#hidden.set(layer.name, {});
    for (const layer of this.#patch.layers.toReversed()) {
      const index = layers.findIndex(({ name }) => name === layer.name);
      if (index < 0) {
        layers.splice(below, 0, layer);
        add(this.#report.pasted, 'layer');
        continue;
      }
      below = index;
      if (isHiddenLayer(layer) && !isHiddenLayer(layers[index] as Layer)) {
        this.#options.onWarning?.(
          `The layer ${quote(layer.name)} is hidden in the patch, but shown in the base.`,
        );
      }
    }
    return layers;
  }

  *#newExtraLayers(): Generator<MapRecord> {
    for (const [name, records] of this.#extraTerrain) {
      const placed = [...this.#place(records, name)];
      if (placed.length > 0)
        yield* [{ kind: 'extraTerrainLayer', name }, ...placed, { kind: 'end', name: 'mapLayer' }];
    }
  }

  #newLore(): MapRecord[] {
    const entries = [...this.#lore.values()].map((entry) =>
      rewrite(RECORDS.lore, entry, (_, fields) => {
        fields.uuid = this.#claim(fields.uuid);
        add(this.#report.pasted, RECORDS.lore.noun);
      }),
    );
    for (const [, fields] of entries.flatMap((entry) => elementsIn(RECORDS.lore, entry))) {
      for (const field of ['culture', 'cultures']) {
        fields[field] = (fields[field] as string | undefined)?.replace(
          /[^,\s]+/g,
          (uuid) => this.#renamed.get(uuid) ?? uuid,
        );
      }
    }
    return entries;
  }

  #claim(uuid: unknown): unknown {
    if (!isUuid(uuid)) return uuid;
    const claimed = claimUuid(uuid, this.#uuids);
    if (!this.#renamed.has(uuid)) this.#renamed.set(uuid, claimed);
    return claimed;
  }

  /** A copy of a thing of the patch, in the base's cells and view level. A note has its feature's new UUID. */
  #inBase(original: PlacedRecord): PlacedRecord {
    const offset = this.#base.geometry.offsetTo(this.#options.at);
    const level = this.#base.tiles.viewLevel;
    const record = rewrite(RECORDS[original.kind], moved(original, offset), (element, fields) => {
      for (const field of viewLevelFields(element))
        if (fields[field] !== undefined) fields[field] = level ?? fields[field];
    });
    if (record.kind !== 'note') return record;
    if (isUuid(record.parent)) record.parent = this.#renamed.get(record.parent) ?? '';
    const key = parseNoteKey(record.key);
    if (key) record.key = noteKey(level ?? key.viewLevel, key);
    return record;
  }

  /** `layer` is that of extra terrain, which does not name its own. */
  *#place(records: readonly PlacedRecord[], layer?: string): Generator<MapRecord> {
    for (const original of records) {
      if (this.#used.has(original)) continue;
      const record = this.#inBase(original);
      const { noun } = RECORDS[record.kind];
      const inside = this.#followers.stays(original, () => isOnMap(this.#base.geometry, record));
      add(inside ? this.#report.pasted : this.#report.dropped, noun);
      if (!inside) continue;
      const hidden = this.#hidden.get('mapLayer' in record ? record.mapLayer : layer);
      if (hidden) add(hidden, noun);
      if (record.kind === 'feature') record.uuid = this.#claim(record.uuid) as string | undefined;
      if (
        this.#options.update &&
        original.kind === 'feature' &&
        record.kind === 'feature' &&
        record.uuid !== original.uuid
      ) {
        this.#options.onWarning?.(
          `The ${titleOf(record)} has the UUID of one elsewhere in the base, and both are kept. Remove one if they are the same place.`,
        );
      }
      if (record.kind === 'note' && parseNoteKey(record.key) && this.#noteKeys.has(record.key as string)) {
        this.#options.onWarning?.(
          `The note ${quote(record.title)} lands on another note; the application may show only one.`,
        );
      }
      yield record;
    }
  }
}
