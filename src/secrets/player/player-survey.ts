import { detach } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { titleKey } from '../../html/headings.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type {
  ExtraTerrain,
  Feature,
  LoreEntry,
  MapRecord,
  TileColumnRecord,
} from '../../map/schema/records.ts';
import { STANDARD_LAYERS } from '../../map/schema/structure.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isMarkedSecret } from '../../map/things/marks.ts';
import { givenName } from '../../map/things/naming.ts';
import { Things } from '../../map/things/things.ts';
import { headingKey } from '../heading-key.ts';
import type { PlayerOptions } from './options.ts';

/**
 * The first pass of a player copy. It learns what records depend on that come later: the terrain table on the tiles,
 * a layer on its things, and a link on the place or lore entry that it leads to.
 */
export class PlayerSurvey implements Codec<MapRecord, never> {
  /** Once the survey has ended, it knows every layer and all fog. */
  readonly things: Things;
  /** Whether any view level after the first has a tile that stays. */
  showsLaterLevel = false;
  readonly #options: PlayerOptions;
  readonly #secretTitles: Set<string>;
  readonly #context = new MapContext();
  readonly #shownTerrain = new Set<string | undefined>();
  /** The names of the places, notes and lore that stay, and the numbers of their hexes. */
  readonly #shownTitles = new TextSet();
  /** The application's own layers, and those on which something stays. */
  readonly #usedLayers = new Set<string | undefined>([undefined, ...STANDARD_LAYERS]);
  /** Extra terrain can keep a name in the table. Whether it is secret is known only at the end. */
  readonly #extraTerrain: { record: ExtraTerrain; layer: string }[] = [];
  /** The features that come after a note, which may be theirs. In a save, none does. */
  readonly #lateFeatures: Feature[] = [];
  #sawNote = false;
  #sawThing = false;
  /** In a save, layers and tiles come before things. Otherwise this pass cannot tell which things stay. */
  #isInOrder = true;

  constructor(options: PlayerOptions) {
    this.things = new Things({ ignoreFog: options.keepFogged });
    this.#options = options;
    this.#secretTitles = new Set(options.secretHeadings?.map(headingKey));
  }

  get hasFog(): boolean {
    return this.things.levels.some(({ fog }) => fog.size > 0);
  }

  push(record: MapRecord): never[] {
    this.#context.see(record);
    if (record.kind === 'feature') this.#seeFeature(record);
    else this.things.see(record);

    if (record.kind === 'note') this.#sawNote = true;
    if (record.kind === 'layer' || record.kind === 'tiles') this.#isInOrder = !this.#sawThing;
    if (record.kind === 'tileColumn') this.#seeTiles(record);
    if (record.kind === 'extraTerrain') this.#seeExtraTerrain(record);
    if (record.kind === 'lore' && this.#options.keepLore) this.#seeLore(record);
    if (isPlaced(record)) this.#seeThing(record);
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

  /** Whether a link to this title leads to something in the player copy. */
  showsTitle(title: string): boolean {
    return this.#isInOrder && titleKey(title) !== '' && this.#shownTitles.has(titleKey(title));
  }

  /** Whether a layer is the user's own, and nothing that stays is on it. */
  isUnusedLayer(name: string | undefined): boolean {
    return this.#isInOrder && !this.#usedLayers.has(name);
  }

  /** `things` judges a feature when it sees it, so it is not shown one before the tiles. */
  #seeFeature(feature: Feature): void {
    if (this.#sawNote) this.#lateFeatures.push(feature);
    else if (this.things.levels.length > 0) this.things.see(feature);
  }

  #seeThing(thing: PlacedRecord): void {
    this.#sawThing = true;
    const { things } = this;
    const stays = (): boolean => things.whySecret(thing) === undefined;
    this.#seeLayer(things.layerOf(thing), stays);
    if (thing.kind === 'feature' && thing.label)
      this.#seeLayer(thing.label.mapLayer, () => !things.isGmOnly(thing));

    const { keepNotes, keepLore } = this.#options;
    const hasTitle =
      thing.kind === 'feature' || thing.kind === 'label' || (thing.kind === 'note' && keepNotes);
    if (!(keepNotes || keepLore) || !hasTitle || !stays()) return;
    if (thing.kind === 'note' && this.#isSecretTitle(thing.title)) return;
    if (!things.hasSecretName(thing)) this.#shownTitles.add(titleKey(givenName(thing)));
    const cell = things.cellOf(thing);
    const number = cell && this.#context.numbers.format(cell);
    if (number) for (const title of [number, `hex ${number}`]) this.#shownTitles.add(titleKey(title));
  }

  #seeLayer(name: string | undefined, thingStays: () => boolean): void {
    if (!this.#usedLayers.has(name) && thingStays()) this.#usedLayers.add(detach(name as string));
  }

  #seeLore(entry: LoreEntry): void {
    if (isMarkedSecret(entry) || this.#isSecretTitle(entry.title)) return;
    this.#shownTitles.add(titleKey(entry.title ?? ''));
    for (const child of entry.children ?? []) this.#seeLore(child);
  }

  #isSecretTitle(title = ''): boolean {
    return this.#secretTitles.size > 0 && this.#secretTitles.has(headingKey(title));
  }

  #seeExtraTerrain(record: ExtraTerrain): void {
    const { name = '' } = record;
    const isUndecided = !this.#shownTerrain.has(name) && this.#context.terrain.find(name);
    // Only while its layer is open does `things` know whether that layer is marked GM-only.
    if (isUndecided && this.things.whySecret(record) !== 'on a hidden layer')
      this.#extraTerrain.push({ record, layer: this.#context.extraLayer });
  }

  #seeTiles({ terrain, gmOnly }: TileColumnRecord): void {
    // Most tiles are like the one above, whose name need not be looked up again.
    let last: number | undefined;
    for (let row = 0; row < terrain.length; row++) {
      if (gmOnly[row] || terrain[row] === last) continue;
      last = terrain[row];
      this.showsLaterLevel = this.#context.levels > 1;
      this.#shownTerrain.add(this.#context.nameOf(last));
    }
  }
}
