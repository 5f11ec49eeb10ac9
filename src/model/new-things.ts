/** What a program gives to `addFeature` and its like. `thing-maker.ts` makes records of it. */

import type { CellName } from '../map/context/cell-finder.ts';
import type { FeatureType, TerrainName } from '../map/schema/built-in-names.ts';
import type { ExtraTerrain, Feature, Label, Note, Shape, ShapePoint } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Point } from '../map/schema/values.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';

/** A cell as `findCell` takes it, or a point. A thing in a cell stands at its centre. */
export type Place = CellName | Point;

/** A feature to add. Any other field of a feature may be given too. */
export interface NewFeature extends Omit<Feature, 'kind' | 'location'> {
  type: FeatureType;
  at: Place;
  /** The text of its label. `label` can say how that looks. */
  name?: string;
}

export interface NewLabel extends Omit<Label, 'kind' | 'location'> {
  text: string;
  at: Place;
  /**
   * The height of its letters, as a percentage of a cell.
   * @default that of the label that it is a copy of, or of its `style`, or 25
   */
  scale?: number;
}

export interface NewShape extends Omit<Shape, 'kind'> {
  /** The places that its line joins, in place of `points`. */
  through?: readonly Place[];
  /** The name of a shape style, such as `River`, from which it takes the colours, width and tags that it is not given. */
  style?: string;
}

export interface NewNote extends Omit<Note, 'kind' | 'location' | 'key' | 'parent'> {
  /** Its feature, or that feature's UUID. The note stands there unless it has an `at`. */
  parent?: Feature | string;
  at?: Place;
  /** Plain text, in place of the HTML in `body`. */
  text?: string;
}

export interface NewExtraTerrain extends Omit<ExtraTerrain, 'kind' | 'location' | 'name'> {
  terrain: TerrainName;
  at: Place;
  /** @default 'Above Terrain' */
  layer?: string;
}

/** Whether what a program adds was spread from a record, as in `addFeature({ ...feature })`. */
export function isCopy(given: object): given is PlacedRecord {
  return (
    'source' in given || ('kind' in given && ('location' in given || 'points' in given || 'key' in given))
  );
}

/** The feature or the UUID that a new note names. A copy of a note without a parent has `''` or `null`, as text. */
export function wantedParent({ parent }: NewNote | Note): Feature | string | undefined {
  return typeof parent === 'string' && !isUuid(parent) ? undefined : parent;
}

/** Plain text as the HTML of a note. */
export function noteHtml(text: string): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return escaped
    .split(/(?:\r?\n){2,}/)
    .map((paragraph) => `<p>${paragraph.replace(/\r?\n/g, '<br>')}</p>`)
    .join('');
}

/** A line through points: straight, or a smooth curve. */
export function pointsThrough(through: readonly Point[], curved: boolean): ShapePoint[] {
  const control = (index: number, sign: number): Point => {
    const point = through[index] as Point;
    const [before = point, after = point] = [through[index - 1], through[index + 1]];
    return {
      x: Math.round(point.x + (sign * (after.x - before.x)) / 6),
      y: Math.round(point.y + (sign * (after.y - before.y)) / 6),
    };
  };
  return through.map((point, index) => {
    if (index === 0 || !curved) return index === 0 ? { type: 'm', ...point } : point;
    const [first, second] = [control(index - 1, 1), control(index, -1)];
    return { type: 'c', ...point, cx1: first.x, cy1: first.y, cx2: second.x, cy2: second.y };
  });
}
