// Streams a generated world of any size to a file, one column at a time.
// Usage: node examples/generate-world.mjs COLUMNS ROWS OUTPUT.wxx
import { createMap, streamMap } from 'wxx-streams';
import { saveMap } from 'wxx-streams/node';

const [columns, rows, output] = process.argv.slice(2);
// The tiles of a new map take no memory, so it serves as the frame for any size.
const map = createMap({
  columns: Number(columns),
  rows: Number(rows),
  terrain: 'Water Ocean',
  limits: { maxTiles: Infinity },
});
const bands = Object.entries({
  'Water Ocean': -200,
  'Water Sea': 0,
  'Flat Grassland': 400,
  'Flat Forest Deciduous': 800,
  Hills: 1200,
  Mountains: Infinity,
}).map(([name, top]) => ({ index: map.terrainIndex(name), top }));

const height = (x, y) =>
  Math.round(
    900 * Math.sin(x / 17 + Math.cos(y / 23)) * Math.cos(y / 13) +
      500 * Math.sin((x + 2 * y) / 11) +
      200 * Math.sin(x / 3) * Math.sin(y / 4),
  );

const paint = new TransformStream({
  transform(record, controller) {
    if (record.kind === 'tileColumn') {
      record.elevation = record.elevation.map((_, row) => height(record.column, row));
      record.terrain = record.terrain.map(
        (_, row) => bands.find(({ top }) => record.elevation[row] < top).index,
      );
    }
    controller.enqueue(record);
  },
});

await saveMap(output, streamMap(map).pipeThrough(paint), { fast: true });
