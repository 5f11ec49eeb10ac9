/**
 * The format, as data. This table drives the record types, the parser, the writer, validation, version
 * conversion, comparison and the JSON Schema. Attributes stand in the application's order.
 */
import type { AttributeSpec, AttributeTraits, ElementSpec, RecordSpec } from './spec.ts';
import {
  BOOLEAN,
  COLOR,
  type Color,
  DECIMAL,
  DIRECTION,
  HEX_COLOR,
  INTEGER,
  NUMBER,
  POINT,
  RESOURCE_LIST,
  ROWS,
  STRING,
  TERRAIN_TABLE,
  type ValueType,
} from './values.ts';

function attribute<T>(type: ValueType<T>): (initial?: T, traits?: AttributeTraits) => AttributeSpec<T> {
  return (initial, traits) => ({ type, initial, ...traits });
}

const text = attribute(STRING);
const flag = attribute(BOOLEAN);
const integer = attribute(INTEGER);
const decimal = attribute(DECIMAL);
const color = attribute(COLOR);
const hexColor = attribute(HEX_COLOR);

const NEW: AttributeTraits = { since: '2025' };
const NEWEST: AttributeTraits = { since: '2025', sinceVersion: '2.09' };
const OLD: AttributeTraits = { until: 'classic' };
const SHOW: AttributeTraits = { since: 'classic', view: true };
const PROSE: AttributeTraits = { prose: true };
const WIDE: AttributeTraits = { gap: '  ' };
const SPACED: AttributeTraits = { equals: ' = ' };

const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
const GRID_GREY: Color = { ...BLACK, a: 0x40 / 255 };
const PARCHMENT: Color = { r: 0.9803921580314636, g: 0.9215686321258545, b: 0.843137264251709, a: 1 };

type ViewLevelFlags = Record<'isWorld' | 'isContinent' | 'isKingdom' | 'isProvince', AttributeSpec<boolean>>;

function viewLevelFlags(traits?: AttributeTraits): ViewLevelFlags {
  const shown = flag(true, traits);
  return { isWorld: shown, isContinent: shown, isKingdom: shown, isProvince: shown };
}

const EFFECTS = {
  dsSpread: decimal(0.2),
  dsRadius: decimal(50),
  dsOffsetX: decimal(0),
  dsOffsetY: decimal(0),
  insChoke: decimal(0.2),
  insRadius: decimal(50),
  insOffsetX: decimal(0),
  insOffsetY: decimal(0),
  bbWidth: decimal(10),
  bbHeight: decimal(10),
  bbIterations: integer(3),
};

const LOCATION = {
  tag: 'location',
  noun: 'location',
  attributes: { viewLevel: text(), x: decimal(0), y: decimal(0), scale: decimal() },
  lead: '',
  tail: ' />',
} satisfies ElementSpec;

const LABEL_LOCATION: typeof LOCATION = {
  ...LOCATION,
  attributes: { ...LOCATION.attributes, scale: decimal(25) },
};

const LABEL = {
  tag: 'label',
  noun: 'label',
  attributes: {
    mapLayer: text('Labels', WIDE),
    style: text(''),
    backgroundColor: color(),
    lineSpacing: decimal(undefined, NEWEST),
    textAlignment: text(undefined, NEWEST),
    fontFace: text('Arial'),
    color: color(BLACK),
    outlineColor: color(null),
    outlineSize: decimal(0),
    dropShadowColor: color(null, NEW),
    dropShadowRadius: decimal(0, NEW),
    dropShadowSpread: decimal(0, NEW),
    rotate: decimal(0),
    isBold: flag(false),
    isItalic: flag(false),
    ...viewLevelFlags(),
    isGMOnly: flag(false),
    tags: text(''),
  },
  content: { location: { element: LABEL_LOCATION }, text: { type: STRING, style: 'value', prose: 'plain' } },
} satisfies ElementSpec;

const SHAPE_POINT = {
  tag: 'p',
  noun: 'point',
  attributes: {
    type: text(),
    x: decimal(0),
    y: decimal(0, SPACED),
    cx1: decimal(),
    cy1: decimal(undefined, SPACED),
    cx2: decimal(),
    cy2: decimal(undefined, SPACED),
  },
  lead: '\n ',
  tail: '/>',
} satisfies ElementSpec;

const HTML = { type: STRING, style: 'cdata', prose: 'html' } as const;

const NOTE_BODY = {
  tag: 'notetext',
  noun: 'note text',
  attributes: {},
  content: { text: HTML },
} satisfies ElementSpec;

const NOTE_TABLE = {
  tag: 'table',
  noun: 'note table',
  since: '2025',
  attributes: {
    key: text('', PROSE),
    headingA: text('', PROSE),
    headingB: text('', PROSE),
    headingC: text('', PROSE),
    headingD: text('', PROSE),
    headingE: text('', PROSE),
    headingF: text(undefined, PROSE),
    headingG: text(undefined, PROSE),
    headingH: text(undefined, PROSE),
  },
  content: { rows: { type: ROWS, style: 'cdata', prose: 'plain' } },
  // The application writes these two characters, not a line feed.
  lead: '/n',
} satisfies ElementSpec;

export const LORE_ATTRIBUTES = {
  uuid: text(),
  type: text('Information'),
  title: text('', PROSE),
  rulers: text(undefined, PROSE),
  government: text(undefined, PROSE),
  cultures: text(),
  language: text(),
  religionType: text(),
  culture: text(),
  holySymbol: text(undefined, PROSE),
  domains: text(undefined, PROSE),
  isGMOnly: flag(),
};

const LORE: RecordSpec = {
  tag: 'information',
  noun: 'lore entry',
  parent: 'informations',
  attributes: LORE_ATTRIBUTES,
  content: {
    text: HTML,
    children: {
      many: true,
      get element(): ElementSpec {
        return LORE;
      },
    },
  },
  closing: '\n\n',
};

export const RECORDS = {
  header: {
    tag: 'map',
    noun: 'map',
    parent: '',
    opens: true,
    attributes: {
      type: text('WORLD'),
      release: text(),
      version: text(),
      schema: text(),
      lastViewLevel: text('WORLD'),
      continentFactor: integer(0),
      kingdomFactor: integer(0),
      provinceFactor: integer(0),
      worldToContinentHOffset: decimal(0),
      continentToKingdomHOffset: decimal(0),
      kingdomToProvinceHOffset: decimal(0),
      worldToContinentVOffset: decimal(0),
      continentToKingdomVOffset: decimal(0),
      kingdomToProvinceVOffset: decimal(0),
      hScrollbarPos: decimal(0, { ...NEW, view: true, volatile: true, gap: ' \n' }),
      vScrollbarPos: decimal(0, { ...NEW, view: true, volatile: true }),
      traceImageFileName: text(),
      traceOpacity: decimal(),
      traceWidth: decimal(),
      traceHeight: decimal(),
      traceTopLeftX: attribute(NUMBER)(),
      traceTopLeftY: attribute(NUMBER)(),
      hexWidth: decimal(46.18, { volatile: true, gap: ' \n' }),
      hexHeight: decimal(40, { volatile: true }),
      hexOrientation: text('COLUMNS'),
      mapProjection: text('FLAT'),
      showNotes: flag(true, SHOW),
      showGMOnly: flag(true, SHOW),
      showGMOnlyGlow: flag(false, SHOW),
      showFeatureLabels: flag(true, SHOW),
      showGrid: flag(true, SHOW),
      showGridNumbers: flag(false, SHOW),
      showShadows: flag(true, SHOW),
      triangleSize: integer(12, WIDE),
    },
    closing: '\n',
  },
  grid: {
    tag: 'gridandnumbering',
    noun: 'grid',
    parent: 'map',
    attributes: {
      color0: hexColor(GRID_GREY),
      color1: hexColor(GRID_GREY),
      color2: hexColor(GRID_GREY),
      color3: hexColor(GRID_GREY),
      color4: hexColor(GRID_GREY, SHOW),
      width0: decimal(1),
      width1: decimal(2),
      width2: decimal(3),
      width3: decimal(4),
      width4: decimal(1, SHOW),
      gridOffsetContinentKingdomX: decimal(0),
      gridOffsetContinentKingdomY: decimal(0),
      gridOffsetWorldContinentX: decimal(0),
      gridOffsetWorldContinentY: decimal(0),
      gridOffsetWorldKingdomX: decimal(0),
      gridOffsetWorldKingdomY: decimal(0),
      gridSquare: integer(0),
      gridSquareHeight: decimal(-1),
      gridSquareWidth: decimal(-1),
      gridOffsetX: decimal(0),
      gridOffsetY: decimal(0),
      numberFont: text('Arial'),
      numberColor: hexColor(BLACK),
      numberSize: integer(20),
      numberStyle: text('PLAIN'),
      numberFirstCol: integer(0),
      numberFirstRow: integer(0),
      numberOrder: text('COL_ROW'),
      numberPosition: text('BOTTOM'),
      numberPrePad: text('DOUBLE_ZERO'),
      numberSeparator: text('.'),
      numberZPlacement: text('ABOVE_ALL', { until: 'early', view: true }),
    },
    tail: ' />',
  },
  blur: {
    tag: 'blurTerrainBG',
    noun: 'terrain blur',
    parent: 'map',
    since: '2025',
    view: true,
    attributes: {
      blur: flag(false),
      topBleed: decimal(0.33),
      bottomBleed: decimal(0.65),
      randomness: decimal(0.1),
      blurStart: decimal(0.4),
      blurEnd: decimal(0.95),
    },
    tail: '/>',
  },
  terrainTable: {
    tag: 'terrainmap',
    noun: 'terrain table',
    parent: 'map',
    attributes: {},
    content: { entries: { type: TERRAIN_TABLE, style: 'lines' } },
  },
  layer: {
    tag: 'maplayer',
    noun: 'layer',
    parent: 'map',
    attributes: { name: text(), isVisible: flag(true), opacity: decimal(1, NEW) },
    tail: '/>',
  },
  tiles: {
    tag: 'tiles',
    noun: 'tile grid',
    parent: 'map',
    opens: true,
    attributes: { viewLevel: text(), tilesWide: integer(), tilesHigh: integer() },
    closing: '\n',
  },
  /** Its text becomes typed arrays; see `tile-column.ts`. */
  tileColumn: {
    tag: 'tilerow',
    noun: 'tile column',
    parent: 'tiles',
    attributes: {},
    content: { text: { type: STRING, style: 'lines' } },
  },
  mapKey: {
    tag: 'mapkey',
    noun: 'map key',
    parent: 'map',
    since: 'classic',
    attributes: {
      positionx: decimal(0),
      positiony: decimal(0),
      viewlevel: text('null'),
      height: integer(-1),
      backgroundcolor: color(PARCHMENT),
      backgroundopacity: integer(50),
      titleText: text('Map Key', PROSE),
      titleFontFace: text('Arial'),
      titleFontColor: color(BLACK, WIDE),
      titleFontBold: flag(true),
      titleFontItalic: flag(false),
      titleScale: integer(80),
      scaleText: text('1 Hex = ? units', PROSE),
      scaleFontFace: text('Arial'),
      scaleFontColor: color(BLACK, WIDE),
      scaleFontBold: flag(true),
      scaleFontItalic: flag(false),
      scaleScale: integer(65),
      entryFontFace: text('Arial'),
      entryFontColor: color(BLACK, WIDE),
      entryFontBold: flag(true),
      entryFontItalic: flag(false),
      entryScale: integer(55),
    },
    tail: '  >',
    closing: '\n',
  },
  feature: {
    tag: 'feature',
    noun: 'feature',
    parent: 'features',
    attributes: {
      type: text(),
      rotate: decimal(0),
      uuid: text(),
      mapLayer: text('Features'),
      isFlipHorizontal: flag(false),
      isFlipVertical: flag(false),
      scale: decimal(-1),
      scaleHt: decimal(-1),
      tags: text(''),
      color: color(null),
      ringColor: color(null, { nullName: 'ringcolor' }),
      isGMOnly: flag(false),
      isPlaceFreely: flag(false),
      labelPosition: attribute(DIRECTION)(),
      labelDistance: integer(50),
      ...viewLevelFlags(),
      isFillHexBottom: flag(false),
      isHideTerrainIcon: flag(false),
    },
    content: { location: { element: LOCATION }, label: { element: { ...LABEL, lead: '' } } },
    closing: '\n',
  },
  extraTerrainLayer: {
    tag: 'mapLayer',
    noun: 'extra terrain layer',
    parent: 'extraTerrain',
    since: '2025',
    opens: true,
    attributes: { name: text() },
    lead: '\n\t',
    closing: '\n\t',
  },
  extraTerrain: {
    tag: 'terrainAndLocation',
    noun: 'extra terrain tile',
    parent: 'mapLayer',
    since: '2025',
    attributes: {
      name: text(),
      elevation: attribute(NUMBER)(0),
      icy: flag(false),
      gmOnly: flag(false),
      resources: attribute(RESOURCE_LIST)(RESOURCE_LIST.parse('Z')),
      location: attribute(POINT)(),
      bgColor: color(),
    },
    lead: '\n\t\t',
    tail: ' />',
  },
  label: { ...LABEL, parent: 'labels' },
  shape: {
    tag: 'shape',
    noun: 'shape',
    parent: 'shapes',
    attributes: {
      type: text('Path', WIDE),
      isCurve: flag(false),
      isGMOnly: flag(false),
      isSnapVertices: flag(false),
      isMatchTileBorders: flag(false),
      tags: text(''),
      creationType: text('BASIC'),
      isDropShadow: flag(false),
      isInnerShadow: flag(false),
      isBoxBlur: flag(false),
      extraLineDistance: decimal(30, NEW),
      extraLineLength: decimal(30, NEW),
      extraLineWidth: decimal(10, NEW),
      extraLineSeparation: decimal(15, NEW),
      ...viewLevelFlags(),
      ...EFFECTS,
      mapLayer: text('Above Terrain'),
      fillTexture: text(''),
      strokeTexture: text(''),
      strokeType: text('SIMPLE'),
      highestViewLevel: text(),
      currentShapeViewLevel: text(),
      lineCap: text('ROUND'),
      lineJoin: text('ROUND'),
      opacity: decimal(1),
      fillRule: text('NON_ZERO'),
      fillColor: color(),
      strokeColor: color(BLACK),
      strokeWidth: decimal(0.1),
      dsColor: color(null),
      insColor: color(null),
    },
    content: { points: { element: SHAPE_POINT, many: true } },
    closing: '\n',
  },
  note: {
    tag: 'note',
    noun: 'note',
    parent: 'notes',
    attributes: {
      key: text(),
      originalViewLevel: text(undefined, NEW),
      viewLevel: text(undefined, OLD),
      x: decimal(undefined, OLD),
      y: decimal(undefined, OLD),
      filename: text(''),
      parent: text(''),
      color: color({ r: 1, g: 1, b: 0, a: 1 }),
      ...viewLevelFlags(NEW),
      title: text('', PROSE),
      isGMOnly: flag(),
    },
    content: {
      body: { element: NOTE_BODY },
      tables: { element: NOTE_TABLE, many: true },
      location: { element: LOCATION },
    },
  },
  lore: LORE,
  labelStyle: {
    tag: 'labelstyle',
    noun: 'label style',
    parent: 'text-config',
    attributes: {
      name: text(),
      fontFace: text('Arial'),
      scale: decimal(25),
      isBold: flag(false),
      isItalic: flag(false),
      color: color(BLACK, WIDE),
      backgroundColor: color(null, WIDE),
      outlineSize: decimal(0, WIDE),
      outlineColor: color(null),
      dropShadowColor: color(null, { ...NEW, ...WIDE }),
      dropShadowRadius: integer(0, NEW),
      dropShadowSpread: integer(0, NEW),
      lineSpacing: decimal(undefined, NEWEST),
    },
    tail: ' />',
  },
  shapeStyle: {
    tag: 'shapestyle',
    noun: 'shape style',
    parent: 'shape-config',
    attributes: {
      name: text(),
      strokeType: text('SIMPLE'),
      isFractal: flag(false),
      strokeWidth: decimal(10),
      opacity: decimal(100),
      snapVertices: flag(false),
      tags: text(''),
      dropShadow: flag(false),
      innerShadow: flag(false),
      boxBlur: flag(false),
      ...EFFECTS,
      fillTexture: text('null'),
      strokeTexture: text('null'),
      strokePaint: color(BLACK, WIDE),
      fillPaint: color(null, WIDE),
      dscolor: color(null, WIDE),
      insColor: color(null, WIDE),
      // These preset a drawing tool, and differ among the built-in styles. Each shape keeps its own.
      lineCap: text('ROUND', { ...NEW, ...WIDE, view: true }),
      lineJoin: text('ROUND', { ...NEW, ...WIDE, view: true }),
    },
    tail: ' />',
  },
} satisfies Record<string, RecordSpec>;
