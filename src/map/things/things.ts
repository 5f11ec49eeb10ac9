/** The one place that decides whether a thing is secret. `whySecret` has the rules, and `marks.ts` reads the flags. */

import { TextSet } from '../../core/fingerprints.ts';
import type { Feature, Layer, MapRecord, Shape, TilesRecord } from '../schema/records.ts';
import { isEndOf, STANDARD_LAYERS } from '../schema/structure.ts';
import { isUuid } from '../schema/uuid.ts';
import type { Cell } from '../space/geometry.ts';
import { type FeatureCell, FeatureCells } from './feature-cells.ts';
import { type PlacedRecord, placeRulesOf } from './kinds.ts';
import { type Fog, Level, levelHolding } from './levels.ts';
import { CONFLICT_LAYER, isHiddenLayer, isInvisibleLabel, isMarkedSecret, type Markable } from './marks.ts';
import { givenName } from './naming.ts';
import { isFilled, isStroked, subpathsOf } from './outline.ts';
import { anchorCell, anchorOf, isShownAt, parentOf } from './placement.ts';
import { cellsOfShape } from './shape-cells.ts';
import { unfoggedLine } from './unfogged-line.ts';

/**
 * Why `player` takes a thing out, in the words that it prints. A GM-only tile is one under fog. A missing layer or
 * feature is one that the thing names and the map lacks: it may have been a secret one. A thing is not drawn if it is
 * transparent, is switched off at every view level, or has no position that could be checked against the fog.
 */
export type SecretReason =
  | 'GM-only'
  | 'on a hidden layer'
  | 'on a missing layer'
  | 'on a GM-only tile'
  | 'not drawn'
  | 'its feature goes'
  | 'its feature is missing';

/** How much of a thing a player copy lacks: all of it, only the label of a feature, or nothing. */
export type Secrecy = 'secret' | 'secretName' | 'shown';

export interface ThingsOptions {
  /** Does not count fog as a secret, as `--keep-fogged` asks. */
  ignoreFog?: boolean;
}

/**
 * Answers the questions about a thing that depend on the rest of the map: which cell it is in, and whether it is
 * secret. Show it every record in order, and ask after it has seen the thing. That is enough, because a save has its
 * layers and tiles before its features, and those before its notes.
 */
export class Things {
  readonly levels: Level[] = [];
  /** A name that two layers share is hidden if either is. */
  readonly hiddenLayers = new Set<string | undefined>();
  /** Some generators do not list the application's own layers, so those are never missing. */
  readonly #layers = new Set(STANDARD_LAYERS);
  readonly #ignoreFog: boolean;
  readonly #featureCells = new FeatureCells();
  readonly #secretFeatures = new TextSet();
  #hexOrientation: string | undefined;
  #extraLayer: { name: string | undefined; marked: boolean } | undefined;

  constructor({ ignoreFog = false }: ThingsOptions = {}) {
    this.#ignoreFog = ignoreFog;
  }

  see(record: MapRecord): void {
    if (record.kind === 'feature') this.#seeFeature(record);
    else if (record.kind === 'tileColumn') this.levels.at(-1)?.addFog(record);
    else if (record.kind === 'tiles') this.addLevel(record);
    else if (record.kind === 'header') this.#hexOrientation = record.hexOrientation;
    else if (record.kind === 'layer') this.#seeLayer(record);
    else if (record.kind === 'extraTerrainLayer')
      this.#extraLayer = { name: record.name, marked: isMarkedSecret(record) };
    else if (isEndOf(record, 'mapLayer')) this.#extraLayer = undefined;
  }

  /** `fog` is for a caller that has the tiles already, and will not show their columns. */
  addLevel(tiles: TilesRecord, fog?: Fog): void {
    this.levels.push(new Level(tiles, this.#hexOrientation, fog));
  }

  /** The view level that a thing is on. A note is on that of its feature. */
  levelOf(thing: PlacedRecord): Level | undefined {
    const parent = this.levels.length > 1 ? this.#cellOfParent(thing) : undefined;
    return parent ? this.levels[parent.level] : levelHolding(this.levels, thing);
  }

  /**
   * The cell that a thing is in, on the map or off it, in the view level that `levelOf` gives. A shape is where it
   * starts. A note is where its feature is, wherever it is pinned.
   */
  cellOf(thing: PlacedRecord): Cell | undefined {
    const parent = this.#cellOfParent(thing);
    return parent ? { column: parent.column, row: parent.row } : anchorCell(thing, this.#hexOrientation);
  }

  layerOf(thing: PlacedRecord): string | undefined {
    return placeRulesOf(thing).layer(thing, this.#extraLayer?.name);
  }

  /** The level whose fog may cover a thing's own points, if it has any fog. */
  fogOver(thing: PlacedRecord): Level | undefined {
    const level = this.#ignoreFog ? undefined : levelHolding(this.levels, thing);
    return level && level.fog.size > 0 ? level : undefined;
  }

  /**
   * Why a player copy lacks a thing, even one that keeps notes. A shape that is only partly in fog is cut, not secret.
   * `layer` is for extra terrain that is asked about after its layer has ended.
   */
  whySecret(thing: PlacedRecord, layer = this.layerOf(thing)): SecretReason | undefined {
    if (isMarkedSecret(thing)) return 'GM-only';
    const inMarkedLayer = thing.kind === 'extraTerrain' && this.#extraLayer?.marked;
    if (inMarkedLayer || this.hiddenLayers.has(layer)) return 'on a hidden layer';
    if (this.isMissingLayer(layer)) return 'on a missing layer';
    if (this.#isInFog(thing)) return 'on a GM-only tile';
    if (this.#isNotDrawn(thing)) return 'not drawn';
    const parent = parentOf(thing);
    if (parent === undefined) return undefined;
    if (this.#secretFeatures.has(parent)) return 'its feature goes';
    return this.#featureCells.has(parent) ? undefined : 'its feature is missing';
  }

  secrecyOf(thing: PlacedRecord, layer = this.layerOf(thing)): Secrecy {
    if (this.whySecret(thing, layer)) return 'secret';
    return this.hasSecretName(thing) ? 'secretName' : 'shown';
  }

  /** Whether the map has no layer of this name. A thing that names no layer is not on a missing one. */
  isMissingLayer(name: string | undefined): boolean {
    return name !== undefined && name !== '' && !this.#layers.has(name);
  }

  /** Whether all that lies on a layer is secret. */
  isSecretLayer(name: string | undefined): boolean {
    return this.hiddenLayers.has(name) || this.isMissingLayer(name);
  }

  /** Whether a part of a record, such as a feature's label, is secret even if the record is not. */
  isSecretPart(part: Markable & { mapLayer?: unknown }): boolean {
    return isMarkedSecret(part) || this.isSecretLayer(part.mapLayer as string | undefined);
  }

  hasSecretName(thing: PlacedRecord): boolean {
    if (thing.kind !== 'feature' || !thing.label) return false;
    return (this.isSecretPart(thing.label) || isInvisibleLabel(thing.label)) && givenName(thing) !== '';
  }

  /** The `gmOnly` of every report that gives a thing with its name: whether a player copy lacks either. */
  isGmOnly(thing: PlacedRecord): boolean {
    return this.secrecyOf(thing) !== 'shown';
  }

  #seeLayer(layer: Layer): void {
    if (layer.name === undefined) return;
    this.#layers.add(layer.name);
    if (isHiddenLayer(layer) || layer.name === CONFLICT_LAYER) this.hiddenLayers.add(layer.name);
  }

  #seeFeature(feature: Feature): void {
    const { uuid } = feature;
    if (!isUuid(uuid)) return;
    if (this.whySecret(feature)) this.#secretFeatures.add(uuid);
    const cell = anchorCell(feature, this.#hexOrientation);
    this.#featureCells.add(uuid, cell, this.levels.indexOf(levelHolding(this.levels, feature) as Level));
  }

  #cellOfParent(thing: PlacedRecord): FeatureCell | undefined {
    const uuid = parentOf(thing);
    return uuid === undefined ? undefined : this.#featureCells.get(uuid);
  }

  #isNotDrawn(thing: PlacedRecord): boolean {
    if (thing.kind === 'label' && isInvisibleLabel(thing)) return true;
    if (thing.kind === 'shape' && thing.opacity === 0) return true;
    const { levels } = this;
    if (levels.length === 0) return false;
    if (thing.kind !== 'extraTerrain' && !levels.some(({ name }) => isShownAt(name, thing))) return true;
    if (this.#ignoreFog || !levels.some(({ fog }) => fog.size > 0) || parentOf(thing) !== undefined)
      return false;
    return !levelHolding(levels, thing) || !anchorCell(thing, this.#hexOrientation);
  }

  #isInFog(thing: PlacedRecord): boolean {
    const level = this.fogOver(thing);
    const anchor = level && anchorOf(thing);
    if (!level || !anchor || !level.isFogged(anchor)) return false;
    if (thing.kind === 'shape') return isWhollyInFog(thing, level);
    return !isSeenFromBothSides(thing) || level.isDeepInFog(anchor);
  }
}

/** A door or a window stands on the edge between two cells. */
function isSeenFromBothSides(thing: PlacedRecord): boolean {
  const type = thing.kind === 'feature' ? (thing.type ?? '') : '';
  return /\b(Door|Window)\b/i.test(type) && !/\b(Secret|Hidden|Concealed|Trap)/i.test(type);
}

function isWhollyInFog(shape: Shape, level: Level): boolean {
  const corners = (shape.points ?? []).map(({ x = 0, y = 0 }) => ({ x, y }));
  if (!corners.every((corner) => level.isFogged(corner))) return false;
  if (!cellsOfShape(shape, level.geometry).every(({ column, row }) => level.fog.has(column, row)))
    return false;
  // A wall along the edge of a shown cell is seen from there, though its own cells are fogged.
  const hasLine = isStroked(shape) || !isFilled(shape);
  return !hasLine || unfoggedLine(subpathsOf(shape), level).runs.length === 0;
}
