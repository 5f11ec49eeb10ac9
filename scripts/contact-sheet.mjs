// Draws every built-in terrain and feature, and the pieces of towns and battlemats, for the manual.
// Usage: node scripts/contact-sheet.mjs [FOLDER], after a build.
import { writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { createMap, FullPngRenderStream, streamMap } from 'wxx-streams';

const { outputFiles } = await build({ entryPoints: ['src/map/schema/built-in-names.ts'], write: false });
const { TERRAIN_NAMES, FEATURE_TYPES } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const PLANS = [
  ...'Castle Cathedral Garrison Gatehouse Graveyard Inn Mansion Market Shrine Walltower House'
    .split(' ')
    .map((name) => `Structure/Medieval ${name}`),
  'Structure/Medieval Town Hall',
  ...'Barrel Bed Bookcase Chair Chest Door Fireplace Fountain Pillar Stairs Table Window'
    .split(' ')
    .map((name) => `Battlemat/${name}`),
];

/** Short lines, so that a name fits under its picture. */
const wrapped = (name) =>
  name
    .replace(/^.*\/(Medieval )?/, '')
    .replace(/(.{1,16})(?: |$)/g, '$1\n')
    .trim();

async function sheet(file, names, across, draw, style) {
  const map = createMap({ columns: 2 * across + 1, rows: 2 * Math.ceil(names.length / across) + 1 });
  for (const [index, name] of names.entries()) {
    const cell = { column: 2 * (index % across) + 1, row: 2 * Math.floor(index / across) };
    const { x, y } = map.geometry.cellToPoint(cell);
    draw(map, cell, name);
    map.addLabel({ text: wrapped(name), at: { x, y: y + 270 }, scale: 16 });
  }
  await writeFile(
    `${process.argv[2] ?? 'docs'}/${file}`,
    streamMap(map).pipeThrough(new FullPngRenderStream({ scale: 76, style })),
  );
}

const setTerrain = (map, cell, terrain) => map.setTile(cell, { terrain });
await sheet('terrain.png', TERRAIN_NAMES, 12, setTerrain);
await sheet('terrain-ink.png', TERRAIN_NAMES, 12, setTerrain, 'ink');
await sheet('features.png', [...FEATURE_TYPES, ...PLANS], 14, (map, at, type) =>
  map.addFeature({ type, at, scale: 85 }),
);
