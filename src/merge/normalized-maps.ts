/**
 * Brings the three maps to one version of the format and to the coordinates of our map. After that, any difference
 * between them is an edit.
 */

import { isShifted } from '../compare/alignment.ts';
import { movedLists, type PackedLists } from '../compare/held-map.ts';
import { keptNumbers, keyStayed, withKeptNumbers } from '../compare/resized-settings.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import { run } from '../core/codec.ts';
import { addTo } from '../core/groups.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { versionConverter } from '../edits/convert/convert-version.ts';
import type { HeaderRecord, MapKey, MapRecord } from '../map/schema/records.ts';
import { baseRelease, ERAS, type Era, eraOf } from '../map/schema/versions.ts';
import { type Cell, Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved } from '../map/things/placement.ts';
import { allOf } from '../model/map-records.ts';
import { insertContents, ownThings } from './insert-contents.ts';
import type { MergeInput } from './merge-input.ts';
import type { MergeLog } from './merge-log.ts';
import { eachVersion, SIDES, type Version, type Versions } from './three-way.ts';

export interface NormalizedMaps {
  /** The records that are neither things nor tile columns. */
  records: Versions<MapRecord[]>;
  packed: Versions<PackedLists>;
  /** Whether a side kept the hex numbers through its resize. The result then keeps them too. */
  keepsNumbers: boolean;
}

/** Where the three maps lie. */
export interface MapFrames {
  frames: Versions<Region>;
  orientation: Orientation;
}

/** Text that is no number counts as 0. Ties are broken by the text, so that it never matters which side is ours. */
function compareNumbers(a = '', b = ''): number {
  return (Number(a) || 0) - (Number(b) || 0) || Number(a > b) - Number(a < b);
}

/** The era counts first, since 1.195 is older than 1.73, and a 2025 file can say 1.10. */
function compareVersions(a: HeaderRecord, b: HeaderRecord): number {
  const eras = ERAS.indexOf(eraOf(a)) - ERAS.indexOf(eraOf(b));
  return eras || compareNumbers(a.version, b.version) || compareNumbers(a.schema, b.schema);
}

/** The header of the side with the newer version, which the result gets. */
function newestHeader(inputs: Versions<MergeInput>, log: MergeLog): HeaderRecord {
  const headers = eachVersion(inputs, ({ context }) => context.header);
  for (const side of SIDES)
    if (compareVersions(headers[side], headers.base) !== 0)
      log.change(side, 'edited', headers[side], ['version']);
  return compareVersions(headers.theirs, headers.ours) > 0 ? headers.theirs : headers.ours;
}

function* convertToEra(input: MergeInput, era: Era): Waiting<{ records: MapRecord[]; packed: PackedLists }> {
  if (era === input.context.era) return input;
  const target = baseRelease(era);
  const converter = versionConverter({ target: target.version, allowLoss: true }, target);
  // Without tile columns, nothing here pauses.
  const original = insertContents(input.records, ownThings(input), input.countBefore) as Iterable<MapRecord>;
  const [records, packed]: [MapRecord[], PackedLists] = [[], new Map()];
  yield* breathing(run(converter, original), (record) => {
    if (!isPlaced(record)) return void records.push(record);
    const before = input.packed.get(record.kind)?.[packed.get(record.kind)?.length ?? 0];
    addTo(packed, record.kind, input.packer.pack(record, before as PackedThing));
  });
  return { records, packed };
}

/** How far the content of the base has moved in a map that lies in `frame`. */
export function shiftFromBase(base: Region, frame: Region): Cell {
  return { column: base.column - frame.column, row: base.row - frame.row };
}

export function* normalizeMaps(
  inputs: Versions<MergeInput>,
  { frames, orientation }: MapFrames,
  log: MergeLog,
): Waiting<NormalizedMaps> {
  const header = newestHeader(inputs, log);
  const { release, version, schema } = header;
  const offsets = eachVersion(frames, (frame) => new Geometry(orientation, 0, 0).offsetTo(frame));
  function* convertAndMove(own: Version): Waiting<{ records: MapRecord[]; packed: PackedLists }> {
    const { records, packed } = yield* convertToEra(inputs[own], eraOf(header));
    const by = offsets[own];
    return { records, packed: by.x || by.y ? yield* movedLists(packed, by, inputs[own].packer) : packed };
  }
  const maps = {
    base: yield* convertAndMove('base'),
    ours: yield* convertAndMove('ours'),
    theirs: yield* convertAndMove('theirs'),
  };

  const [baseGrid = { kind: 'grid' }] = allOf(maps.base.records, 'grid');
  const [baseKey] = allOf(maps.base.records, 'mapKey');
  let keepsNumbers = false;
  function normalize(record: MapRecord, own: Version): MapRecord {
    if (record.kind === 'header') return { ...record, release, version, schema };
    if (record.kind === 'mapKey') return moved(record, offsets[keyStayed(baseKey, record) ? 'base' : own]);
    const shift = shiftFromBase(frames.base, frames[own]);
    if (record.kind !== 'grid' || !isShifted(shift) || !keptNumbers(baseGrid, record, shift)) return record;
    keepsNumbers = true;
    return withKeptNumbers(record, shiftFromBase(frames[own], frames.base));
  }
  const records = eachVersion(maps, (map, own) => map.records.map((record) => normalize(record, own)));
  return { records, packed: eachVersion(maps, ({ packed }) => packed), keepsNumbers };
}

/** Moves a record from the coordinates of our map to those of a map that lies in `frame`. */
export function movedIntoFrame<T extends PlacedRecord | MapKey>(
  record: T,
  frame: Region,
  orientation: Orientation,
): T {
  if (!isShifted(frame)) return record;
  const { x, y } = new Geometry(orientation, 0, 0).offsetTo(frame);
  return moved(record, { x: -x, y: -y });
}
