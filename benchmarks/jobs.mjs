// What is measured. In a command, MAP stands for the name of the map without its extension.
import { fileURLToPath } from 'node:url';

const script = (path) => `node '${fileURLToPath(new URL(path, import.meta.url))}'`;
export const wxx = script('../dist/wxx.cjs');

export const library = script('./library.mjs');

/** Columns, rows and places. */
export const MAPS = {
  world: [1920, 1080],
  campaign: [200, 200, 20_000],
  kingdom: [50, 50, 300],
  'world-x10': [6072, 3415],
  'campaign-x10': [200, 200, 200_000],
};

/** What a name stands for, where it is not the arguments of `wxx`. */
const PROGRAMS = {
  'gzip -dc | iconv': 'gzip -dc MAP.wxx | iconv -f utf-16 -t utf-8',
  'iconv | pigz -6': 'iconv -f utf-8 -t utf-16be MAP.xml | pigz -6',
  'iconv | gzip -6': 'iconv -f utf-8 -t utf-16be MAP.xml | gzip -6',
  'gzip -6': 'gzip -6 < MAP.utf16',
  'gzip -dc | pigz -6': 'gzip -dc MAP.wxx | pigz -6',
  'fast-xml-parser': `${script('./fast-xml-parser.mjs')} MAP.wxx`,
  saxes: `${script('./saxes.mjs')} MAP.wxx`,
  'a plain rewrite': `${library} rewrite MAP.wxx`,
  'EditStream, features': `${library} features MAP.wxx`,
  saveMap: `${library} resave MAP.wxx MAP.saved.wxx`,
  'EditStream, features, saveMap': `${library} saved-features MAP.wxx MAP.saved.wxx`,
  'EditStream, tiles': `${library} tiles MAP.wxx`,
  'EditStream, tiles, terrains listed': `${library} listed-tiles MAP.wxx`,
  readMap: `${library} read MAP.wxx`,
  'readMap, cells()': `${library} cells MAP.wxx`,
  merge: `${wxx} merge MAP.wxx MAP.ours.wxx MAP.theirs.wxx`,
  'diff with ours': `${wxx} diff MAP.wxx MAP.ours.wxx || test $? = 1`,
  'node -e 0': 'node -e 0',
  GzipStream: `${script('./gzip-stream.mjs')} MAP.utf16`,
  'decode, pako engine': `${script('./pako-decode.mjs')} < MAP.wxx`,
};

/** A job of `wxx` reads MAP.wxx unless it names its files. */
export const commandOf = (job, map) =>
  (PROGRAMS[job] ?? `${wxx} ${job}${job.includes('MAP') ? '' : ' MAP.wxx'}`).replaceAll('MAP', map);

/** For each map: a job, its peer, and the rounds to run if not five. */
export const SPEED = {
  campaign: [
    ['info', 'saxes', 9],
    ['validate', 'saxes', 9],
    ['convert --to xml', 'saxes'],
    ['resize --left 2 --top 2 --to xml', 'saxes'],
    ['player --to xml', 'saxes'],
    ['diff MAP.wxx MAP.wxx', 'saxes'],
    ['merge', 'diff with ours'],
    ['EditStream, features', 'a plain rewrite', 15],
    ['EditStream, features, saveMap', 'saveMap', 15],
    ['readMap, cells()', 'readMap'],
    ['render --to svg', 'saxes'],
    ['render --to png', 'render --to svg', 3],
    ['convert --to geojson', 'saxes'],
    ['key', 'saxes'],
    ['find weir', 'convert --to xml'],
    ['hex 100,100', 'convert --to xml'],
    ['fog --hide all --reveal 100,100 --radius 9 --to xml', 'convert --to xml'],
    ['encode MAP.xml', 'iconv | gzip -6'],
    ['GzipStream', 'gzip -6'],
    ['encode --fast MAP.xml', 'iconv | pigz -6', 9],
  ],
  world: [
    ['decode', 'gzip -dc | iconv', 9],
    ['decode, pako engine', 'gzip -dc | iconv'],
    ['encode MAP.xml', 'iconv | gzip -6'],
    ['GzipStream', 'gzip -6'],
    ['encode --fast MAP.xml', 'iconv | pigz -6', 9],
    ['info', 'gzip -dc | iconv', 9],
    ['info', 'fast-xml-parser', 3],
    ['info MAP.json', 'info'],
    ['convert --to wxx --fast', 'gzip -dc | pigz -6'],
    ['player --fast', 'gzip -dc | pigz -6'],
    ['resize --left 2 --top 2 --fast', 'gzip -dc | pigz -6'],
    ['diff MAP.wxx MAP.wxx', 'info'],
    ['merge', 'diff with ours', 3],
    ['EditStream, tiles', 'a plain rewrite', 15],
    ['EditStream, tiles, terrains listed', 'a plain rewrite'],
    ['render --terrain-only', 'info'],
    ['import MAP.csv --to xml', 'convert --to csv', 3],
    ['convert --to geojson', 'convert --to csv', 3],
  ],
  kingdom: [['render --to png --scale 100', 'render --to svg']],
  island: [['info', 'node -e 0', 41]],
};

/** Each runs on the map, and on the one with ten times its tiles or its places. */
export const MEMORY = {
  campaign: [
    'decode',
    'encode MAP.xml',
    'info',
    'validate',
    'convert --to xml',
    'convert --to wxx',
    'convert --to json',
    'convert --to geojson',
    'resize --left 2 --top 2 --to xml',
    'player --to xml',
    'replace --text Weir=Ford --to xml',
    'repair --to xml',
    'find weir',
    'hex 100,100',
    'fog --hide all --to xml',
    'diff MAP.wxx MAP.wxx',
    'merge',
    'EditStream, features',
    'textconv',
    'render --to svg',
    'render --to png',
    'render --to html',
    'key',
  ],
  world: [
    'decode',
    'encode MAP.xml',
    'encode --fast MAP.xml',
    'info',
    'validate',
    'convert --to wxx --fast',
    'convert --to csv',
    'convert --to json',
    'convert --to xml MAP.json',
    'convert --target classic --fast',
    'player --fast',
    'resize --left 2 --top 2 --fast',
    'paste --at 4,2 --fast MAP.wxx island.wxx',
    'replace --terrain Hills=Mountains --fast',
    'repair --fast',
    'diff MAP.wxx MAP.wxx',
    'merge',
    'EditStream, tiles',
    'EditStream, tiles, terrains listed',
    'textconv',
    'render --terrain-only',
    'import MAP.csv --fast',
  ],
};

/** Each runs on the kingdom. */
export const PICTURES = ['render --to png --scale 100', 'render --to png --scale 300'];
