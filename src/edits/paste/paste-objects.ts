import type { WarningOptions } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { add, describeTally, type Tally } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import type { MapContext } from '../../map/context/map-context.ts';
import { noteKey, parseNoteKey, viewLevelFields } from '../../map/schema/defaults.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Layer, MapRecord, Note } from '../../map/schema/records.ts';
import { type ElementSpec, elementsIn, rewrite } from '../../map/schema/spec.ts';
import { isEndOf, specOf } from '../../map/schema/structure.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { Followers } from '../../map/things/followers.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import { isHiddenLayer } from '../../map/things/marks.ts';
import { isOnMap, moved } from '../../map/things/placement.ts';
import type { Insertions } from '../../map/write/add-to-sections.ts';
import type { WxxMap } from '../../model/wxx-map.ts';

const contentOf = (record: MapRecord): string => JSON.stringify({ ...record, source: undefined });

/** Everything of a patch but its tiles, and how it joins the base. */
export class PatchObjects {
  readonly #patch: WxxMap;
  readonly #base: MapContext;
  readonly #options: WarningOptions & { at: Cell };
  readonly #report: { pasted: Tally; dropped: Tally };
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
  /** What has landed on each layer that the base hides. */
  readonly #hidden = new Map<string | undefined, Tally>();

  constructor(
    patch: WxxMap,
    base: MapContext,
    options: WarningOptions & { at: Cell },
    report: { pasted: Tally; dropped: Tally },
  ) {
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

  warnOfHidden(): void {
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

  /** `layer` is that of extra terrain, which does not name its own. */
  *#place(records: readonly PlacedRecord[], layer?: string): Generator<MapRecord> {
    const geometry = this.#base.geometry;
    const offset = geometry.offsetTo(this.#options.at.column, this.#options.at.row);
    const level = this.#base.tiles.viewLevel;
    for (const original of records) {
      const spec = specOf(original) as ElementSpec;
      const record = rewrite(spec, moved(original, offset), (element, fields) => {
        for (const field of viewLevelFields(element))
          if (fields[field] !== undefined) fields[field] = level ?? fields[field];
      });
      const inside = this.#followers.stays(record, () => isOnMap(geometry, record));
      add(inside ? this.#report.pasted : this.#report.dropped, spec.noun);
      if (!inside) continue;
      const hidden = this.#hidden.get('mapLayer' in record ? record.mapLayer : layer);
      if (hidden) add(hidden, spec.noun);
      if (record.kind === 'feature') record.uuid = this.#claim(record.uuid) as string | undefined;
      if (record.kind === 'note') this.#attach(record, level);
      yield record;
    }
  }

  #attach(note: Note, level: string | undefined): void {
    if (isUuid(note.parent)) note.parent = this.#renamed.get(note.parent) ?? '';
    const key = parseNoteKey(note.key);
    if (!key) return;
    note.key = noteKey(level ?? key.viewLevel, key);
    if (this.#noteKeys.has(note.key)) {
      this.#options.onWarning?.(
        `The note ${quote(note.title)} lands on another note; the application may show only one.`,
      );
    }
  }
}
