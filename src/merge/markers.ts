/** Conflicts as a game master meets them: a GM-only marker on the map, whose note says what each version had. */

import type { Cell, LevelSize } from '../map/space/geometry.ts';
import { CONFLICT_LAYER } from '../map/things/marks.ts';
import { noteHtml } from '../model/new-things.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { HeldLevel } from './merge-input.ts';
import { plainField } from './merge-log.ts';
import type { MergeConflict } from './report.ts';
import type { Version } from './three-way.ts';

const NAME = 'Merge conflict';
/** From the cell's centre, so that the marker does not cover what it is about. */
const ASIDE = { x: 60, y: -60 };
const RED = { r: 0.85, g: 0, b: 0, a: 1 };
const VERBS: Record<Version, string> = { base: 'The base had', ours: 'Ours has', theirs: 'Theirs had' };
/** The last paragraph of a marker's note. In a rebase git swaps the sides, so it never takes "ours" for the reader's. */
const ADVICE =
  "Here the map has ours, and theirs is only in this note. Copy what you want of theirs into the map, and then delete this marker. In a git rebase, theirs is your own commit, and ours is the other person's work.";
const LAST_PARAGRAPH = /<p>[^<]*<\/p>$/;

/** The tags that would end the marker's own note. */
const WRAPPER = /<\/?(html|head|body)\b[^>]*>/gi;

function valueHtml(value: MergeConflict['values'][number]): string {
  const heading = `${plainField(value.name)}${value.cells ? ` at ${value.cells}` : ''}`;
  const versions = (Object.keys(VERBS) as Version[]).filter((version) => value[version] !== undefined);
  if (!value.html) {
    const show = (text: string | undefined): string => (text === '' ? 'nothing' : `"${text}"`);
    return noteHtml(
      `${heading}: ${versions.map((version) => `${VERBS[version]} ${show(value[version])}.`).join(' ')}`,
    );
  }
  const quoted = (version: Version): string =>
    `${noteHtml(`${heading}. ${VERBS[version]}:`)}<blockquote>${value[version]?.replace(WRAPPER, '') || '(nothing)'}</blockquote>`;
  return versions.map(quoted).join('');
}

function conflictHtml({ number, description, values }: MergeConflict): string {
  const heading = noteHtml(number ? `${number}: ${description}` : description).replace(
    /^<p>(.*)<\/p>$/s,
    '<h2>$1</h2>',
  );
  return heading + values.map(valueHtml).join('');
}

/** The nearest cell on the map. A conflict that is nowhere has its marker in the first. */
function markerCell(cell: Cell | null, { columns, rows }: LevelSize): Cell {
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  return { column: within(cell?.column ?? 0, columns), row: within(cell?.row ?? 0, rows) };
}

/** The conflicts of one cell share a marker. */
export function addMarkers(
  map: WxxMap,
  conflicts: readonly MergeConflict[],
  levels: readonly HeldLevel[],
): void {
  const markers = new Map<string, { cell: Cell; level: string | undefined; html: string[] }>();
  for (const conflict of conflicts) {
    const level = levels.find(({ name }) => name === conflict.level) ??
      levels[0] ?? { name: undefined, columns: 1, rows: 1 };
    const cell = markerCell(conflict.cell, level);
    const key = JSON.stringify([level.name, cell]);
    if (!markers.has(key)) markers.set(key, { cell, level: level.name, html: [] });
    markers.get(key)?.html.push(conflictHtml(conflict));
  }
  // An earlier merge may have left the same marker. An earlier release ended its note with other advice.
  const marked = new Set(
    map.notes
      .filter(({ title }) => title === NAME)
      .map(({ body }) => body?.text?.replace(LAST_PARAGRAPH, '')),
  );
  for (const { cell, level, html } of markers.values()) {
    const text = html.join('') + noteHtml(ADVICE);
    if (marked.has(html.join(''))) continue;
    const { x, y } = map.geometry.cellToPoint(cell);
    const feature = map.addFeature({
      type: 'Symbol X',
      name: NAME,
      at: { x: x + ASIDE.x, y: y + ASIDE.y },
      mapLayer: CONFLICT_LAYER,
      isGMOnly: true,
      isPlaceFreely: true,
      color: RED,
      scale: 40,
      label: { isGMOnly: true, color: RED },
    });
    for (const location of [feature.location, feature.label?.location])
      if (location && level) location.viewLevel = level;
    map.addNote({ parent: feature, title: NAME, body: { text } });
  }
}
