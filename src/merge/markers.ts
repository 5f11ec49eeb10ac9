/** Marks each conflict on the map with a GM-only feature, whose note says what each version had. */

import type { HeldLevel } from '../compare/held-map.ts';
import { TextSet } from '../core/fingerprints.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { claimUuid } from '../map/schema/uuid.ts';
import type { Cell } from '../map/space/geometry.ts';
import { CONFLICT_LAYER } from '../map/things/marks.ts';
import { noteHtml } from '../model/new-things.ts';
import { keepKeyApart } from '../model/thing-maker.ts';
import { plainField } from './merge-log.ts';
import { movedIntoFrame } from './normalized-maps.ts';
import type { MergePlan } from './plan.ts';
import type { MergeConflict } from './report.ts';
import { VERSIONS, type Version } from './three-way.ts';

const NAME = 'Merge conflict';
/** From the cell's centre, so that the marker does not cover the thing in conflict. */
const OFFSET = { x: 60, y: -60 };
const RED = { r: 0.85, g: 0, b: 0, a: 1 };
const LABELS: Record<Version, string> = { base: 'The base had', ours: 'Ours has', theirs: 'Theirs had' };
/** The last paragraph of a marker's note. It does not call "ours" the reader's work, because a git rebase swaps the sides. */
const ADVICE =
  "Here the map has ours, and theirs is only in this note. Copy what you want of theirs into the map, and then delete this marker. In a git rebase, theirs is your own commit, and ours is the other person's work.";
const LAST_PARAGRAPH = /<p>[^<]*<\/p>$/;

/** In quoted HTML, these tags would end the marker's own note. */
const DOCUMENT_TAGS = /<\/?(html|head|body)\b[^>]*>/gi;

function valueHtml(value: MergeConflict['values'][number]): string {
  const heading = `${plainField(value.name)}${value.cells ? ` at ${value.cells}` : ''}`;
  const versions = VERSIONS.filter((version) => value[version] !== undefined);
  if (!value.html) {
    const show = (text: string | undefined): string => (text === '' ? 'nothing' : `"${text}"`);
    return noteHtml(
      `${heading}: ${versions.map((version) => `${LABELS[version]} ${show(value[version])}.`).join(' ')}`,
    );
  }
  const quoted = (version: Version): string =>
    `${noteHtml(`${heading}. ${LABELS[version]}:`)}<blockquote>${value[version]?.replace(DOCUMENT_TAGS, '') || '(nothing)'}</blockquote>`;
  return versions.map(quoted).join('');
}

function conflictHtml({ number, description, values }: MergeConflict): string {
  const heading = noteHtml(number ? `${number}: ${description}` : description).replace(
    /^<p>(.*)<\/p>$/s,
    '<h2>$1</h2>',
  );
  return heading + values.map(valueHtml).join('');
}

interface ConflictMarker {
  cell: Cell;
  level: string | undefined;
  /** Without the advice. */
  html: string;
}

/**
 * The conflicts of one cell share a marker. If the cell was cropped, the marker goes in the nearest cell. A conflict
 * without a cell is marked at column 0, row 0.
 */
function markersFor(
  conflicts: readonly MergeConflict[],
  levels: readonly HeldLevel[],
): Iterable<ConflictMarker> {
  const clamp = (index = 0, count = 1): number => Math.max(0, Math.min(count - 1, index));
  const markers = new Map<string, ConflictMarker>();
  for (const conflict of conflicts) {
    const level = levels.find(({ name }) => name === conflict.level) ?? levels[0];
    const cell = {
      column: clamp(conflict.cell?.column, level?.columns),
      row: clamp(conflict.cell?.row, level?.rows),
    };
    const key = JSON.stringify([level?.name, cell]);
    markers.set(key, {
      cell,
      level: level?.name,
      html: (markers.get(key)?.html ?? '') + conflictHtml(conflict),
    });
  }
  return markers.values();
}

/** Adds the markers to `plan.map`. */
export function* addMarkers({ map, things, report, sizes, frame, orientation }: MergePlan): Waiting<void> {
  if (report.conflicts.length === 0) return;
  // `map` does not hold the merged things, so it cannot keep new UUIDs and note keys apart from theirs.
  const [uuids, noteKeys, oldMarkers] = [new TextSet(), new TextSet(), new Set<string | undefined>()];
  yield* breathing(things.results(), ([thing]) => {
    if (thing.kind === 'feature') uuids.add(thing.uuid ?? '');
    if (thing.kind !== 'note') return;
    noteKeys.add(movedIntoFrame(thing, frame, orientation).key ?? '');
    // Compare old markers without their last paragraph (`ADVICE`), which earlier releases worded differently.
    if (thing.title === NAME) oldMarkers.add(thing.body?.text?.replace(LAST_PARAGRAPH, ''));
  });
  for (const { cell, level, html } of markersFor(report.conflicts, sizes)) {
    if (oldMarkers.has(html)) continue;
    const { x, y } = map.geometry.cellToPoint(cell);
    const feature = map.addFeature({
      type: 'Symbol X',
      name: NAME,
      at: { x: x + OFFSET.x, y: y + OFFSET.y },
      mapLayer: CONFLICT_LAYER,
      isGMOnly: true,
      isPlaceFreely: true,
      color: RED,
      scale: 40,
      label: { isGMOnly: true, color: RED },
    });
    feature.uuid = claimUuid(feature.uuid as string, uuids);
    for (const location of [feature.location, feature.label?.location])
      if (location && level) location.viewLevel = level;
    const note = map.addNote({ parent: feature, title: NAME, body: { text: html + noteHtml(ADVICE) } });
    keepKeyApart(note, (key) => !noteKeys.add(key));
  }
}
