/** The clues by which each kind of record is recognised in another save. `matcher.ts` pairs records by them. */

import { fingerprint } from '../../core/fingerprints.ts';
import { plainName } from '../schema/names.ts';
import type { MapRecord, RecordOf, Shape, UnknownNode } from '../schema/records.ts';
import { isUuid } from '../schema/uuid.ts';
import type { Point } from '../schema/values.ts';
import { customTypeOf, typeKey } from './custom-types.ts';
import { isPlaced } from './kinds.ts';
import { givenName, nameOf } from './naming.ts';
import { anchorOf, parentOf, pointsOf } from './placement.ts';

/** Roughly where a shape runs. A shape that was drawn again has much the same course. */
export interface Course {
  /** A hash of its tags, type and layer. Only shapes of one sort are compared. */
  sort: number;
  ends: [Point, Point];
  /** The top-left and bottom-right corners of the box around it. */
  box: [Point, Point];
}

/** Each list has the best clue first, as a fingerprint, or 0 where the record lacks that clue. */
export interface Clues {
  /** Two records that share one of these are the same. */
  sure: number[];
  /** Two that share one of these are the same if no other has it too, and they do not each have a UUID. */
  likely: number[];
  /** Only features count. Lore gets new UUIDs from a save or a new release, so its UUIDs never rule a match out. */
  hasUuid: boolean;
  /** The points of a shape, or the children of a lore entry. Two records that share half of them are the same. */
  outline?: number[];
  course?: Course;
}

interface Facts {
  name: string;
  /** Its anchor, as text. */
  where: string;
  /** What it stands within: the layer of extra terrain, or the titles above a lore entry. */
  within: string;
}

/** Two records share a clue if all its parts are equal. A false value means that the record lacks the clue. */
type Clue = readonly (string | undefined)[] | '' | false | undefined;
type Rule<R> = (record: R, facts: Facts) => { sure: Clue[]; likely?: Clue[] };

const THE_ONLY_ONE = (): { sure: Clue[] } => ({ sure: [[]] });
const BY_NAME = (record: { name?: string }): { sure: Clue[] } => ({ sure: [[record.name]] });

const RULES: { [Kind in MapRecord['kind']]: Rule<RecordOf<Kind>> } = {
  feature: (feature, { name, where }) => {
    const uuid = isUuid(feature.uuid) && feature.uuid;
    return {
      // A careless copy can give two features one UUID.
      sure: [uuid && [uuid, where], uuid && [uuid], [nameOf(feature), where]],
      likely: [name && [name], [plainName(feature.type ?? ''), where], [where], [nameOf(feature)]],
    };
  },
  label: (_, { name, where }) => ({ sure: [[name, where]], likely: [[name], [where]] }),
  note: (note, { name, where }) => {
    const [parent, text] = [parentOf(note), note.body?.text];
    return {
      // A pin steps aside by a unit or two when another note has its point, and follows its feature.
      sure: [
        [parent, name, where],
        [parent ?? roughly(anchorOf(note)), name, text],
      ],
      likely: [
        parent && [parent, name],
        [name, where],
        text && [name, text],
        text && [parent, text],
        [parent, where],
        name && [parent, name],
      ],
    };
  },
  // Many shapes share their tags, and their first point too, so only the outline tells them apart.
  shape: (shape, { name }) => ({ sure: [outlineOf(shape)], likely: [[name, formOf(shape)]] }),
  extraTerrain: (_, { name, where, within }) => ({
    sure: [[within, where]],
    likely: [[plainName(name), where]],
  }),
  lore: (lore, { name, within }) => {
    const { type, text = '', culture, domains } = lore;
    // The application starts an entry's text with its title, so the two may have been renamed together.
    const body = name ? text.replaceAll(name, '') : text;
    return {
      sure: [isUuid(lore.uuid) && [lore.uuid], [within, name]],
      likely: [
        /(^|>)\s*[^<\s]/.test(body) && [type, body],
        getsNewUuid(lore) && [type, name],
        domains && [type, culture, domains],
      ],
    };
  },
  layer: BY_NAME,
  extraTerrainLayer: BY_NAME,
  labelStyle: BY_NAME,
  shapeStyle: BY_NAME,
  section: BY_NAME,
  end: BY_NAME,
  tileColumn: ({ column }) => ({ sure: [[String(column)]] }),
  tiles: ({ viewLevel }) => ({ sure: [[viewLevel], []] }),
  unknown: (record) => {
    const { node } = record;
    const definition = customTypeOf(record);
    return {
      sure: [definition ? [typeKey(definition)] : labelOfNode(node)],
      likely: [!definition && [node.type, 'name' in node ? node.name : '']],
    };
  },
  header: THE_ONLY_ONE,
  grid: THE_ONLY_ONE,
  blur: THE_ONLY_ONE,
  terrainTable: THE_ONLY_ONE,
  mapKey: THE_ONLY_ONE,
};

/** The application gives each religion and god a new UUID whenever it saves a map. */
export function getsNewUuid({ type }: { type?: unknown }): boolean {
  return type === 'Religion';
}

/** An element that we do not know may still have an attribute that identifies it. */
function labelOfNode(node: UnknownNode): Clue {
  const own = node.type === 'element' && (node.attributes.uuid ?? node.attributes.id ?? node.attributes.name);
  return own && [node.name, own];
}

/** A save can change the last digits of a position. */
function spell({ x = 0, y = 0 }: Partial<Point>): string {
  return `${Math.round(x * 1000)},${Math.round(y * 1000)}`;
}

/** The same for the centre of a cell and for points a few units from it, since centres lie 75 units apart or more. */
function roughly({ x, y }: Point = { x: 0, y: 0 }): string {
  return `${Math.round(x / 75)},${Math.round(y / 75)}`;
}

function outlineOf({ points = [] }: Shape): string[] {
  return points.map(spell);
}

/** A shape's outline, wherever it lies. */
export function formOf(shape: Shape): string {
  const points = pointsOf(shape);
  const [{ x, y } = { x: 0, y: 0 }] = points;
  return points.map((point) => `${Math.round(point.x - x)},${Math.round(point.y - y)}`).join(' ');
}

function courseOf(shape: Shape): Course | undefined {
  const points = (shape.points ?? []).map(({ x = 0, y = 0 }) => ({ x, y }));
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return undefined;
  const corner = (pick: (a: number, b: number) => number): Point =>
    points.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }));
  const sort = fingerprint([givenName(shape), shape.type, shape.mapLayer].join('\0'));
  return { sort, ends: [first, last], box: [corner(Math.min), corner(Math.max)] };
}

/** `within` is the layer of extra terrain, or the titles above a lore entry. */
export function cluesOf(record: MapRecord, within = ''): Clues {
  const anchor = isPlaced(record) ? anchorOf(record) : undefined;
  const facts = { name: givenName(record), where: anchor ? spell(anchor) : '', within };
  const { sure, likely = [] } = (RULES[record.kind] as Rule<MapRecord>)(record, facts);
  const hashOf = (clue: Clue): number => (clue ? fingerprint(clue.join('\0')) : 0);
  const clues = {
    sure: sure.map(hashOf),
    likely: likely.map(hashOf),
    hasUuid: record.kind === 'feature' && isUuid(record.uuid),
  };
  if (record.kind === 'lore')
    return { ...clues, outline: (record.children ?? []).map(({ title, text }) => hashOf([title, text])) };
  if (record.kind !== 'shape') return clues;
  return { ...clues, outline: outlineOf(record).map(fingerprint), course: courseOf(record) };
}
