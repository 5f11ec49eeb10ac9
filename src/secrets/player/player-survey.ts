import type { Codec } from '../../core/codec.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type { ExtraTerrain, Feature, MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { Things } from '../../map/things/things.ts';

/** Learns what a player copy must know in advance: the terrain table and the notes can precede what they depend on. */
export class PlayerSurvey implements Codec<MapRecord, never> {
  /** Once the survey has ended, it knows every layer and all fog. */
  readonly things: Things;
  readonly #context = new MapContext();
  readonly #shownTerrain = new Set<string | undefined>();
  /** Extra terrain can keep a name in the table. Whether it is secret is known only at the end. */
  readonly #extraTerrain: { record: ExtraTerrain; layer: string }[] = [];
  /** The features that come after a note, which may be theirs. In a save, none does. */
  readonly #lateFeatures: Feature[] = [];
  #sawNote = false;

  constructor(keepFogged: boolean | undefined) {
    this.things = new Things({ ignoreFog: keepFogged });
  }

  get hasFog(): boolean {
    return this.things.levels.some(({ fog }) => fog.size > 0);
  }

  push(record: MapRecord): never[] {
    this.#context.see(record);
    // `things` judges a feature as it sees it, so it is shown none until all fog is known.
    if (record.kind !== 'feature') this.things.see(record);
    else if (this.#sawNote) this.#lateFeatures.push(record);

    if (record.kind === 'note') this.#sawNote = true;
    if (record.kind === 'tileColumn') this.#seeTiles(record);
    if (record.kind === 'extraTerrain') this.#seeExtraTerrain(record);
    return [];
  }

  end(): never[] {
    for (const feature of this.#lateFeatures) this.things.see(feature);
    for (const { record, layer } of this.#extraTerrain) {
      if (!this.things.whySecret(record, layer)) this.#shownTerrain.add(record.name);
    }
    return [];
  }

  showsTerrain(name: string): boolean {
    return this.#shownTerrain.has(name);
  }

  #seeExtraTerrain(record: ExtraTerrain): void {
    const { name = '' } = record;
    const isUndecided = !this.#shownTerrain.has(name) && this.#context.terrain.find(name);
    if (isUndecided) this.#extraTerrain.push({ record, layer: this.#context.extraLayer });
  }

  #seeTiles({ terrain, gmOnly }: TileColumnRecord): void {
    // Most tiles are like the one above, whose name need not be looked up again.
    let last: number | undefined;
    for (let row = 0; row < terrain.length; row++) {
      if (gmOnly[row] || terrain[row] === last) continue;
      last = terrain[row];
      this.#shownTerrain.add(this.#context.nameOf(last));
    }
  }
}
