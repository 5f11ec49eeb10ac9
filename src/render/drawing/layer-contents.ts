import { detach } from '../../core/chunks.ts';
import { addTo } from '../../core/groups.ts';
import type { Feature, Label, MapRecord, Shape } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isFilled, isStroked } from '../../map/things/outline.ts';
import { anchorOf, isShownAt } from '../../map/things/placement.ts';
import type { Frame } from '../frame.ts';
import type { TileLook } from '../look/terrain-look.ts';
import { boundsOf, expanded, overlaps } from '../path-data.ts';
import { type Box, inGroup, type Pen, type Steps } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { CELL_SIZE } from './cells.ts';
import { coverTest } from './covered.ts';
import { ItemList } from './item-list.ts';
import { type LabelItem, type LabelLook, Labels } from './labels.ts';
import { drawMarker, type MarkerLook, Markers } from './markers.ts';
import { memoized } from './memoized.ts';
import { drawShapes, placedPoints, Shapes } from './shapes.ts';
import { drawTiles } from './terrain.ts';
import type { ShapeLook, Theme } from './theme.ts';
import { UndrawnThings } from './undrawn.ts';

const NO_MARKER = { x: 0, y: 0 };

/** What lies on one layer, in the order that it is drawn. */
interface Content {
  extraTerrain: Map<TileLook, Point[]>;
  shapes: ItemList<ShapeLook>;
  markers: ItemList<MarkerLook>;
  /**
   * By the layer that the map gives them, whose opacity they keep. This layer's own labels come first. The others are
   * names of its features that would lie under those features.
   */
  labels: Map<string, ItemList<LabelLook>>;
}

/** The part of a layer that is adjusted after the last record, so that it can be read. */
export interface LetteredLayer extends Pick<Content, 'markers' | 'labels'> {
  layer: string;
  /** Whether something on a higher layer hides a point. */
  isCovered(point: Point): boolean;
}

/** Holds everything but the tiles, by layer, since the order of the file is not the order of the layers. */
export class LayerContents {
  readonly undrawn: UndrawnThings;
  readonly labels: Labels;
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #keepsHidden: boolean;
  readonly #contents = new Map<string, Content>();
  readonly #shapes: Shapes;
  readonly #markers: Markers;
  readonly #isBelow: (layers: [lower: string, upper: string]) => boolean;

  /** With `switchable`, hidden layers are kept too, for a viewer that can switch them on. */
  constructor(
    scene: Scene,
    frame: Frame,
    theme: Theme,
    { switchable, shrinksToFit }: { switchable: boolean; shrinksToFit: boolean },
  ) {
    this.undrawn = new UndrawnThings(scene);
    this.labels = new Labels(frame, theme, { marksFeatures: switchable, shrinksToFit });
    this.#scene = scene;
    this.#frame = frame;
    this.#theme = theme;
    this.#keepsHidden = switchable;
    this.#shapes = new Shapes(frame, theme);
    this.#markers = new Markers(frame, theme);
    this.#isBelow = memoized(([lower, upper]) => {
      const stack = scene.stack([...this.names, upper, lower]);
      return stack.indexOf(lower) < stack.indexOf(upper);
    });
  }

  /** The layers that have anything on them. */
  get names(): Iterable<string> {
    return this.#contents.keys();
  }

  /** The labels and markers of each layer, from the bottom up. Ask after the last record. */
  lettering(): LetteredLayer[] {
    const scene = this.#scene;
    const layers = scene.stack(this.names).filter((layer) => this.has(layer));
    return layers.map((layer, height) => {
      const { markers, labels } = this.#contentOf(layer);
      const opaqueAbove = layers
        .slice(height + 1)
        .filter((above) => scene.isLayerShown(above) && scene.opacityOf(above) === 1)
        .map((above) => this.#contentOf(above));
      let test: LetteredLayer['isCovered'] | undefined;
      const isCovered = (point: Point): boolean => {
        test ??= coverTest(opaqueAbove);
        return test(point);
      };
      return { layer, markers, labels, isCovered };
    });
  }

  has(layer: string): boolean {
    return this.#contents.has(layer);
  }

  /** The labels that are drawn with a layer, by the layer that the map gives them. */
  labelsWith(layer: string): ReadonlyMap<string, ItemList<LabelLook>> {
    return this.#contents.get(layer)?.labels ?? new Map();
  }

  add(record: MapRecord): void {
    if (record.kind === 'unknown' && record.node.type === 'element') {
      const { mapLayer } = record.node.attributes;
      if (mapLayer !== undefined && this.#isKept(mapLayer)) this.undrawn.add(record, 'that we do not know');
    }
    if (!isPlaced(record)) return;
    const layer = this.#layerOf(record);
    if (!this.#isKept(layer) || !this.#hasAnythingToShow(record)) return;
    const point = anchorOf(record);
    if (!this.#scene.level.holds(record)) this.undrawn.add(record, 'on another view level');
    else if (record.kind === 'shape') this.#addShape(record, layer);
    else if (!point || !Number.isFinite(point.x + point.y)) this.undrawn.add(record, 'with no place');
    else if (this.#isInPicture(point)) this.#addAt(record, this.#frame.toPicture(point), layer);
  }

  /** Draws a layer's extra terrain, shapes and markers. */
  *drawThings(pen: Pen, view: Box, layer: string): Steps {
    const content = this.#contents.get(layer);
    if (!content) return;
    const near = expanded(view, CELL_SIZE);
    const groups = [...content.extraTerrain]
      .map(([look, all]) => ({ look, centers: all.filter((center) => overlaps(boundsOf([center]), near)) }))
      .filter(({ centers }) => centers.length > 0);
    drawTiles(pen, groups, this.#theme, this.#frame.geometry.orientation);
    if (content.shapes.length > 0)
      yield* inGroup(pen, { clip: this.#frame.box }, drawShapes(pen, view, content.shapes, this.#theme));
    yield* content.markers.eachIn(view, (marker) => drawMarker(pen, marker));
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
    // Real maps have many shapes of one point, which are stray clicks.
    if (thing.kind === 'shape') return thing.points?.length !== 1;
    return thing.kind !== 'label' || Boolean(thing.text?.trim());
  }

  /** What stands in a notch of the map's rim, or just beyond it, still shows in part. */
  #isInPicture(point: Point): boolean {
    const frame = this.#frame;
    if (!overlaps(boundsOf([frame.toPicture(point)]), expanded(frame.box, frame.unit / 2))) return false;
    const { column, row } = frame.geometry.pointToCell(point.x, point.y);
    return frame.shows(column, row) || !frame.geometry.contains(column, row);
  }

  #contentOf(layer: string): Content {
    let content = this.#contents.get(layer);
    if (!content) {
      const name = detach(layer);
      const labels = new Map([[name, new ItemList<LabelLook>()]]);
      content = { extraTerrain: new Map(), shapes: new ItemList(), markers: new ItemList(), labels };
      this.#contents.set(name, content);
    }
    return content;
  }

  #addShape(shape: Shape, layer: string): void {
    const points = placedPoints(shape);
    if (points.length < 2) this.undrawn.add(shape, 'with no points to join');
    else if (isFilled(shape) || isStroked(shape)) {
      const item = this.#shapes.itemOf({ ...shape, points }, this.#scene.opacityOf(layer));
      if (item) this.#contentOf(layer).shapes.add(item);
    } else if (shape.strokeColor === undefined && shape.strokeWidth !== 0)
      this.undrawn.add(shape, 'with no colour or texture');
  }

  #addAt(thing: Exclude<PlacedRecord, Shape>, center: Point, layer: string): void {
    const [scene, content] = [this.#scene, this.#contentOf(layer)];
    if (thing.kind === 'extraTerrain') {
      const look = scene.tileLookOf(scene.lookOf(thing.name ?? ''), Boolean(thing.icy), thing.bgColor);
      addTo(content.extraTerrain, look, center);
    } else if (thing.kind === 'note') content.markers.add(this.#markers.ofNote(thing, center));
    else if (thing.kind === 'label')
      this.#addLabel(
        this.labels.itemOf(thing, center, { isSecret: this.#isSecretInFog(thing) }),
        layer,
        layer,
      );
    else {
      const marker = this.#markers.ofFeature(
        thing,
        center,
        scene.hasFog && Boolean(scene.level.things.whySecret(thing)),
      );
      content.markers.add(marker);
      this.#addName(thing, center, layer, marker?.look.halfSize ?? NO_MARKER);
    }
  }

  #isSecretInFog(thing: Feature | Label): boolean {
    return this.#scene.hasFog && this.#scene.level.things.isGmOnly(thing);
  }

  #addName(feature: Feature, center: Point, featureLayer: string, clearance: Point): void {
    const { label } = feature;
    if (!label?.text?.trim() || this.#scene.context.header.showFeatureLabels === false) return;
    const layer = label.mapLayer ?? featureLayer;
    if (!this.#isKept(layer)) return;
    const setting = { isSecret: this.#isSecretInFog(feature), owner: { feature, clearance } };
    const drawnWith = this.#goesWithFeature(layer, featureLayer) ? featureLayer : layer;
    this.#addLabel(this.labels.itemOf(label, center, setting), layer, drawnWith);
  }

  /** A name is drawn with its feature if its own layer is lower, or if only the feature's layer is hidden. */
  #goesWithFeature(layer: string, featureLayer: string): boolean {
    const scene = this.#scene;
    if (layer === featureLayer || !scene.isLayerShown(layer)) return false;
    return !scene.isLayerShown(featureLayer) || this.#isBelow([layer, featureLayer]);
  }

  #addLabel(item: LabelItem | undefined, ownLayer: string, drawnWith: string): void {
    const { labels } = this.#contentOf(drawnWith);
    if (!labels.has(ownLayer)) labels.set(detach(ownLayer), new ItemList());
    labels.get(ownLayer)?.add(item);
  }
}
