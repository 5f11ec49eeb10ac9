// Shows that time is linear: each shape of map at one and ten times its size, in large and in tiny chunks.
// Usage: npm run bench:scaling
import { JsonParserStream, JsonWriterStream, MapWriterStream, ReadMapStream } from 'wxx-streams';
import { median, printTable } from './measure.mjs';

const map = (body) => `<map version="1.77"><terrainmap>Hills\t0</terrainmap>${body}</map>`;
const COLUMN = `<tilerow>\n${'0\t9\t0\t0\t4\tZ\n'.repeat(500)}</tilerow>`;
const FEATURE = '<feature type="Inn"><location x="1.0" y="2.0"/><label>Caf&#233;</label></feature>\n';

/** Each takes about 6 KB for each unit of its size. */
const SHAPES = {
  'many tiles': (size) => map(`<tiles tilesWide="${size}" tilesHigh="500">${COLUMN.repeat(size)}</tiles>`),
  'many features': (size) => map(`<features>${FEATURE.repeat(75 * size)}</features>`),
  'one huge note': (size) =>
    map(`<notes><note><notetext><![CDATA[${'<p>a ]] é</p>'.repeat(430 * size)}]]></notetext></note></notes>`),
  'one huge attribute': (size) => map(`<maplayer name="${'word > &amp; '.repeat(460 * size)}"/>`),
};

function chunked(whole, length) {
  let at = 0;
  const pull = (controller) => {
    if (at >= whole.length) return controller.close();
    controller.enqueue(whole.slice(at, at + length));
    at += length;
  };
  return new ReadableStream({ pull });
}

const INPUTS = {
  XML: [async (xml) => new TextEncoder().encode(xml), () => new ReadMapStream()],
  JSON: [
    async (xml) => {
      let json = '';
      const records = new Blob([xml]).stream().pipeThrough(new ReadMapStream());
      for await (const text of records.pipeThrough(new JsonWriterStream())) json += text;
      return json;
    },
    () => new JsonParserStream(),
  ],
};

async function milliseconds(input, chunkLength, createReader) {
  const times = [];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    await chunked(input, chunkLength)
      .pipeThrough(createReader())
      .pipeThrough(new MapWriterStream())
      .pipeTo(new WritableStream());
    times.push(performance.now() - start);
  }
  return median(times);
}

const rows = [];
for (const [shape, build] of Object.entries(SHAPES)) {
  for (const [format, [prepare, createReader]] of Object.entries(INPUTS)) {
    const cells = [];
    for (const [chunkLength, size] of [
      [65_536, 200],
      [7, 20],
    ]) {
      const one = await milliseconds(await prepare(build(size)), chunkLength, createReader);
      const ten = await milliseconds(await prepare(build(10 * size)), chunkLength, createReader);
      cells.push(`${one.toFixed(0)} → ${ten.toFixed(0)}`, (ten / one).toFixed(1));
    }
    rows.push([`${shape}, ${format}`, ...cells]);
  }
}
printTable(['Map', '64 KB chunks, ms', 'Ratio', '7-byte chunks, ms', 'Ratio'], rows);
