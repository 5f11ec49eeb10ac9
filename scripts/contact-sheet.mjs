// Draws every built-in terrain and feature, and the pieces of towns and battlemats, for the manual.
// Usage: node scripts/contact-sheet.mjs [FOLDER], after a build.
import { writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { decode, encode } from 'fast-png';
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

/**
 * Encodes a picture with a palette, in about a third of the bytes. Colours join it in order of how many pixels have
 * them. A rare colour does not if one within `tolerance` is there already.
 */
function withPalette({ width, height, data }, tolerance) {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const palette = [];
  const indexes = new Map();
  for (const [pixel, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const rgb = [...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3)];
    const distances = palette.map((other) =>
      Math.max(...other.map((value, at) => Math.abs(value - rgb[at]))),
    );
    const nearest = Math.min(...distances);
    const isNew = palette.length < 256 && (nearest > tolerance || count > 2000);
    indexes.set(pixel, isNew ? palette.push(rgb) - 1 : distances.indexOf(nearest));
  }
  const indexed = Uint8Array.from(pixels, (pixel) => indexes.get(pixel));
  return encode({ width, height, data: indexed, channels: 1, depth: 8, palette }, { zlib: { level: 9 } });
}

async function sheet(file, names, across, draw, { style, tolerance }) {
  const map = createMap({ columns: 2 * across + 1, rows: 2 * Math.ceil(names.length / across) + 1 });
  for (const [index, name] of names.entries()) {
    const cell = { column: 2 * (index % across) + 1, row: 2 * Math.floor(index / across) };
    const { x, y } = map.geometry.cellToPoint(cell);
    draw(map, cell, name);
    map.addLabel({ text: wrapped(name), at: { x, y: y + 270 }, scale: 16 });
  }
  const picture = streamMap(map).pipeThrough(new FullPngRenderStream({ scale: 76, style }));
  const png = decode(await new Response(picture).arrayBuffer());
  await writeFile(`${process.argv[2] ?? 'docs'}/${file}`, withPalette(png, tolerance));
}

const setTerrain = (map, cell, terrain) => map.setTile(cell, { terrain });
await sheet('terrain.png', TERRAIN_NAMES, 12, setTerrain, { tolerance: 12 });
await sheet('terrain-ink.png', TERRAIN_NAMES, 12, setTerrain, { style: 'ink', tolerance: 20 });
await sheet(
  'features.png',
  [...FEATURE_TYPES, ...PLANS],
  14,
  (map, at, type) => map.addFeature({ type, at, scale: 85 }),
  { tolerance: 16 },
);
