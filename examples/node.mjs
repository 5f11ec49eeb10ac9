// Lists the named places of a map, with the cell of each, in constant memory.
// Usage: node examples/node.mjs MAP.wxx
import { createReadStream } from 'node:fs';
import { Geometry, ReadMapStream } from 'wxx-streams';

let orientation;
let geometry;
for await (const record of ReadableStream.from(createReadStream(process.argv[2])).pipeThrough(
  new ReadMapStream(),
)) {
  if (record.kind === 'header') orientation = record.hexOrientation;
  if (record.kind === 'tiles') geometry = new Geometry(orientation, record.tilesWide, record.tilesHigh);
  if (record.kind !== 'feature' || !record.label?.text || !record.location) continue;
  const { column, row } = geometry.pointToCell(record.location.x, record.location.y);
  console.log(`${column},${row}\t${JSON.stringify(record.label.text)}`);
}
