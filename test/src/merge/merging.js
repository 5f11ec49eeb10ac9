// What the tests of merging share.
import { readFileSync } from 'node:fs';
import { diff, edit, listening, parse, SHARED, streamOf, write, wxx, xmlOf } from '../../helpers.js';

/** Gives the merged `xml`, the parts of the report, and the `warnings`. */
export async function merge(base, ours, theirs, options = {}) {
  const heard = options.onWarning ? options : listening(options);
  const stage = new wxx.MergeStream({
    base: streamOf(await parse(base)),
    theirs: streamOf(await parse(theirs)),
    ...heard,
  });
  const xml = await edit(ours, stage);
  return { xml, ...(await stage.report), warnings: heard.warnings };
}

/** 6 x 6 hills. The tower "Keep" at 2,2 has the note "Cellar". There is the label "Moor" at 4,1, and a road. */
function createSmallMap() {
  const map = wxx.createMap({ columns: 6, rows: 6, terrain: 'Hills' });
  const keep = map.addFeature({ type: 'Building Tower', name: 'Keep', at: '2,2' });
  map.addNote({ parent: keep, title: 'Cellar', text: 'Damp.' });
  map.addLabel({ text: 'Moor', at: '4,1' });
  map.addShape({ tags: 'road', through: ['0,4', '1,4', '2,4'] });
  return map;
}

export const smallMap = () => write(createSmallMap().records());

/**
 * Merges three edits of the small map: `prepare` makes the base, and each side edits that. It gives the merged `map` in
 * place of `xml`, and is quick, because nothing is written or parsed.
 */
export async function mergeEdits(prepare, ours, theirs, options) {
  function recordsAfter(change) {
    const map = createSmallMap();
    prepare?.(map);
    change?.(map);
    return wxx.streamMap(map);
  }
  const heard = listening(options);
  const stage = new wxx.MergeStream({ base: recordsAfter(), theirs: recordsAfter(theirs), ...heard });
  const map = await wxx.readMap(recordsAfter(ours).pipeThrough(stage));
  return { map, ...(await stage.report), warnings: heard.warnings };
}

export const sharedCase = (...names) =>
  Promise.all(names.map((name) => xmlOf(readFileSync(`${SHARED}../cases/${name}.wxx`))));

/** Two additions stand in the order that they were made, and a note steps aside for one that came first. */
export async function differences(expected, actual) {
  const trifling = ({ type, subject, description }) =>
    (type === 'reordered' && subject !== 'layer') ||
    (subject === 'note' && description.includes('moved within'));
  return (await diff(expected, actual))
    .filter((change) => !trifling(change))
    .map(({ description }) => description);
}

export const savedAgain = (xml) =>
  xml
    .replace('hexWidth="46.18"', 'hexWidth="90.0"')
    .replace(/(<note .*?<\/note>)\n(<note .*<\/note>)/s, '$2\n$1')
    .replaceAll('rotate="0.0"', 'rotate="0"');
export const descriptions = (list) => list.map(({ description }) => description);
export const markersOf = (map) => map.features.filter(({ mapLayer }) => mapLayer === 'Merge conflicts');
export const markerText = (map) =>
  map.notes
    .filter(({ title }) => title === 'Merge conflict')
    .map(({ body }) => body.text)
    .join();
