import { detach } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { MapContext } from '../../map/read/map-context.ts';
import type { MapRecord, RecordOf, UnknownContent } from '../../map/schema/records.ts';
import { isUuid } from '../../map/schema/uuid.ts';

/** A flag that cannot be read counts as set, since a leak cannot be taken back. */
export function isMarkedSecret(fields: UnknownContent & { isGMOnly?: unknown; gmOnly?: unknown }): boolean {
  const raw = [fields.unknownAttributes?.isGMOnly, fields.unknownAttributes?.gmOnly];
  return (
    Boolean(fields.isGMOnly || fields.gmOnly) || raw.some((text) => !/^\s*(false|0|)\s*$/i.test(text ?? ''))
  );
}

/** Learns what a player copy must know in advance: the terrain table and the notes can precede what they depend on. */
export class PlayerSurvey implements Codec<MapRecord, never> {
  readonly hiddenLayers = new Set<string | undefined>();
  hasSecretTiles = false;
  readonly #keepNotes: boolean;
  readonly #context = new MapContext();
  readonly #shownTerrain = new Set<string>();
  readonly #secretTerrain = new Set<string>();
  readonly #features: { uuid: string; layer: string | undefined; secret: boolean }[] = [];
  #extraLayer: string | undefined;

  constructor(keepNotes: boolean) {
    this.#keepNotes = keepNotes;
  }

  push(record: MapRecord): never[] {
    this.#context.see(record);
    if (record.kind === 'tileColumn') this.#seeTiles(record);
    else if (record.kind === 'layer') {
      const unreadable = record.unknownAttributes?.isVisible !== undefined;
      if ((record.isVisible === false || unreadable) && record.name !== undefined)
        this.hiddenLayers.add(record.name);
    } else if (record.kind === 'extraTerrainLayer') this.#extraLayer = record.name;
    else if (record.kind === 'extraTerrain' && record.name !== undefined) {
      const secret = isMarkedSecret(record) || this.hiddenLayers.has(this.#extraLayer);
      (secret ? this.#secretTerrain : this.#shownTerrain).add(record.name);
    } else if (record.kind === 'feature' && this.#keepNotes && isUuid(record.uuid)) {
      const layer = record.mapLayer && detach(record.mapLayer);
      this.#features.push({ uuid: detach(record.uuid), layer, secret: isMarkedSecret(record) });
    }
    return [];
  }

  end(): never[] {
    return [];
  }

  isSecretTerrain(name: string): boolean {
    return this.#secretTerrain.has(name) && !this.#shownTerrain.has(name);
  }

  removedFeatures(): Set<string | undefined> {
    const removed = this.#features.filter(({ secret, layer }) => secret || this.hiddenLayers.has(layer));
    return new Set(removed.map(({ uuid }) => uuid));
  }

  #seeTiles({ terrain, gmOnly }: RecordOf<'tileColumn'>): void {
    for (let row = 0; row < terrain.length; row++) {
      if (row > 0 && terrain[row] === terrain[row - 1] && gmOnly[row] === gmOnly[row - 1]) continue;
      if (gmOnly[row]) this.hasSecretTiles = true;
      (gmOnly[row] ? this.#secretTerrain : this.#shownTerrain).add(this.#context.nameOf(terrain[row]));
    }
  }
}
