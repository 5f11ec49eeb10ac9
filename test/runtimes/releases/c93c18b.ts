// What this release added to the one before.
import assert from 'node:assert/strict';
import * as wxx from 'wxx-streams';
import { openMap, saveMap, saveVault } from 'wxx-streams/node';

export type Types = [
  [wxx.EditHandlers, wxx.EditOptions, wxx.EditedMap, wxx.EditedTile],
  [wxx.MergeChange, wxx.MergeConflict, wxx.MergeOptions, wxx.MergeReport],
  [wxx.NewExtraTerrain, wxx.OpenMapOptions, wxx.PasteStreamOptions, wxx.PdfOptions],
  [wxx.Progress, wxx.SaveMapOptions, wxx.TableOptions, wxx.TileChanges],
  [wxx.Journal, wxx.TextReplacements, wxx.NamedRegion<wxx.ResizeOptions>],
];
export const code: wxx.WxxErrorCode = 'CANNOT_MERGE';
export const papers: wxx.PdfOptions['paper'][] = ['A3', 'A4', 'Letter', 'Tabloid'];

const island = (): ReadableStream<wxx.MapRecord> => openMap('island.wxx');
const renamed = (name: string): ReadableStream<wxx.MapRecord> =>
  island().pipeThrough(new wxx.ReplaceTextStream([['Oxlea', name]]));

async function collect<T>(stream: ReadableStream<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of stream) items.push(item);
  return items;
}

// EditStream
const edit = new wxx.EditStream(
  {
    tile(tile, map) {
      if (wxx.sameName(tile.terrain, 'Flat Swamp')) tile.terrain = 'Flat Farmland';
      if (tile.column === 1 && tile.row === 2)
        map.addFeature({ type: 'Resource Mines', name: 'Pit', at: tile });
    },
    feature(feature, map) {
      if (map.hexNumber(map.cellOf(feature)) === '011.007') map.remove(feature);
    },
  },
  { terrains: ['Flat Farmland'], layers: [] },
);
const edited = await wxx.readMap(island().pipeThrough(edit));
assert(edited instanceof wxx.WxxMap);
assert.deepEqual(edited.findCell('Pit'), { column: 1, row: 2 });
assert.deepEqual(edited.at('011.007').features, []);
assert.equal(edited.getTile(12, 11).terrain, 'Classic/Flat Farmland');
const holding = new wxx.EditStream(
  { header: (_, map) => map.setTile(map.findCell('Oxlea'), { elevation: 7 }) },
  { hold: true },
);
assert.equal((await wxx.readMap(island().pipeThrough(holding))).getTile(11, 7).elevation, 7);

// A whole map
const map = await wxx.readMap(island());
const tower = map.addFeature({ type: 'Building Tower', name: 'Fen Watch', at: '013.010' });
map.addNote({
  parent: tower,
  title: 'Cellar',
  body: { text: '<p>It floods.</p><h2>Hooks</h2><p>A drowned king.</p>' },
});
map.move(tower, { column: 12, row: 10 });
assert.equal(map.at('012.010').notes[0]?.title, 'Cellar');
assert.deepEqual([map.isSecret(tower), map.layerOf(tower)], [false, 'Features']);
assert.equal(map.cellsOf(map.addShape({ through: ['011.007', '011.009'] })).length, 3);
assert.equal([...map.cells()].length, 26 * 15);
const units: wxx.Progress['unit'][] = [];
await saveMap('tower.wxx', map, {
  onProgress: ({ unit }) => units.push(unit),
  signal: new AbortController().signal,
});
assert(units.length > 0);

// Secrets
const player = new wxx.PlayerStream({ keepNotes: true, secretHeadings: ['Hooks'] });
const key = (await collect(openMap('tower.wxx').pipeThrough(player).pipeThrough(new wxx.KeyStream()))).join(
  '',
);
assert(key.includes('It floods') && !key.includes('drowned king'));
assert(Array.isArray((await player.report).doubts));
const fog = new wxx.FogStream({ hide: ['all'], journals: [{ text: 'Oxlea # the start', name: 'journal' }] });
await collect(island().pipeThrough(fog));
assert.equal((await fog.report).fogged, 26 * 15 - 1);
const vault = (): ReadableStream<wxx.VaultFile> =>
  island().pipeThrough(new wxx.PlayerStream()).pipeThrough(new wxx.VaultStream());
await saveVault('for-players', vault(), { player: true });
await assert.rejects(saveVault('for-players', vault()), { code: 'INVALID_ARGUMENT' });

// Merge
const merge = new wxx.MergeStream({ base: island(), theirs: renamed('Oxton') });
const merged = await wxx.readMap(renamed('Oxford').pipeThrough(merge));
const { conflicts } = await merge.report;
assert.deepEqual(
  conflicts.map(({ cell }) => cell),
  [{ column: 11, row: 7 }],
);
assert(merged.layers.some(({ name }) => name === 'Merge conflicts'));
const again = { base: island(), ours: renamed('Oxford'), theirs: renamed('Oxton') };
const settled = new wxx.MergeStream({ base: island(), theirs: renamed('Oxton'), prefer: 'theirs', again });
assert.deepEqual((await wxx.readMap(renamed('Oxford').pipeThrough(settled))).findCell('Oxton'), {
  column: 11,
  row: 7,
});

// Paste
const patch = await wxx.readMap(
  renamed('Oxhall').pipeThrough(new wxx.ResizeStream({ region: '010.006..012.008' })),
);
const paste = new wxx.PasteStream({ patch, at: '010.006', update: true });
const pasted = await wxx.readMap(island().pipeThrough(paste));
assert.deepEqual(
  pasted.at('11,7').features.map(({ label }) => label?.text),
  ['Oxhall'],
);
assert.equal((await paste.report).replaced?.feature, patch.features.length);

// Pictures
const [start] = await collect(island().pipeThrough(new wxx.PdfRenderStream({ paper: 'A3', style: 'ink' })));
assert.equal(new TextDecoder().decode(start?.subarray(0, 4)), '%PDF');
