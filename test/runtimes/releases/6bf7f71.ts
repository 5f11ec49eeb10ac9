// What this release added to the one before.
import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as wxx from 'wxx-streams';
import { openMap, saveMap, saveVault, type VaultReport } from 'wxx-streams/node';
import { FullPngRenderStream } from 'wxx-streams/png';
import { handleWxxRequest } from 'wxx-streams/service-worker';

export type Types = [
  [wxx.BlurRecord, wxx.CellArguments, wxx.EndRecord, wxx.ExtraTerrain],
  [wxx.ExtraTerrainLayerRecord, wxx.Feature, wxx.FeatureLabel, wxx.FeatureType],
  [wxx.Grid, wxx.HeaderRecord, wxx.Label, wxx.LabelStyle],
  [wxx.Layer, wxx.Location, wxx.Lore, wxx.LoreEntry],
  [wxx.MapKey, wxx.Note, wxx.NoteTable, wxx.Resources],
  [wxx.SectionName, wxx.SectionRecord, wxx.Shape, wxx.ShapePoint],
  [wxx.ShapeStyle, wxx.Source, wxx.TerrainEntry, wxx.TerrainTableRecord],
  [wxx.TileArrays, wxx.TileColumnRecord, wxx.TilesRecord, wxx.UnknownChild],
  [wxx.UnknownContent, wxx.UnknownRecord, wxx.CellContents, wxx.NewFeature],
  [wxx.NewLabel, wxx.NewNote, wxx.NewShape, wxx.Place],
  [wxx.Thing, wxx.TabletopSettings, wxx.Area, wxx.AtlasOptions],
  [wxx.CellName, wxx.CsvWriterOptions, wxx.DetectedEncoding, wxx.EngineOptions],
  [wxx.FindOptions, wxx.FogReport, wxx.FogStreamOptions, wxx.Found],
  [wxx.GeoJsonOptions, wxx.HeightOptions, wxx.Hex, wxx.HexOptions],
  [wxx.HexThing, wxx.ImportOptions, wxx.ImportReport, wxx.KeyOptions],
  [wxx.LevelOptions, wxx.LimitOptions, wxx.MapFamily, wxx.MapInfoOptions],
  [wxx.MapSource, wxx.ParserOptions, wxx.PasteReport, wxx.PlayerDecision],
  [wxx.PlayerOptions, wxx.PlayerReport, wxx.RenderOptions, wxx.RepairReport],
  [wxx.ReplaceReport, wxx.ResizeReport, wxx.TerrainName, wxx.TerrainReplacements],
  [wxx.UnicodeEncoding, wxx.ValidateOptions, wxx.VaultFile, wxx.WarningCode],
  [wxx.WarningOptions, wxx.XmlDeclaration, wxx.XmlVersion],
];
export const codes: wxx.WxxErrorCode[] = ['INVALID_TABLE', 'INVALID_IMAGE', 'CANCELLED'];
export const warningCodes: wxx.Problem['code'][] = [
  'MISSING_LAYER',
  'MISSING_PARENT',
  'MISSING_TILES',
  'REPEATED_UUID',
  'REPEATED_TERRAIN',
  'UNKNOWN_VERSION',
  'MISPLACED_SECTION',
  'REPEATED_SECTION',
  'UNKNOWN_ORIENTATION',
  'UNKNOWN_VIEW_LEVEL',
  'REPEATED_NOTE_KEY',
  'WRONG_NOTE_KEY',
  'MISSING_PLACE',
  'OUT_OF_RANGE',
  'SURROGATE_REFERENCES',
];

/** Compiles only while each of these fields can be read, and written, as a `Value`. */
function hasFields<Owner, Value>() {
  type Same<Field extends keyof Owner> = [Owner[Field], Value] extends [Value | undefined, Owner[Field]]
    ? Field
    : never;
  return (..._: { [Field in keyof Owner]-?: Same<Field> }[keyof Owner][]): void => {};
}
hasFields<wxx.HeaderRecord, string>()(
  'type',
  'release',
  'version',
  'schema',
  'lastViewLevel',
  'traceImageFileName',
  'hexOrientation',
  'mapProjection',
);
hasFields<wxx.HeaderRecord, number>()(
  'continentFactor',
  'kingdomFactor',
  'provinceFactor',
  'worldToContinentHOffset',
  'continentToKingdomHOffset',
  'kingdomToProvinceHOffset',
  'worldToContinentVOffset',
  'continentToKingdomVOffset',
  'kingdomToProvinceVOffset',
  'hScrollbarPos',
  'vScrollbarPos',
  'traceOpacity',
  'traceWidth',
  'traceHeight',
  'traceTopLeftX',
  'traceTopLeftY',
  'hexWidth',
  'hexHeight',
  'triangleSize',
);
hasFields<wxx.HeaderRecord, boolean>()(
  'showNotes',
  'showGMOnly',
  'showGMOnlyGlow',
  'showFeatureLabels',
  'showGrid',
  'showGridNumbers',
  'showShadows',
);
hasFields<wxx.Grid, number>()(
  'numberFirstCol',
  'numberFirstRow',
  'width0',
  'width1',
  'width2',
  'width3',
  'width4',
  'gridOffsetContinentKingdomX',
  'gridOffsetContinentKingdomY',
  'gridOffsetWorldContinentX',
  'gridOffsetWorldContinentY',
  'gridOffsetWorldKingdomX',
  'gridOffsetWorldKingdomY',
  'gridSquare',
  'gridSquareHeight',
  'gridSquareWidth',
  'gridOffsetX',
  'gridOffsetY',
  'numberSize',
);
hasFields<wxx.Grid, wxx.Color>()('color0', 'color1', 'color2', 'color3', 'color4', 'numberColor');
hasFields<wxx.Grid, string>()(
  'numberFont',
  'numberStyle',
  'numberPosition',
  'numberSeparator',
  'numberZPlacement',
);
hasFields<wxx.BlurRecord, boolean>()('blur');
hasFields<wxx.BlurRecord, number>()('topBleed', 'bottomBleed', 'randomness', 'blurStart', 'blurEnd');
hasFields<wxx.Layer, number>()('opacity');
hasFields<wxx.Layer, string>()('name');
hasFields<wxx.Layer, boolean>()('isVisible');
hasFields<wxx.TilesRecord, string>()('viewLevel');
hasFields<wxx.TilesRecord, number>()('tilesWide', 'tilesHigh');
hasFields<wxx.MapKey, number>()(
  'positionx',
  'positiony',
  'height',
  'backgroundopacity',
  'titleScale',
  'scaleScale',
  'entryScale',
);
hasFields<wxx.MapKey, string>()(
  'viewlevel',
  'titleText',
  'titleFontFace',
  'scaleText',
  'scaleFontFace',
  'entryFontFace',
);
hasFields<wxx.MapKey, wxx.Color | null>()(
  'backgroundcolor',
  'titleFontColor',
  'scaleFontColor',
  'entryFontColor',
);
hasFields<wxx.MapKey, boolean>()(
  'titleFontBold',
  'titleFontItalic',
  'scaleFontBold',
  'scaleFontItalic',
  'entryFontBold',
  'entryFontItalic',
);
hasFields<wxx.Feature, string>()('uuid', 'mapLayer', 'tags');
hasFields<wxx.Feature, number>()('rotate', 'scale', 'scaleHt', 'labelDistance');
hasFields<wxx.Feature, boolean>()(
  'isPlaceFreely',
  'isFillHexBottom',
  'isHideTerrainIcon',
  'isWorld',
  'isContinent',
  'isKingdom',
  'isProvince',
  'isFlipHorizontal',
  'isFlipVertical',
  'isGMOnly',
);
hasFields<wxx.Feature, wxx.Color | null>()('color', 'ringColor');
hasFields<wxx.FeatureLabel, string>()('text', 'style', 'tags', 'mapLayer', 'fontFace');
hasFields<wxx.FeatureLabel, wxx.Color | null>()(
  'backgroundColor',
  'color',
  'outlineColor',
  'dropShadowColor',
);
hasFields<wxx.FeatureLabel, number>()(
  'outlineSize',
  'rotate',
  'lineSpacing',
  'dropShadowRadius',
  'dropShadowSpread',
);
hasFields<wxx.FeatureLabel, boolean>()(
  'isGMOnly',
  'isWorld',
  'isContinent',
  'isKingdom',
  'isProvince',
  'isBold',
  'isItalic',
);
hasFields<wxx.Location, string>()('viewLevel');
hasFields<wxx.Location, number>()('x', 'y', 'scale');
hasFields<wxx.ExtraTerrain, number>()('elevation');
hasFields<wxx.ExtraTerrain, boolean>()('icy', 'gmOnly');
hasFields<wxx.ExtraTerrain, wxx.Color | null>()('bgColor');
hasFields<wxx.Shape, number>()(
  'strokeWidth',
  'opacity',
  'dsSpread',
  'dsRadius',
  'dsOffsetX',
  'dsOffsetY',
  'insChoke',
  'insRadius',
  'insOffsetX',
  'insOffsetY',
  'bbWidth',
  'bbHeight',
  'bbIterations',
  'extraLineDistance',
  'extraLineLength',
  'extraLineWidth',
  'extraLineSeparation',
);
hasFields<wxx.Shape, string>()(
  'strokeTexture',
  'fillTexture',
  'currentShapeViewLevel',
  'mapLayer',
  'strokeType',
  'highestViewLevel',
  'lineCap',
  'lineJoin',
  'fillRule',
  'tags',
  'creationType',
);
hasFields<wxx.Shape, wxx.Color | null>()('fillColor', 'strokeColor', 'dsColor', 'insColor');
hasFields<wxx.Shape, boolean>()(
  'isWorld',
  'isContinent',
  'isKingdom',
  'isProvince',
  'isCurve',
  'isGMOnly',
  'isSnapVertices',
  'isMatchTileBorders',
  'isDropShadow',
  'isInnerShadow',
  'isBoxBlur',
);
hasFields<wxx.ShapePoint, number>()('x', 'y', 'cx1', 'cy1', 'cx2', 'cy2');
hasFields<wxx.Note, string>()('key', 'parent', 'title', 'originalViewLevel', 'viewLevel', 'filename');
hasFields<wxx.Note, boolean>()('isGMOnly', 'isWorld', 'isContinent', 'isKingdom', 'isProvince');
hasFields<wxx.Note, number>()('x', 'y');
hasFields<wxx.Note, wxx.Color | null>()('color');
hasFields<wxx.NoteTable, string>()(
  'key',
  'headingA',
  'headingB',
  'headingC',
  'headingD',
  'headingE',
  'headingF',
  'headingG',
  'headingH',
);
hasFields<wxx.LoreEntry, string>()(
  'text',
  'uuid',
  'type',
  'title',
  'rulers',
  'government',
  'cultures',
  'language',
  'religionType',
  'culture',
  'holySymbol',
  'domains',
);
hasFields<wxx.LoreEntry, boolean>()('isGMOnly');
hasFields<wxx.LabelStyle, number>()(
  'scale',
  'outlineSize',
  'dropShadowRadius',
  'dropShadowSpread',
  'lineSpacing',
);
hasFields<wxx.LabelStyle, string>()('name', 'fontFace');
hasFields<wxx.LabelStyle, boolean>()('isBold', 'isItalic');
hasFields<wxx.LabelStyle, wxx.Color | null>()('color', 'backgroundColor', 'outlineColor', 'dropShadowColor');
hasFields<wxx.ShapeStyle, number>()(
  'strokeWidth',
  'opacity',
  'dsSpread',
  'dsRadius',
  'dsOffsetX',
  'dsOffsetY',
  'insChoke',
  'insRadius',
  'insOffsetX',
  'insOffsetY',
  'bbWidth',
  'bbHeight',
  'bbIterations',
);
hasFields<wxx.ShapeStyle, string>()(
  'fillTexture',
  'strokeTexture',
  'lineCap',
  'lineJoin',
  'name',
  'strokeType',
  'tags',
);
hasFields<wxx.ShapeStyle, wxx.Color | null>()('strokePaint', 'fillPaint', 'dscolor', 'insColor');
hasFields<wxx.ShapeStyle, boolean>()('isFractal', 'snapVertices', 'dropShadow', 'innerShadow', 'boxBlur');

const file = new Uint8Array(readFileSync('island.wxx'));
const onWarning = (message: string): void => assert.doesNotMatch(message, /no option/);
const level = 'WORLD';
const records = () => openMap('island.wxx', { engine: 'zlib', limits: { maxTiles: 999 }, onWarning });
const bytes = (data: string | Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array> =>
  new Blob([data]).stream();
const edited = (stage: TransformStream<wxx.MapRecord, wxx.MapRecord>) =>
  wxx.readMap(records().pipeThrough(stage));

async function all<T>(stream: ReadableStream<T>): Promise<T[]> {
  const chunks: T[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

const through = <T>(stage: TransformStream<wxx.MapRecord, T>) => all(records().pipeThrough(stage));
const textOf = async (stage: TransformStream<wxx.MapRecord, string>) => (await through(stage)).join('');

// Files
const map = await wxx.readMap(createReadStream('island.wxx'));
await saveMap('copy.json', map, { onWarning });
await saveMap(pathToFileURL('copy.ndjson'), map.records());
await saveMap('copy.xml', openMap(pathToFileURL('copy.json')));
await saveMap('copy.wxx', records(), { fast: false });
assert.deepEqual(new Uint8Array(readFileSync('copy.wxx')), file);
for (const from of [openMap('copy.xml'), openMap('copy.ndjson'), map.records()])
  assert.equal((await wxx.readMap(from)).features.length, 9);
assert(new wxx.GzipStream({ onWarning }) instanceof TransformStream);
assert.equal(
  (await new Response(records().pipeThrough(new wxx.WriteMapStream({ onWarning }))).arrayBuffer()).byteLength,
  file.length,
);
assert.match(
  (await all(bytes(' <map/>').pipeThrough(new wxx.DecodeWxxStream({ verbatim: true, onWarning })))).join(''),
  /^ <map/,
);
assert.match(await textOf(new wxx.XmlWriterStream({ onWarning })), /encoding='utf-8'/);
assert.match(await textOf(new wxx.MapWriterStream({ onWarning })), /<\/map>/);

// Geometry
const { geometry } = map;
const cell: wxx.Cell = { column: 9, row: 9 };
const centre: wxx.Point = geometry.cellToPoint(cell);
assert.deepEqual(
  [geometry.pointToCell(centre), geometry.contains(cell), geometry.contains(centre)],
  [cell, true, true],
);
assert.deepEqual(
  [geometry.offsetTo(cell), geometry.neighbors(cell)],
  [geometry.offsetTo(9, 9), geometry.neighbors(9, 9)],
);
assert.deepEqual(
  [
    geometry.corners(cell).length,
    geometry.corners(9, 9).length,
    geometry.distance(cell, { column: 9, row: 6 }),
  ],
  [6, 6, 3],
);
assert.deepEqual(
  [geometry.line(centre, { column: 9, row: 6 }), geometry.ring(cell, 2), geometry.within(cell, 1)].map(
    (cells) => cells.length,
  ),
  [4, 12, 7],
);
const either = (...place: [cell: wxx.Cell | wxx.Point] | [column: number, row: number]) => [
  map.getTile(...place),
  map.hexNumber(...place),
  geometry.contains(...place),
];
assert.deepEqual(either(cell), either(9, 9));
assert.equal(geometry.neighbors(cell).map((each) => map.getTile(each)).length, 6);

// A whole map
map.setTile(cell, { elevation: 12 });
assert.deepEqual(
  [map.getTile(centre).elevation, map.hexNumber(cell), map.grid.numberOrder],
  [12, '009.009', 'COL_ROW'],
);
assert.deepEqual(
  [map.findCell('Highmarket'), map.findCell('009.009'), map.findCell('9,9'), map.findCell(cell)],
  [cell, cell, cell, cell],
);
const here = map.at('Highmarket');
assert.deepEqual(
  [here.column, here.row, here.number, here.tile.elevation, here.features[0]?.label?.text],
  [9, 9, '009.009', 12, 'Highmarket'],
);
assert([here.labels, here.shapes, here.notes].every(Array.isArray));
const inn: wxx.Feature = map.addFeature({
  type: 'Building Waystation',
  at: '010.009',
  name: 'The Inn',
  isGMOnly: true,
});
const label: wxx.Label = map.addLabel({ text: 'Far Water', at: { x: 150, y: 150 }, scale: 30 });
const road: wxx.Shape = map.addShape({
  through: ['Highmarket', 'The Inn', { column: 11, row: 9 }],
  strokeWidth: 0.1,
});
const note: wxx.Note = map.addNote({ parent: inn, title: 'Rooms', text: 'Two are free.' });
map.addNote({ at: cell, title: 'Loose', text: 'No parent.' });
assert.deepEqual([road.points?.length, note.parent, map.cellOf(label)], [3, inn.uuid, { column: 0, row: 0 }]);
map.move(inn, { column: 12, row: 9 });
assert.deepEqual(
  [map.cellOf(inn), map.cellOf(note)],
  [
    { column: 12, row: 9 },
    { column: 12, row: 9 },
  ],
);
assert.equal((await wxx.readMap(await wxx.writeMap(map))).notes.length, 4);
assert.equal(map.remove(inn).length, 2);
assert.equal(
  wxx.createMap({ columns: 2, rows: 2, terrain: 'Hills', onWarning }).getTile(0, 0).terrain,
  'Classic/Hills',
);

// Edits
const fog = new wxx.FogStream({
  hide: ['all'],
  reveal: ['Oxlea', { column: 0, row: 0, columns: 2, rows: 2 }, [cell, 'Reedby']],
  radius: 0,
  level,
  preview: records(),
  onWarning,
});
const fogged = await edited(fog);
assert.deepEqual([fogged.getTile(cell).gmOnly, fogged.getTile(25, 0).gmOnly], [false, true]);
const report = await fog.report;
assert(report.hidden > 300 && report.fogged > 300 && report.revealed >= 0);
const actions = new Set<'removed' | 'cut' | 'kept'>();
const keeping = {
  keepNotes: true,
  keepLore: true,
  keepFogged: true,
  keepTags: true,
  markFog: true,
  onWarning,
};
await edited(
  new wxx.PlayerStream({
    ...keeping,
    onDecision: ({ action, subject, reason }) => void (subject + (reason ?? '') && actions.add(action)),
  }),
);
assert(actions.has('removed'));
const cropped = await edited(
  new wxx.ResizeStream({ region: { column: 8, row: 8, columns: 4, rows: 3 }, keepNumbers: true, onWarning }),
);
assert.deepEqual([cropped.columns, cropped.hexNumber(1, 1)], [4, '009.009']);
assert.equal(
  (await edited(new wxx.ResizeStream({ right: 1, terrain: 'Hills' }))).getTile(26, 0).terrain,
  'Classic/Hills',
);
const repair = new wxx.RepairStream({ backup: await wxx.readMap(file), onWarning });
assert.equal((await wxx.readMap(bytes(file.slice(0, 3000)).pipeThrough(repair))).features.length, 9);
assert((await repair.report).restored.length > 0 && (await repair.report).summary.length > 0);

// The hexcrawl
const found = (await through(new wxx.FindStream('highmarket', { level, onWarning }))).find(
  ({ kind }) => kind === 'feature',
);
assert.deepEqual([found?.name, found?.column, found?.row, found?.number], ['Highmarket', 9, 9, '009.009']);
const [hex] = await through(new wxx.HexStream('Highmarket', { level, preview: records(), onWarning }));
assert.deepEqual(
  [
    hex?.number,
    hex?.features[0]?.name,
    hex?.features[0]?.gmOnly,
    hex?.features[0]?.layer,
    typeof hex?.tile.terrain,
  ],
  ['009.009', 'Highmarket', false, 'Features', 'string'],
);
assert(
  [hex?.extraTerrain, hex?.labels, hex?.shapes, hex?.notes.map(({ title, text }) => title + text)].every(
    Array.isArray,
  ),
);
assert.match(await textOf(new wxx.KeyStream({ title: 'Mine', level, onWarning })), /^# Mine\n.*Highmarket/s);
assert(
  (await through(new wxx.VaultStream())).some(
    ({ path, text }) => path.endsWith('.md') && text.includes('Highmarket'),
  ),
);
const vault: VaultReport = await saveVault(
  'vault',
  records().pipeThrough(new wxx.VaultStream({ title: 'Mine', level, onWarning })),
);
assert.deepEqual([vault.written > 5, vault.removed, vault.kept], [true, 0, []]);
const region: wxx.Region = { column: 8, row: 8, columns: 4, rows: 4 };
assert.match(
  await textOf(new wxx.AtlasStream({ title: 'Mine', region, fog: true, level, onWarning })),
  /<title>Mine/,
);
const [info] = await through(new wxx.MapInfoStream({ level, onWarning }));
assert.deepEqual([info?.viewLevel, info?.gmOnly.features], ['WORLD', 1]);
const shifted = records().pipeThrough(new wxx.ResizeStream({ left: 2 }));
assert(
  (await all(shifted.pipeThrough(new wxx.DiffStream(records())))).some(({ shift }) => shift?.column === 2),
);

// Data, out and in
assert.equal(
  JSON.parse(await textOf(new wxx.GeoJsonWriterStream({ level, onWarning }))).type,
  'FeatureCollection',
);
assert.match(await textOf(new wxx.CsvWriterStream({ table: 'notes', level, onWarning })), /title/);
const places = await textOf(new wxx.CsvWriterStream({ table: 'places' }));
const renaming = new wxx.TableImportStream({ onto: records(), onWarning });
assert.equal(
  (await wxx.readMap(bytes(places.replace('Highmarket', 'Lowmarket')).pipeThrough(renaming))).features[0]
    ?.label?.text,
  'Lowmarket',
);
const { kind, added, changed } = await renaming.report;
assert.deepEqual([kind, Object.keys(added).length, Object.keys(changed).length], ['places', 0, 1]);
const tiles = new wxx.ImportStream({
  orientation: 'SQUARE',
  version: '1.77',
  limits: { maxTiles: 999 },
  onWarning,
});
const imported = await wxx.readMap(
  bytes(await textOf(new wxx.CsvWriterStream({ table: 'tiles' }))).pipeThrough(tiles),
);
assert.deepEqual(
  [
    imported.geometry.orientation,
    (await tiles.report).columns,
    (await tiles.report).rows,
    (await tiles.report).tiles,
  ],
  ['SQUARE', 26, 15, 390],
);
const bad: unknown = await all(
  bytes('column,row,terrain\nx,0,Hills\n').pipeThrough(new wxx.TableImportStream()),
).catch((error: unknown) => error);
assert(bad instanceof wxx.TableError && bad instanceof wxx.WxxError);
assert.deepEqual([bad.code, bad.rows[0]?.line, typeof bad.rows[0]?.reason], ['INVALID_TABLE', 2, 'string']);
assert.equal(new wxx.TableError('Mine', [{ line: 1, reason: 'Mine' }]).rows.length, 1);

// Pictures
const flat = new Uint8Array(
  Buffer.concat(await through(new wxx.PngRenderStream({ fog: true, level, onWarning }))),
);
assert.equal(
  (
    await wxx.readMap(
      bytes(flat).pipeThrough(new wxx.HeightMapImportStream({ columns: 12, seaLevel: 0.4, onWarning })),
    )
  ).columns,
  12,
);
const drawing: wxx.SvgOptions = {
  region,
  level,
  fog: true,
  numbers: true,
  scale: 40,
  tabletop: true,
  onWarning,
};
const sizes: number[] = [];
assert.match(
  await textOf(
    new wxx.SvgRenderStream({
      ...drawing,
      onTabletop: ({ width, height, foundry, owlbearRodeo, roll20 }) =>
        sizes.push(width, height, foundry.size, owlbearRodeo.size, roll20.width),
    }),
  ),
  /009\.009/,
);
assert(sizes.length === 5 && sizes.every((size) => size > 0));
assert.equal(Buffer.concat(await through(new FullPngRenderStream(drawing))).readUInt32BE(16), sizes[0]);

// Routes
for (const query of [
  'as=geojson&level=WORLD',
  'as=csv&table=places',
  'as=svg&numbers&tabletop&scale=20',
  'as=png&player&scale=10',
]) {
  const options = {
    fetch: () => new Response(file),
    png: (given: wxx.SvgOptions) => new FullPngRenderStream(given),
    onWarning,
  };
  assert.equal(
    (await handleWxxRequest(new Request(`http://localhost/a.wxx?${query}`), options))?.status,
    200,
    query,
  );
}
