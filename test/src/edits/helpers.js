import { edit, listening, modelOf, write, wxx } from '../../helpers.js';

/** A 6 x 6 map with a tower called Keep at 1,1, and a note on it. */
export function smallMap(options = {}) {
  const map = wxx.createMap({ columns: 6, rows: 6, ...options });
  const keep = map.addFeature({ type: 'Building Tower', name: 'Keep', at: '1,1', uuid: 'keep' });
  map.addNote({ parent: keep, title: 'Cellar', text: 'Damp.' });
  return map;
}

/** The XML of a map, after `change` has added to it. */
export function xmlAfter(map, change = () => {}) {
  change(map);
  return write(map.records());
}

/** Runs an `EditStream`, and gives its result as XML and as a map, with its warnings. */
export async function editWith(given, handlers, options = {}) {
  const listener = listening(options);
  const xml = await edit(given, new wxx.EditStream(handlers, listener));
  return { xml, map: await modelOf(xml), warnings: listener.warnings };
}

/** The same for a `PasteStream`, with its report. `patch` is XML or a map. */
export async function pasteWith(base, patch, options = {}) {
  const listener = listening({ at: '0,0', ...options });
  const stage = new wxx.PasteStream({
    ...listener,
    patch: typeof patch === 'string' ? await modelOf(patch) : patch,
  });
  const xml = await edit(base, stage);
  return { xml, map: await modelOf(xml), warnings: listener.warnings, report: await stage.report };
}

/** A whole map to change, with the warnings that it gives, and a way to save it and read it again. */
export async function openWhole(xml) {
  const listener = listening();
  const map = await wxx.readMap(Buffer.from(xml), listener);
  return { map, warnings: listener.warnings, saved: async () => modelOf(await write(map.records())) };
}

export const thingsOf = (map) => [
  ...map.features,
  ...map.extraTerrain,
  ...map.labels,
  ...map.shapes,
  ...map.notes,
];
