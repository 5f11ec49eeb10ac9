import type { Codec } from '../../core/codec.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type {
  ExtraTerrain,
  Feature,
  MapRecord,
  TileColumnRecord,
  UnknownContent,
} from '../../map/schema/records.ts';
import { isHiddenLayer } from '../../map/schema/structure.ts';
import { CellSet } from '../../map/space/cell-set.ts';
import { Geometry, orientationOf } from '../../map/space/geometry.ts';
import { anchorOf, levelOf, type PlacedRecord } from '../../map/things/placement.ts';

/** A flag that cannot be read counts as set, since a leak cannot be taken back. */
export function isMarkedSecret(fields: UnknownContent & { isGMOnly?: unknown; gmOnly?: unknown }): boolean {
  if (!fields.unknownAttributes) return Boolean(fields.isGMOnly || fields.gmOnly);
  const raw = [fields.unknownAttributes.isGMOnly, fields.unknownAttributes.gmOnly];
  return (
    Boolean(fields.isGMOnly || fields.gmOnly) || raw.some((text) => !/^\s*(false|0|)\s*$/i.test(text ?? ''))
  );
}

/** The GM-only tiles of one view level. */
export interface Fog {
  level: string | undefined;
  geometry: Geometry;
  cells: CellSet;
}

/** A point beyond the rim is as fogged as the nearest cell on the map. */
export function isFogged({ geometry, cells }: Fog, x: number, y: number): boolean {
  const { column, row } = geometry.pointToCell(x, y);
  return cells.has(
    Math.min(geometry.columns - 1, Math.max(0, column)),
    Math.min(geometry.rows - 1, Math.max(0, row)),
  );
}

/** Learns what a player copy must know in advance: the terrain table and the notes can precede what they depend on. */
export class PlayerSurvey implements Codec<MapRecord, never> {
  readonly hiddenLayers = new Set<string | undefined>();
  readonly fogs: Fog[] = [];
  /** The features that come after a note. In a save, none does. */
  readonly lateFeatures: Feature[] = [];
  readonly #keepFogged: boolean;
  readonly #context = new MapContext();
  readonly #shownTerrain = new Set<string>();
  /** Extra terrain whose name is in the table, though no tile shows it. */
  readonly #extraTerrain: [record: ExtraTerrain, layer: string][] = [];
  #sawNote = false;

  constructor(keepFogged: boolean) {
    this.#keepFogged = keepFogged;
  }

  get hasFog(): boolean {
    return this.fogs.some(({ cells }) => cells.size > 0);
  }

  push(record: MapRecord): never[] {
    const context = this.#context;
    context.see(record);
    if (record.kind === 'tileColumn') this.#seeTiles(record);
    else if (record.kind === 'layer' && isHiddenLayer(record) && record.name !== undefined)
      this.hiddenLayers.add(record.name);
    else if (record.kind === 'note') this.#sawNote = true;
    else if (record.kind === 'feature' && this.#sawNote) this.lateFeatures.push(record);
    else if (
      record.kind === 'extraTerrain' &&
      !this.#shownTerrain.has(record.name ?? '') &&
      context.terrain.find(record.name ?? '')
    ) {
      this.#extraTerrain.push([record, context.extraLayer]);
    }
    return [];
  }

  end(): never[] {
    for (const [record, layer] of this.#extraTerrain)
      if (!this.whySecret(record, layer)) this.#shownTerrain.add(record.name ?? '');
    return [];
  }

  showsTerrain(name: string): boolean {
    return this.#shownTerrain.has(name);
  }

  /** The fog that can cover a record, if there is any. */
  fogOver(record: PlacedRecord): Fog | undefined {
    if (this.#keepFogged || this.fogs.length === 0) return undefined;
    const level = levelOf(record) ?? this.fogs[0]?.level;
    const fog =
      this.fogs.length === 1 ? this.fogs[0] : this.fogs.find((candidate) => candidate.level === level);
    return fog && fog.cells.size > 0 ? fog : undefined;
  }

  /** The fog takes a shape piece by piece, which is not decided here. */
  whySecret(
    record: PlacedRecord,
    layer = 'mapLayer' in record ? record.mapLayer : undefined,
  ): string | undefined {
    if (isMarkedSecret(record)) return 'GM-only';
    if (this.hiddenLayers.has(layer)) return 'on a hidden layer';
    const fog = record.kind === 'shape' ? undefined : this.fogOver(record);
    const point = fog && anchorOf(record);
    return fog && point && isFogged(fog, point.x, point.y) ? 'on a GM-only tile' : undefined;
  }

  #seeTiles({ column, terrain, gmOnly }: TileColumnRecord): void {
    const context = this.#context;
    if (this.fogs.length < context.levels) {
      // Where the cells are matters only if there is fog, so only then must the orientation be known.
      const { hexOrientation } = context.header;
      const { columns, rows } = context;
      let geometry: Geometry | undefined;
      this.fogs.push({
        level: context.tiles.viewLevel,
        cells: new CellSet(rows),
        get geometry(): Geometry {
          geometry ??= new Geometry(orientationOf(hexOrientation), columns, rows);
          return geometry;
        },
      });
    }
    const { cells } = this.fogs.at(-1) as Fog;
    for (let row = 0, last = -1; row < terrain.length; row++) {
      if (gmOnly[row]) cells.add(column, row);
      else if (terrain[row] !== last) {
        last = terrain[row] as number;
        this.#shownTerrain.add(context.nameOf(last));
      }
    }
  }
}
