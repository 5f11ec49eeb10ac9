import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { addTo } from '../../core/groups.ts';
import { add, describeTally, type Tally } from '../../core/tally.ts';
import type { Feature, MapRecord, Shape } from '../../map/schema/records.ts';
import { specOf } from '../../map/schema/structure.ts';
import type { Point } from '../../map/schema/values.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isFilled, isStroked } from '../../map/things/outline.ts';
import { anchorOf, isShownAt } from '../../map/things/placement.ts';
import type { Frame } from '../frame.ts';
import { boundsOf, expanded, overlaps } from '../path-data.ts';
import { type Box, inGroup, type Pen, type Steps, type Style } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { CELL_SIZE } from './cells.ts';
import { ItemList } from './item-list.ts';
import { drawLabel, type LabelLook, Labels } from './labels.ts';
import { drawMarker, type MarkerLook, Markers } from './markers.ts';
import { memoized } from './memoized.ts';
import { drawShape, placedPoints, Shapes } from './shapes.ts';
import { drawTiles, tileOf } from './terrain.ts';
import type { Theme, Tile } from './theme.ts';

/** What lies on one layer, in the order that it is drawn. */
interface Content {
  tiles: Map<Tile, Point[]>;
  shapes: ItemList<Style[]>;
  markers: ItemList<MarkerLook>;
  labels: ItemList<LabelLook>;
  /** The names of its features that would lie under them, by the layer that they are on. */
  raisedNames: Map<string, ItemList<LabelLook>>;
}

/** Holds all that is not a tile, since the file's order is not the order of the layers. */
export class LayerContents {
  /** What the application would show and we cannot. */
  readonly #undrawn = new Map<string, Tally>();
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #keepsHidden: boolean;
  readonly #contents = new Map<string, Content>();
  readonly #shapes: Shapes;
  readonly #markers: Markers;
  readonly #labels: Labels;
  readonly #tileOf: (data: [terrain: string, icy: boolean, own: Parameters<typeof tileOf>[2]]) => Tile;
  readonly #isBelow: (layers: [string, string]) => boolean;

  constructor(scene: Scene, frame: Frame, theme: Theme, keepsHidden: boolean) {
    this.#scene = scene;
    this.#frame = frame;
    this.#theme = theme;
    this.#keepsHidden = keepsHidden;
    this.#shapes = new Shapes(frame, theme);
    this.#markers = new Markers(frame, theme);
    this.#labels = new Labels(frame, theme);
    this.#tileOf = memoized(([terrain, icy, own]) => {
      const tile = tileOf(scene.lookOf(terrain), icy, own);
      theme.see?.(tile);
      return tile;
    });
    this.#isBelow = memoized(([lower, upper]) => {
      const stack = scene.stack([...this.names, upper, lower]);
      return stack.indexOf(lower) < stack.indexOf(upper);
    });
  }

  /** The layers that have anything on them. */
  get names(): Iterable<string> {
    return this.#contents.keys();
  }

  add(record: MapRecord): void {
    if (record.kind === 'unknown' && record.node.type === 'element') {
      const { mapLayer } = record.node.attributes;
      if (mapLayer !== undefined && this.#isKept(mapLayer)) this.#skip(record, 'that we do not know');
    }
    if (!isPlaced(record)) return;
    const layer = this.#layerOf(record);
    if (!this.#isKept(layer) || !this.#hasAnythingToShow(record)) return;
    const point = anchorOf(record);
    if (!this.#scene.level.holds(record)) this.#skip(record, 'on another view level');
    else if (record.kind === 'shape') this.#addShape(record, layer);
    else if (!point || !Number.isFinite(point.x + point.y)) this.#skip(record, 'with no place');
    else if (this.#isInPicture(point)) this.#addAt(record, this.#frame.toPicture(point), layer);
  }

  *draw(pen: Pen, view: Box, name: string): Steps {
    const content = this.#contents.get(name);
    if (!content) return;
    const near = expanded(view, CELL_SIZE);
    const tiles = [...content.tiles]
      .map(
        ([tile, centers]) => [tile, centers.filter((center) => overlaps(boundsOf([center]), near))] as const,
      )
      .filter(([, centers]) => centers.length > 0);
    drawTiles(pen, tiles, {
      theme: this.#theme,
      orientation: this.#frame.geometry.orientation,
      glyphs: true,
    });
    if (!content.shapes.isEmpty)
      yield* inGroup(pen, { clip: this.#frame.box }, content.shapes.draw(pen, view));
    yield* content.markers.draw(pen, view);
    yield* content.labels.draw(pen, view);
  }

  has(name: string): boolean {
    return this.#contents.has(name);
  }

  /** The names that go above a layer's features although they are on other layers, each with its own layer. */
  namesRaisedTo(name: string): Iterable<[layer: string, names: ItemList<LabelLook>]> {
    return this.#contents.get(name)?.raisedNames ?? [];
  }

  warn({ onWarning }: WarningOptions): void {
    const parts = [...this.#undrawn].map(([why, tally]) => `${describeTally(tally)} ${why}`);
    if (parts.length > 0) onWarning?.(`Could not draw ${parts.join('; ')}.`);
  }

  #isKept(layer: string): boolean {
    return this.#keepsHidden || this.#scene.isLayerShown(layer);
  }

  /** The mark of a note goes with the labels. */
  #layerOf(thing: PlacedRecord): string {
    if (thing.kind === 'note') return 'Labels';
    return (thing.kind === 'extraTerrain' ? this.#scene.context.extraLayer : thing.mapLayer) ?? '';
  }

  #hasAnythingToShow(thing: PlacedRecord): boolean {
    const { context, level } = this.#scene;
    if (thing.kind === 'extraTerrain') return true;
    if (!isShownAt(level.tiles?.viewLevel, thing)) return false;
    if (thing.kind === 'note') return Boolean(context.header.showNotes);
    return thing.kind !== 'label' || Boolean(thing.text?.trim());
  }

  /** What stands in a notch of the map's rim, or just beyond it, still shows in part. */
  #isInPicture(point: Point): boolean {
    const frame = this.#frame;
    if (!overlaps(boundsOf([frame.toPicture(point)]), expanded(frame.box, frame.unit / 2))) return false;
    const { column, row } = frame.geometry.pointToCell(point.x, point.y);
    return frame.shows(column, row) || !frame.geometry.contains(column, row);
  }

  #skip(record: MapRecord, why: string): void {
    const tally = this.#undrawn.get(why) ?? {};
    this.#undrawn.set(why, tally);
    add(tally, specOf(record)?.noun ?? 'element');
  }

  #contentOf(layer: string): Content {
    let content = this.#contents.get(layer);
    if (!content) {
      content = {
        tiles: new Map(),
        shapes: new ItemList(drawShape),
        markers: new ItemList(drawMarker),
        labels: new ItemList(drawLabel),
        raisedNames: new Map(),
      };
      this.#contents.set(detach(layer), content);
    }
    return content;
  }

  #addShape(shape: Shape, layer: string): void {
    const points = placedPoints(shape);
    if (points.length < 2) this.#skip(shape, 'with no points to join');
    else if (isFilled(shape) || isStroked(shape)) {
      const item = this.#shapes.itemOf({ ...shape, points }, this.#scene.opacityOf(layer));
      if (item) this.#contentOf(layer).shapes.add(item);
    } else if (shape.strokeColor === undefined && shape.strokeWidth !== 0)
      this.#skip(shape, 'with no colour or texture');
  }

  #addAt(thing: Exclude<PlacedRecord, Shape>, center: Point, layer: string): void {
    const content = this.#contentOf(layer);
    if (thing.kind === 'extraTerrain') {
      const tile = this.#tileOf([thing.name ?? '', Boolean(thing.icy), thing.bgColor]);
      addTo(content.tiles, tile, center);
    } else if (thing.kind === 'note') content.markers.add(this.#markers.ofNote(thing, center));
    else if (thing.kind === 'label') content.labels.add(this.#labels.itemOf(thing, center));
    else {
      content.markers.add(this.#markers.ofFeature(thing, center));
      this.#addName(thing, center, layer);
    }
  }

  #addName(feature: Feature, center: Point, featureLayer: string): void {
    const { label } = feature;
    if (!label?.text?.trim() || this.#scene.context.header.showFeatureLabels === false) return;
    const layer = label.mapLayer ?? featureLayer;
    if (this.#isKept(layer))
      this.#listForName(layer, featureLayer).add(this.#labels.itemOf(label, center, feature));
  }

  /** A name goes with its feature if its own layer is lower, or if only the feature is hidden. */
  #listForName(layer: string, featureLayer: string): ItemList<LabelLook> {
    const scene = this.#scene;
    const staysOnItsLayer =
      layer === featureLayer ||
      !scene.isLayerShown(layer) ||
      (scene.isLayerShown(featureLayer) && !this.#isBelow([layer, featureLayer]));
    if (staysOnItsLayer) return this.#contentOf(layer).labels;
    const { raisedNames } = this.#contentOf(featureLayer);
    if (!raisedNames.has(layer)) raisedNames.set(detach(layer), new ItemList(drawLabel));
    return raisedNames.get(layer) as ItemList<LabelLook>;
  }
}
