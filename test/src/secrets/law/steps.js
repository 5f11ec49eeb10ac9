// The tools and edits that a chain is made of. Each takes a Campaign, changes its map, and tells it what was asked for.
// A step that finds nothing to work on, because an earlier one took it, does nothing.

import { all, edit, modelOf, pack, parse, streamOf, text, write, wxx } from '../../../helpers.js';
import { edited } from './campaign.js';

const featureNamed = (map, word) => map.features.find(({ label }) => label?.text === word);
const noteTitled = (map, word) => map.notes.find(({ title }) => title === word);
const pickFeature = (game, test) =>
  game.pick((entry) => entry.isFeature && game.contains(entry.cells[0]) && test(entry));
const pickPublicFeature = (game) => pickFeature(game, (entry) => !game.isSecret(entry));
const pickHiddenLayer = (game) => game.pick(({ way }) => way === 'hidden layer');

async function through(game, Stage, options) {
  game.xml = await edit(game.xml, new Stage({ ...options, onWarning: game.onWarning }));
}

/** A cell that is in fog, both as the chain has asked and on the map, from which a stale paste may have lifted it. */
async function foggedCell(game) {
  const map = await modelOf(game.xml);
  return game.random.pick(
    game.cells().filter((cell) => game.isFogged(cell) && map.getTile(game.inMap(cell)).gmOnly),
  );
}

async function hide(game, cell) {
  game.setFog(cell, true);
  await through(game, wxx.FogStream, { hide: [game.inMap(cell)] });
}

async function resize(game, { left = 0, top = 0, right = 0, bottom = 0 }) {
  const { column, row, columns, rows } = game.frame;
  if (columns + left + right < 4 || rows + top + bottom < 4) return;
  game.reframe({
    column: column - left,
    row: row - top,
    columns: columns + left + right,
    rows: rows + top + bottom,
  });
  await through(game, wxx.ResizeStream, { left, top, right, bottom, keepNumbers: true, terrain: 'Hills' });
}

function addFeature(game, map, way, cell, { hidden = false, ...fields } = {}) {
  const name = game.addWord(way, {
    hidden,
    cells: [cell],
    layer: fields.mapLayer,
    isName: true,
    isKeyed: true,
    isFeature: true,
  });
  return map.addFeature({ type: 'Building Tower', name, at: game.inMap(cell), ...fields });
}

/** Marks a feature GM-only, which makes its type and its notes secret too. */
function markSecret(game, map, { word }) {
  featureNamed(map, word).isGMOnly = true;
  for (const entry of game.partsOf(word)) entry.hidden = true;
  for (const layer of game.words) layer.mayBeGone ||= layer.isLayer;
}

/** Removes a feature and leaves its notes, as the application may. */
function deleteFeature(game, map, { word }) {
  map.features.splice(map.features.indexOf(featureNamed(map, word)), 1);
  for (const entry of game.partsOf(word)) Object.assign(entry, { hidden: true, mayBeGone: true });
}

/** Either side may be ours, and a conflict may be settled for either. */
async function merge(game, changeOne, changeOther) {
  const base = game.xml;
  const sides = [await edited(base, changeOne), await edited(base, changeOther)];
  if (game.random.chance(0.5)) sides.reverse();
  game.xml = sides[0];
  const [baseRecords, theirs] = [streamOf(await parse(base)), streamOf(await parse(sides[1]))];
  const prefer = game.random.pick([undefined, undefined, 'ours', 'theirs']);
  await through(game, wxx.MergeStream, { base: baseRecords, theirs, prefer });
}

async function repair(game, bytes, backup) {
  const stage = new wxx.RepairStream({
    backup: backup && (await modelOf(backup)),
    onWarning: game.onWarning,
  });
  game.xml = await write(await all([bytes], stage));
}

const cutAt = (xml, mark) => Buffer.from(xml.slice(0, xml.indexOf(mark)));

async function importTable(game, table, between) {
  const csv = (await parse(game.xml, new wxx.CsvWriterStream({ table }))).join('');
  await between();
  const stage = new wxx.TableImportStream({
    onto: streamOf(await parse(game.xml)),
    onWarning: game.onWarning,
  });
  game.xml = await write(await all([Buffer.from(csv)], stage));
}

/** Crops the cells around one, and pastes them back after the map has changed. */
async function pasteStale(game, cell, between) {
  const { column, row } = game.inMap(cell);
  const at = { column: column - (column % 2), row: row - (row % 2) };
  const patch = await modelOf(
    await edit(game.xml, new wxx.ResizeStream({ region: { ...at, columns: 2, rows: 2 } })),
  );
  await between();
  await through(game, wxx.PasteStream, { patch, at, update: true });
}

export const STEPS = {
  async 'fog a place'(game) {
    const place = pickPublicFeature(game);
    if (place) await hide(game, place.cells[0]);
  },

  async 'reveal a place'(game) {
    const cell = pickFeature(game, ({ cells }) => game.isFogged(cells[0]))?.cells[0];
    if (!cell) return;
    game.setFog(cell, false);
    await through(game, wxx.FogStream, { reveal: [game.inMap(cell)] });
  },

  async 'build in the fog, and in the open'(game) {
    const cell = await foggedCell(game);
    const open = game.random.pick(game.cells().filter((other) => !game.isFogged(other)));
    game.xml = await edited(game.xml, (map) => {
      if (cell) addFeature(game, map, 'feature, built in fog', cell);
      if (open) addFeature(game, map, 'feature, built in the open', open);
    });
  },

  grow: (game) =>
    resize(game, { left: game.random.pick([0, 2]), top: game.random.pick([0, 2]), right: 3, bottom: 1 }),
  'crop the fog away': (game) => resize(game, { right: -4 }),
  'crop a corner': (game) => resize(game, { left: -2, bottom: -1 }),

  async 'convert to the other release'(game) {
    const target = game.xml.includes('release="2025"') ? '1.77' : '2.06';
    for (const entry of game.words) entry.mayBeGone ||= entry.isExtra;
    await through(game, wxx.ConvertVersionStream, { target, allowLoss: true });
  },

  async 'store as JSON'(game) {
    const json = await text(await parse(game.xml), new wxx.JsonWriterStream());
    game.xml = await write(await all([json], new wxx.JsonParserStream()));
  },

  async 'replace text'(game) {
    game.xml = await edit(game.xml, new wxx.ReplaceTextStream([['Flour', 'Meal & <meal>']]));
  },

  async 'rename a hidden layer in a text editor'(game) {
    const layer = pickHiddenLayer(game);
    if (!layer) return;
    const name = game.addWord('hidden layer, renamed', { hidden: true, isLayer: true });
    game.xml = game.xml.replace(`<maplayer name="${layer.word}"`, `<maplayer name="${name}"`);
    layer.way = 'lost layer';
  },

  async 'rename a hidden layer in a program'(game) {
    const layer = pickHiddenLayer(game);
    if (!layer) return;
    const name = game.addWord('hidden layer', { hidden: true, isLayer: true });
    game.xml = await edited(game.xml, (map) => {
      map.layers.find((other) => other.name === layer.word).name = name;
    });
    layer.way = 'old name of a layer';
    for (const entry of game.words) if (entry.layer === layer.word) entry.layer = name;
  },

  async 'add to a lost layer'(game) {
    const layer = game.pick(({ way }) => way === 'lost layer');
    if (!layer) return;
    const options = { onWarning: game.onWarning };
    const map = await wxx.readMap(Buffer.from(game.xml), options);
    addFeature(game, map, 'feature, added to a lost layer', game.random.pick(game.cells()), {
      mapLayer: layer.word,
    });
    // Whether the new feature shows is left open. Those that lay there before must not.
    Object.assign(game.words.at(-1), { mayBeGone: true, mayShow: true });
    layer.mayShow = true;
    game.xml = await write([...map.records()]);
  },

  async 'delete a secret feature'(game) {
    const place = pickFeature(game, ({ way }) => way === 'feature, GM-only');
    if (place) game.xml = await edited(game.xml, (map) => deleteFeature(game, map, place));
  },

  repair: (game) => repair(game, pack(game.xml)),

  async 'repair from a backup'(game) {
    await repair(game, cutAt(game.xml, game.random.pick(['</tilerow>', '<labels>', '<notes>'])), game.xml);
  },

  async 'repair from a backup whose secret feature has been deleted since'(game) {
    const backup = game.xml;
    await STEPS['delete a secret feature'](game);
    await repair(game, cutAt(game.xml, '<shapes>'), backup);
  },

  async 'repair a map that has lost its last tiles'(game) {
    const lastColumn = /<tilerow>(?!.*<tilerow>).*<\/tilerow>/s;
    const { column, columns } = game.frame;
    const isLost = (cell) => game.nearest(cell).column === column + columns - 1;
    for (const entry of game.words) entry.mayBeGone ||= entry.cells.some(isLost);
    // Nothing can know of fog that only the lost tiles had.
    if (!game.cells().some((cell) => !isLost(cell) && game.isFogged(cell))) return;
    if (await foggedCell(game))
      await repair(game, Buffer.from(game.xml.replace(lastColumn, '<tilerow>\n</tilerow>')));
  },

  'import tiles that were exported before some fog': (game) =>
    importTable(game, 'tiles', () => STEPS['fog a place'](game)),

  'import places that were exported before one was hidden': (game) =>
    importTable(game, 'places', async () => {
      const place = pickPublicFeature(game);
      if (place) game.xml = await edited(game.xml, (map) => markSecret(game, map, place));
    }),

  async 'paste a region that was cropped before some fog'(game) {
    const cell = pickPublicFeature(game)?.cells[0];
    if (cell) await pasteStale(game, cell, () => hide(game, cell));
  },

  async 'paste a region that was cropped before a place was hidden'(game) {
    const place = pickPublicFeature(game);
    if (!place) return;
    await pasteStale(game, place.cells[0], async () => {
      game.xml = await edited(game.xml, (map) => markSecret(game, map, place));
    });
  },

  async 'paste open land over the fog'(game) {
    const cell = pickFeature(game, ({ cells }) => game.isFogged(cells[0]))?.cells[0];
    if (!cell) return;
    const { orientation } = game;
    const patch = wxx.createMap({ columns: 1, rows: 1, orientation, terrain: 'Hills' });
    for (const entry of game.words) entry.mayBeGone ||= entry.isTerrain;
    await through(game, wxx.PasteStream, { patch, at: game.inMap(cell), allowLoss: true });
  },

  async 'paste the whole map onto a new one'(game) {
    const patch = await modelOf(game.xml);
    const { columns, rows } = game.frame;
    const version = patch.header.version;
    const blank = wxx.createMap({ columns, rows, orientation: game.orientation, terrain: 'Hills', version });
    for (const entry of game.words) entry.mayBeGone ||= entry.cells.some((cell) => !game.contains(cell));
    game.xml = await write([...blank.records()]);
    await through(game, wxx.PasteStream, { patch, at: { column: 0, row: 0 } });
  },

  async 'merge: one lifts fog, and the other builds there'(game) {
    const cell = await foggedCell(game);
    if (!cell) return;
    game.setFog(cell, false);
    await merge(
      game,
      (map) => map.setTile(game.inMap(cell), { gmOnly: false }),
      (map) => addFeature(game, map, 'feature, built in fog during a merge', cell, { hidden: true }),
    );
  },

  async 'merge: one lifts fog, and the other writes under it'(game) {
    const note = game.pick(
      ({ way, hidden, cells }) => way === 'note, alone in fog' && !hidden && game.isFogged(cells[0]),
    );
    if (!note || !game.contains(note.cells[0])) return;
    const word = game.addWord('text, written in fog during a merge', { hidden: true, owner: note.word });
    game.setFog(note.cells[0], false);
    await merge(
      game,
      (map) => map.setTile(game.inMap(note.cells[0]), { gmOnly: false }),
      (map) => {
        const { body } = noteTitled(map, note.word);
        body.text = body.text.replace('</body>', `<p>${word}</p>$&`);
      },
    );
  },

  async 'merge: one renames a secret heading, and the other writes under it'(game) {
    const note = game.pick(({ way, renamed }) => way === 'note, with one section' && !renamed);
    if (!note) return;
    note.renamed = true;
    game.allow(game.partsOf(note.word).filter(({ way }) => way === 'section in a note'));
    // A warning about the heading would not do here: this is to be a conflict.
    const word = game.addWord('text, written under a heading during a merge', { hidden: true });
    const change = (from, to) => (map) => {
      const { body } = noteTitled(map, note.word);
      body.text = body.text.replace(from, to);
    };
    await merge(game, change('Hooks</h2>', 'Rumours</h2>'), change('<h2>Trade', `<p>${word}</p><h2>Trade`));
  },

  async 'merge: one shows a hidden layer, and the other adds to it'(game) {
    const layer = pickHiddenLayer(game);
    if (!layer) return;
    const onIt = game.words.filter((entry) => entry.layer === layer.word);
    game.allow([layer, ...onIt.flatMap(({ word }) => game.partsOf(word))]);
    const cell = game.random.pick(game.cells().filter((other) => !game.isFogged(other)));
    await merge(
      game,
      (map) => {
        map.layers.find(({ name }) => name === layer.word).isVisible = true;
      },
      (map) =>
        addFeature(game, map, 'feature, added to a hidden layer during a merge', cell, {
          hidden: true,
          mapLayer: layer.word,
        }),
    );
  },

  async 'merge: one deletes a secret feature, and the other gives it a note'(game) {
    const place = pickFeature(game, ({ way }) => way === 'feature, GM-only on a layer of its own');
    if (!place) return;
    const title = game.addWord('note, added during a merge', { hidden: true });
    await merge(
      game,
      (map) => deleteFeature(game, map, place),
      (map) => map.addNote({ parent: featureNamed(map, place.word), title, text: 'Gold.' }),
    );
  },

  async 'merge: both rename a secret feature, and the marker of the conflict is deleted'(game) {
    const place = pickFeature(game, ({ way }) => way === 'feature, with an unreadable flag');
    if (!place) return;
    place.mayBeGone = true;
    const rename = (map) => {
      featureNamed(map, place.word).label.text = game.addWord('feature, renamed during a merge', {
        hidden: true,
      });
    };
    await merge(game, rename, rename);
    game.xml = await edited(game.xml, (map) => {
      const marker = featureNamed(map, 'Merge conflict');
      if (marker) map.features.splice(map.features.indexOf(marker), 1);
    });
  },
};
