import { type Codec, eachChunk } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { plainText } from '../html/write-text.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { isEndOf } from '../map/schema/structure.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { type Color, formatColor, HEX_COLOR, type Point, RESOURCES } from '../map/schema/values.ts';
import type { Geometry } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { noteContent } from '../map/things/note-content.ts';
import { flattened, isFilled, signedArea, subpathsOf } from '../map/things/outline.ts';
import { anchorOf } from '../map/things/placement.ts';
import type { Things } from '../map/things/things.ts';

/** Without this, GDAL takes the numbers for degrees. Leaflet ignores it, and needs `L.CRS.Simple`. */
const OPENING =
  '{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features":[';

/** The map's y grows downwards, and a plane's upwards. */
const position = ({ x, y }: Point): [number, number] => [x, 0 - y];

function ringOf(points: readonly Point[]): [number, number][] {
  const ring = points.map(position);
  if (String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0] as [number, number]);
  return signedArea(points) > 0 ? ring.reverse() : ring;
}

function geometryOf(record: PlacedRecord, geometry: Geometry): object | null {
  const point = anchorOf(record);
  if (record.kind === 'extraTerrain')
    return point ? { type: 'Polygon', coordinates: [ringOf(geometry.corners(point))] } : null;
  const lines = record.kind === 'shape' ? subpathsOf(record).map(flattened) : [];
  if (record.kind !== 'shape' || lines.length === 0)
    return point ? { type: 'Point', coordinates: position(point) } : null;
  const areas =
    (record.type === 'Polygon' || isFilled(record)) && lines.every((line) => signedArea(line) !== 0);
  const [type, parts] = areas
    ? ['Polygon', lines.map((line) => [ringOf(line)])]
    : ['LineString', lines.map((line) => line.map(position))];
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}

function propertiesOf(record: PlacedRecord, things: Things, parseHtml: HtmlParser): object {
  const gmOnly = things.isGmOnly(record);
  const name = givenName(record) || undefined;
  if (record.kind === 'extraTerrain')
    return {
      terrain: record.name,
      elevation: record.elevation,
      layer: things.layerOf(record) ?? '',
      gmOnly,
    };
  if (record.kind === 'note')
    return {
      name: name ?? '',
      parent: record.parent || undefined,
      text: plainText(noteContent(record, parseHtml)),
      gmOnly,
    };
  const shared = { layer: record.mapLayer, gmOnly, tags: record.tags };
  if (record.kind === 'label') return { name: name ?? '', ...shared };
  if (record.kind === 'feature')
    return {
      name,
      type: record.type,
      uuid: isUuid(record.uuid) ? record.uuid : undefined,
      ...shared,
    };
  const hex = (color: Color | null | undefined): string | undefined =>
    color ? `#${HEX_COLOR.format(color).slice(2, 8)}` : undefined;
  return { type: record.type, stroke: hex(record.strokeColor), fill: hex(record.fillColor), ...shared };
}

/** A feature for each cell and each thing of one view level, in the map's own units. Each has a flat set of properties, with its `kind`. */
export function geoJsonWriter(
  options: LevelOptions & WarningOptions,
  parseHtml: HtmlParser,
): Codec<MapRecord, string> {
  const level = new ChosenLevel(options);
  const { context } = level;
  let separator = '\n';
  const feature = (geometry: string, properties: string): string => {
    const text = `${separator}{"type":"Feature","geometry":${geometry},"properties":${properties}}`;
    separator = ',\n';
    return text;
  };
  function* cells(tiles: TileColumnRecord): Generator<string> {
    const { column, terrain, colors } = tiles;
    const { geometry } = level;
    const center = geometry.cellToPoint(0, 0);
    const corners = ringOf(geometry.corners(0, 0).map(({ x, y }) => ({ x: x - center.x, y: y - center.y })));
    let name = '';
    for (let row = 0; row < terrain.length; row++) {
      if (row === 0 || terrain[row] !== terrain[row - 1]) name = JSON.stringify(context.nameOf(terrain[row]));
      const { x, y } = geometry.cellToPoint(column, row);
      let ring = '';
      for (const [dx, dy] of corners) ring += `${ring && ','}[${x + dx},${dy - y}]`;
      const number = JSON.stringify(context.numbers.format({ column, row }));
      let properties = `{"kind":"cell","column":${column},"row":${row},"number":${number},"terrain":${name},"elevation":${tiles.elevation[row]},"icy":${tiles.icy[row] === 1},"gmOnly":${tiles.gmOnly[row] === 1}`;
      for (const resource of RESOURCES) properties += `,"${resource}":${tiles[resource][row]}`;
      if (colors.has(row)) properties += `,"color":"${formatColor(colors.get(row) as Color)}"`;
      yield feature(`{"type":"Polygon","coordinates":[[${ring}]]}`, `${properties}}`);
    }
  }
  return eachChunk((record) => {
    level.see(record);
    if (record.kind === 'header') return [OPENING];
    if (record.kind === 'tileColumn') return level.current ? [[...cells(record)].join('')] : [];
    if (isEndOf(record, 'map')) {
      level.warnOfOthers(options, 'The GeoJSON holds');
      return ['\n]}\n'];
    }
    if (!isPlaced(record) || !level.holds(record)) return [];
    const cell = level.cellOf(record);
    const properties = {
      kind: record.kind,
      ...cell,
      number: cell && context.numbers.format(cell),
      ...propertiesOf(record, level.things, parseHtml),
    };
    return [feature(JSON.stringify(geometryOf(record, level.geometry)), JSON.stringify(properties))];
  });
}
