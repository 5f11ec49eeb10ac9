import { detach } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { titleKey } from '../../html/headings.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type { LoreEntry, MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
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
  /** Extra terrain that stays keeps its name in the terrain table too. */
  readonly #shownExtraTerrain = new TextSet();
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

  /** Whether `things` has judged each feature, with all layers and fog known. */
  get hasJudgedFeatures(): boolean {
    return this.#isInOrder && this.things.levels.length > 0;
  }

  push(record: MapRecord): never[] {
    this.#context.see(record);
    // `things` judges a feature when it sees it, so one that comes before the tiles waits for the second pass.
    if (record.kind !== 'feature' || this.things.levels.length > 0) this.things.see(record);
    if (record.kind === 'layer' || record.kind === 'tiles') this.#isInOrder = !this.#sawThing;
    if (record.kind === 'tileColumn') this.#seeTiles(record);
    if (record.kind === 'lore' && this.#options.keepLore) this.#seeLore(record);
    if (isPlaced(record)) this.#seeThing(record);
    return [];
  }

  end(): never[] {
    return [];
  }

  showsTerrain(name: string): boolean {
    return this.#shownTerrain.has(name) || (this.#isInOrder && this.#shownExtraTerrain.has(name));
  }

  /** Whether a link to this title leads to something in the player copy. */
  showsTitle(title: string): boolean {
    return this.#isInOrder && titleKey(title) !== '' && this.#shownTitles.has(titleKey(title));
  }

  /** Whether a layer is the user's own, and nothing that stays is on it. */
  isUnusedLayer(name: string | undefined): boolean {
    return this.#isInOrder && !this.#usedLayers.has(name);
  }

  #seeThing(thing: PlacedRecord): void {
    this.#sawThing = true;
    const { things } = this;
    const { keepNotes, keepLore } = this.#options;
    // Judging a thing takes time, and most are on a layer that is known to stay.
    const stays = (): boolean => things.whySecret(thing) === undefined;
    this.#seeLayer(things.layerOf(thing), stays);
    if (thing.kind === 'feature') this.#seeLayer(thing.label?.mapLayer, () => !things.isGmOnly(thing));
    if (thing.kind === 'extraTerrain' && stays()) this.#shownExtraTerrain.add(thing.name ?? '');
    const isPlace = thing.kind === 'feature' || thing.kind === 'label';
    const isKeptNote = thing.kind === 'note' && keepNotes && !this.#isSecretTitle(thing.title);
    if ((isKeptNote || (isPlace && (keepNotes || keepLore))) && stays()) this.#addTitlesOf(thing);
  }

  /** A link may name a thing, or the number of its hex. */
  #addTitlesOf(thing: PlacedRecord): void {
    if (!this.things.hasSecretName(thing)) this.#shownTitles.add(titleKey(givenName(thing)));
    const cell = this.things.cellOf(thing);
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
    return this.#secretTitles.has(headingKey(title));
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
