// Writes synthetic maps without using the code under test. At 1920 x 1080, a world is about as large, and
// compresses about as well, as a generated one that Worldographer saved. With `places`, it is a campaign.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { campaignXml } from './campaign.mjs';

const TERRAIN = [
  'Water Ocean',
  'Water Sea',
  'Flat Grassland',
  'Flat Farmland',
  'Flat Forest Deciduous',
  'Flat Swamp',
  'Flat Desert Sandy',
  'Hills',
  'Hills Forest Mixed',
  'Mountains',
];
const RESOURCE_RANGES = [60, 20, 50, 4, 60, 10, 20];
const SEA_LEVEL = 0.27;
const FEATURES = 1000;

function seededRandom(seed) {
  let state = seed;
  return (range) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state / 2 ** 32) * range;
  };
}

function* worldXml(columns, rows, places) {
  const random = seededRandom(2025);
  const below = (range) => Math.floor(random(range));
  const tile = (column, row) => {
    const [x, y] = places ? [8 * column, 8 * row] : [column, row];
    const height = Math.sin(x / 61) * Math.cos(y / 47) + Math.sin((x + y) / 23) / 2;
    if (height < SEA_LEVEL) return `${height > 0.1 ? 1 : 0}\t-3\t0\t0\t${30 + below(30)}\tZ\n`;
    const terrain = Math.min(9, 2 + Math.floor(6 * (height - SEA_LEVEL) + random(1.5)));
    return `${terrain}\t${500 * (terrain - 1)}\t0\t0\t${RESOURCE_RANGES.map(below).join('\t')}\n`;
  };
  yield `\ufeff<?xml version='1.1' encoding='utf-16'?>
<map type="WORLD" release="2025" version="2.06" schema="1.06" hexOrientation="COLUMNS" mapProjection="FLAT">
<terrainmap>${TERRAIN.map((name, index) => `Classic/${name}\t${index}`).join('\t')}</terrainmap>
<maplayer name="Features" isVisible="true"/>
<tiles viewLevel="WORLD" tilesWide="${columns}" tilesHigh="${rows}">\n`;
  for (let column = 0; column < columns; column++) {
    yield `<tilerow>\n${Array.from({ length: rows }, (_, row) => tile(column, row)).join('')}</tilerow>\n`;
  }
  if (places) return yield* campaignXml(columns, rows, places, random);
  yield '</tiles>\n<features>\n';
  for (let number = 0; number < FEATURES; number++) {
    const column = below(columns);
    const place = `viewLevel="WORLD" x="${150 + 225 * column}.0" y="${150 + 300 * below(rows) + 150 * (column % 2)}.0"`;
    const traits = 'mapLayer="Features" isGMOnly="false"';
    yield `<feature type="Classic/Settlement City" uuid="city-${number}" ${traits}><location ${place} />`;
    yield `<label  ${traits}><location ${place} scale="25.0" />Køb ${number} 🏰</label>\n</feature>\n`;
  }
  yield '</features>\n<labels>\n</labels>\n<shapes>\n</shapes>\n<notes>\n</notes>\n</map>';
}

export async function writeLargeMap(path, columns, rows, places = 0) {
  function* bytes() {
    for (const text of worldXml(columns, rows, places)) yield Buffer.from(text, 'utf16le').swap16();
  }
  await pipeline(bytes(), createGzip(), createWriteStream(path));
}
