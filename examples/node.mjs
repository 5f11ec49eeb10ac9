// Lists the named places of a map, with the cell of each, in constant memory.
// Usage: node examples/node.mjs MAP.wxx
import { Geometry } from 'wxx-streams';
import { openMap } from 'wxx-streams/node';

let orientation;
let geometry;
for await (const record of openMap(process.argv[2])) {
  if (record.kind === 'header') orientation = record.hexOrientation;
  if (record.kind === 'tiles') geometry = new Geometry(orientation, record.tilesWide, record.tilesHigh);
  if (record.kind !== 'feature' || !record.label?.text || !record.location) continue;
  const { column, row } = geometry.pointToCell(record.location.x, record.location.y);
  console.log(`${column},${row}\t${JSON.stringify(record.label.text)}`);
}
