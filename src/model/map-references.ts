/**
 * Records refer to each other by name: a thing to its layer, a label to its style, and a note to its feature's UUID. A
 * program may change a whole map's records and lists without calling any method. So this remembers the names as they
 * were, and when the map is saved it makes each reference follow a rename and warns of each that leads nowhere.
 */

import type { WarningOptions } from '../core/error.ts';
import type {
  ExtraTerrain,
  ExtraTerrainLayerRecord,
  Feature,
  FeatureLabel,
  HeaderRecord,
  Label,
  LabelStyle,
  Layer,
  MapRecord,
  Note,
  Shape,
} from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { type Era, eraOf } from '../map/schema/versions.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { parentOf } from '../map/things/placement.ts';
import type { FractionWarning } from '../map/tiles/fractions.ts';
import {
  CHANGED_FAMILY_WARNING,
  orphanedNotesWarning,
  RESTYLED_WARNING,
  removedStyleWarning,
  warningOnce,
} from './edit-warnings.ts';
import {
  applyLayerChanges,
  isLayerUser,
  isUncovered,
  type LayerChanges,
  LayerLinks,
  type LayerUser,
  LayerWarnings,
  type Links,
  withLayerChanges,
} from './layer-links.ts';
import { isRestyledInNameOnly, type StyledLook, styledLookOf } from './style-looks.ts';

/** The parts of a whole map that refer to others, or are referred to. */
export interface ReferringLists {
  readonly header: HeaderRecord;
  readonly layers: Layer[];
  readonly features: Feature[];
  readonly extraTerrain: ExtraTerrain[];
  readonly labels: Label[];
  readonly shapes: Shape[];
  readonly notes: Note[];
  readonly labelStyles: LabelStyle[];
  readonly fractions: FractionWarning;
  /** The record that encloses a tile of extra terrain, and names its layer. */
  enclosureOf(tile: ExtraTerrain): ExtraTerrainLayerRecord;
}

/** A record as it was when it was read, added or last followed. */
interface Remembered {
  links: Links | undefined;
  /** A feature's UUID, or a label style's name. */
  name: string | undefined;
  elevation: number | undefined;
  styledLook: StyledLook | undefined;
}

/** A record and the copies that `{ ...record }` makes of it share a source, and count as one record. */
export function identityOf(record: MapRecord): object {
  return record.source ?? record;
}

/** The name by which other records refer to a record. */
function ownNameOf(record: MapRecord): string | undefined {
  if (record.kind === 'feature') return isUuid(record.uuid) ? record.uuid : undefined;
  return record.kind === 'labelStyle' ? record.name : undefined;
}

export class MapReferences {
  readonly layerLinks: LayerLinks;
  readonly #map: ReferringLists;
  readonly #layerWarnings: LayerWarnings;
  readonly #remembered = new Map<object, Remembered>();
  readonly #enclosures = new Set<ExtraTerrainLayerRecord>();
  /** The parents that notes named and the map lacked when it was read. No edit is to blame for those. */
  readonly #parentsMissingAsRead: Set<string | undefined>;
  /** Every name that a label style has had. */
  readonly #styleNames = new Set<string>();
  readonly #warnOnce: (message: string) => void;
  readonly #era: Era;

  /** `records` are all that the map was made of, in order. */
  constructor(map: ReferringLists, records: Iterable<MapRecord>, options: WarningOptions) {
    this.#map = map;
    this.#warnOnce = warningOnce(options);
    this.#era = eraOf(map.header);
    this.#layerWarnings = new LayerWarnings(options, 'Add it to map.layers.');
    this.layerLinks = new LayerLinks(map);
    for (const layer of map.layers) this.layerLinks.seeAsRead(layer);
    for (const record of records)
      this.#remember(record, isLayerUser(record) ? this.layerLinks.linksAsRead(record) : undefined);
    this.#parentsMissingAsRead = new Set(this.#missingParents());
  }

  /** Notes the names that a record has now. */
  remember(record: MapRecord): void {
    this.#remember(record, isLayerUser(record) ? this.layerLinks.linksNow(record) : undefined);
  }

  /** Whether a record was read from another map, and pushed onto one of this map's lists. */
  isFromAnotherMap({ source }: MapRecord): boolean {
    return source !== undefined && !this.#remembered.has(source);
  }

  /** A record as it will be saved. It is a copy if that differs from the record as it is. */
  asSaved<T extends PlacedRecord | LayerUser>(record: T): T {
    if (record.kind === 'extraTerrain')
      return isUncovered(this.#layerChanges(this.#map.enclosureOf(record)))
        ? { ...record, gmOnly: true }
        : record;
    const changes = isLayerUser(record) && this.#layerChanges(record);
    return changes ? withLayerChanges(record as T & LayerUser, changes) : record;
  }

  /** Whether the program has given a feature another UUID, which its notes have yet to follow. */
  hasNewUuid(feature: Feature): boolean {
    const former = this.#remembered.get(identityOf(feature))?.name;
    return former !== undefined && former !== feature.uuid;
  }

  /** Brings every reference up to date, and warns of those that lead nowhere. */
  followAll(): void {
    this.#warnOfRestyledLabels();
    this.#followLayers();
    this.followUuids();
    this.#warnOfOrphanedNotes();
    this.followStyles();
    for (const tile of this.#map.extraTerrain)
      this.#map.fractions.check(tile.elevation, this.#remembered.get(identityOf(tile))?.elevation);
    if (eraOf(this.#map.header) !== this.#era) this.#warnOnce(CHANGED_FAMILY_WARNING);
  }

  /**
   * Warns of the things on layers that are gone, and changes nothing. What must be marked GM-only is said only when it is
   * marked, since the program may yet move it to another layer.
   */
  warnOfRemovedLayers(): void {
    for (const [record, changes] of this.#allLayerChanges())
      if (!changes.some((change) => change?.problem === 'uncovered'))
        this.#layerWarnings.count(record, changes);
    this.#layerWarnings.warn();
  }

  followUuids(): void {
    const renames = this.#takeRenames(this.#map.features);
    if (renames.size === 0) return;
    for (const note of this.#map.notes) note.parent &&= renames.get(note.parent) ?? note.parent;
  }

  followStyles(): void {
    const { features, labels, labelStyles } = this.#map;
    const renames = this.#takeRenames(labelStyles);
    for (const name of renames.values()) this.#styleNames.add(name);
    const gone = new Set(this.#styleNames);
    for (const { name = '' } of labelStyles) gone.delete(name);
    if (gone.size === 0) return;
    const all: FeatureLabel[] = [...labels, ...features.flatMap(({ label }) => label ?? [])];
    for (const label of all) {
      const { style = '' } = label;
      if (renames.has(style)) label.style = renames.get(style);
      else if (gone.has(style)) this.#warnOnce(removedStyleWarning(style));
    }
  }

  #remember(record: MapRecord, links: Links | undefined): void {
    const name = ownNameOf(record);
    const elevation = record.kind === 'extraTerrain' ? record.elevation : undefined;
    this.#remembered.set(identityOf(record), { links, name, elevation, styledLook: styledLookOf(record) });
    if (record.kind === 'extraTerrainLayer') this.#enclosures.add(record);
    if (record.kind === 'labelStyle' && name) this.#styleNames.add(name);
  }

  #layerChanges(record: LayerUser): LayerChanges | undefined {
    return this.layerLinks.changesFor(record, this.#remembered.get(identityOf(record))?.links);
  }

  #allLayerChanges(): Map<LayerUser, LayerChanges> {
    const { features, labels, shapes } = this.#map;
    const found = new Map<LayerUser, LayerChanges>();
    for (const list of [features, this.#enclosures, labels, shapes]) {
      for (const record of list) {
        const changes = this.#layerChanges(record);
        if (changes) found.set(record, changes);
      }
    }
    return found;
  }

  #followLayers(): void {
    const found = this.#allLayerChanges();
    if (found.size === 0) return;
    for (const [record, changes] of found) this.#layerWarnings.count(record, changes);
    this.#layerWarnings.warn();
    for (const tile of this.#map.extraTerrain)
      if (isUncovered(found.get(this.#map.enclosureOf(tile)))) tile.gmOnly = true;
    for (const [record, changes] of found) {
      applyLayerChanges(record, changes);
      if (!changes.some((change) => change?.problem === 'unlisted')) this.remember(record);
    }
  }

  /** The new name for each old one that no record of the list has any more. The new names are then remembered. */
  #takeRenames(list: readonly (Feature | LabelStyle)[]): Map<string | undefined, string> {
    const renames = new Map<string | undefined, string>();
    let present: Set<string | undefined> | undefined;
    for (const record of list) {
      const [remembered, name] = [this.#remembered.get(identityOf(record)), ownNameOf(record)];
      if (!remembered || name === undefined || name === remembered.name) continue;
      present ??= new Set(list.flatMap((each) => ownNameOf(each) ?? []));
      // The record is a copy, or shared its name. Either way, the old name still leads somewhere.
      if (present.has(remembered.name)) continue;
      renames.set(remembered.name, name);
      remembered.name = name;
    }
    return renames;
  }

  /** One entry for each note whose parent is no feature of the map. */
  #missingParents(): string[] {
    const parents = this.#map.notes.flatMap((note) => parentOf(note) ?? []);
    const missing = new Set<string | undefined>(parents);
    if (missing.size > 0) for (const { uuid } of this.#map.features) missing.delete(uuid);
    return parents.filter((parent) => missing.has(parent));
  }

  #warnOfOrphanedNotes(): void {
    const orphans = this.#missingParents().filter((parent) => !this.#parentsMissingAsRead.has(parent));
    if (orphans.length > 0) this.#warnOnce(orphanedNotesWarning(orphans.length));
  }

  /** A label whose old style was renamed or removed had to get another name, so that is no mistake. */
  #warnOfRestyledLabels(): void {
    const { features, labels, labelStyles } = this.#map;
    const isGone = (style = ''): boolean =>
      this.#styleNames.has(style) && !labelStyles.some(({ name }) => name === style);
    const isRestyled = (record: Feature | Label): boolean => {
      const before = this.#remembered.get(identityOf(record))?.styledLook;
      return (
        before !== undefined && isRestyledInNameOnly(before, styledLookOf(record)) && !isGone(before.style)
      );
    };
    if (features.some(isRestyled) || labels.some(isRestyled)) this.#warnOnce(RESTYLED_WARNING);
  }
}
