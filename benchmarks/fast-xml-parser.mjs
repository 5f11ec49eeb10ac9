// The peer for `wxx info`: the usual way to count a map's terrain in Node.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';

const text = new TextDecoder('utf-16be').decode(gunzipSync(readFileSync(process.argv[2])));
const { map } = new XMLParser({ ignoreAttributes: false, parseTagValue: false }).parse(text);
const counts = [];
for (const column of map.tiles.tilerow) {
  for (const line of column.split('\n')) {
    const [terrain] = line.split('\t').map(Number);
    counts[terrain] = (counts[terrain] ?? 0) + 1;
  }
}
console.log(counts);
