import { type Codec, eachChunk } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import { plainText } from '../../html/write-text.ts';
import { ChosenLevel, type LevelOptions } from '../../map/context/chosen-level.ts';
import type { MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { type Color, formatColor, HEX_COLOR, RESOURCES } from '../../map/schema/values.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { givenName } from '../../map/things/naming.ts';
import { noteContent } from '../../map/things/note-content.ts';
import type { Things } from '../../map/things/things.ts';
import { geometryOf, ringOf } from './geometries.ts';

/** Without this, GDAL takes the numbers for degrees. Leaflet ignores it, and needs `L.CRS.Simple`. */
const OPENING =
  '{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features":[';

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
  return eachChunk(function* (record) {
    level.see(record);
    if (record.kind === 'header') yield OPENING;
    else if (record.kind === 'tileColumn') {
      if (level.current) yield [...cells(record)].join('');
    } else if (isEndOf(record, 'map')) {
      level.warnOfOthers(options, 'The GeoJSON holds');
      yield '\n]}\n';
    } else if (isPlaced(record) && level.holds(record)) {
      const cell = level.cellOf(record);
      const properties = {
        kind: record.kind,
        ...cell,
        number: cell && context.numbers.format(cell),
        ...propertiesOf(record, level.things, parseHtml),
      };
      const geometry = yield* geometryOf(record, level.geometry);
      yield feature(JSON.stringify(geometry), JSON.stringify(properties));
    }
  });
}
