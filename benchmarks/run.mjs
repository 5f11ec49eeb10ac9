// Times whole processes beside their peers, and prints the tables of docs/benchmarks.md.
// Usage: npm run bench [-- speed | memory]. It needs bash, gzip, iconv, pigz and GNU time.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeLargeMap } from './large-map.mjs';
import { measure, printTable } from './measure.mjs';

const script = (path) => `node '${fileURLToPath(new URL(path, import.meta.url))}'`;
const wxx = script('../dist/wxx.cjs');
const folder = mkdtempSync(join(tmpdir(), 'wxx-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const PEERS = {
  'gzip -dc | iconv': 'gzip -dc map.wxx | iconv -f utf-16 -t utf-8',
  'iconv | pigz -6': 'iconv -f utf-8 -t utf-16be map.xml | pigz -6',
  'iconv | gzip -6': 'iconv -f utf-8 -t utf-16be map.xml | gzip -6',
  'gzip -dc | pigz -6': 'gzip -dc map.wxx | pigz -6',
  'fast-xml-parser': `${script('./fast-xml-parser.mjs')} map.wxx`,
  'wxx info': `${wxx} info map.wxx`,
  'node -e 0': 'node -e 0',
};

/** A name, its command, its peer, the most that it should take of the peer's time, and the rounds to run. */
const SPEED = [
  ['decode', `${wxx} decode < map.wxx`, 'gzip -dc | iconv', 0.6, 9],
  ['decode, pako engine', `${script('./pako-decode.mjs')} < map.wxx`, 'gzip -dc | iconv'],
  ['encode --fast', `${wxx} encode --fast < map.xml`, 'iconv | pigz -6', 0.6, 9],
  ['encode', `${wxx} encode < map.xml`, 'iconv | gzip -6', 1.6],
  ['info', `${wxx} info map.wxx`, 'gzip -dc | iconv', 1, 9],
  ['info', `${wxx} info map.wxx`, 'fast-xml-parser', undefined, 3],
  ['convert --to wxx --fast', `${wxx} convert --to wxx --fast map.wxx`, 'gzip -dc | pigz -6', 1.5],
  ['player --fast', `${wxx} player --fast map.wxx`, 'gzip -dc | pigz -6'],
  ['resize --fast', `${wxx} resize --left 2 --top 2 --fast map.wxx`, 'gzip -dc | pigz -6'],
  ['diff', `${wxx} diff map.wxx map.wxx`, 'wxx info'],
  ['render --to png', `${wxx} render --to png map.wxx`, 'wxx info', 4],
  ['info, small map', `${wxx} info small.wxx`, 'node -e 0', 1.5, 41],
];

/** The arguments, where MAP is the large map or the one ten times its size, and the most megabytes. */
const MEMORY = [
  ['decode MAP.wxx', 128],
  ['encode MAP.xml', 128],
  ['encode --fast MAP.xml', 128],
  ['info MAP.wxx', 150],
  ['validate MAP.wxx', 150],
  ['convert --to wxx --fast MAP.wxx', 150],
  ['convert --to xml MAP.wxx', 150],
  ['convert --to csv MAP.wxx', 150],
  ['convert --to json MAP.wxx', 150],
  ['convert --to xml MAP.json', 150],
  ['convert --target 1.77 --fast MAP.wxx', 150],
  ['player --fast MAP.wxx', 200],
  ['resize --left 2 --top 2 --fast MAP.wxx', 200],
  ['paste --at 4,2 --fast MAP.wxx small.wxx', 200],
  ['replace --terrain Hills=Mountains --fast MAP.wxx', 200],
  ['repair --fast MAP.wxx', 200],
  ['diff MAP.wxx MAP.wxx', 200],
  ['textconv MAP.wxx', 200],
  ['render --to png MAP.wxx', 200],
];

const verdict = (value, most) =>
  most === undefined ? '' : `${most}: ${value <= most ? 'met' : '**missed**'}`;
const run = (command) => measure([command], 1, folder)[0];

async function prepare(name, columns, rows) {
  await writeLargeMap(join(folder, `${name}.wxx`), columns, rows);
  run(`${wxx} decode ${name}.wxx -o ${name}.xml`);
}

function speed() {
  const rows = SPEED.map(([name, command, peer, target, rounds = 5]) => {
    const [ours, theirs] = measure([command, PEERS[peer]], rounds, folder);
    const ratio = ours.seconds / theirs.seconds;
    const figures = [ours.seconds.toFixed(3), `\`${peer}\``, theirs.seconds.toFixed(3), ratio.toFixed(2)];
    return [`\`${name}\``, ...figures, verdict(ratio, target)];
  });
  printTable(['Job', 'Seconds', 'Peer', 'Seconds', 'Ratio', 'Target'], rows);
  run(`${wxx} encode map.xml -o exact.wxx && ${wxx} encode --fast map.xml -o fast.wxx`);
  const [exact, fast] = ['exact.wxx', 'fast.wxx'].map((name) => statSync(join(folder, name)).size);
  const larger = 100 * (fast / exact - 1);
  console.log(
    `\`--fast\` output is ${larger.toFixed(1)}% larger than the default ${exact} bytes (target ${verdict(larger, 7)}).\n`,
  );
}

async function memory() {
  await prepare('tenfold', 6072, 3415);
  for (const name of ['map', 'tenfold']) run(`${wxx} convert ${name}.wxx -o ${name}.json`);
  const rows = MEMORY.map(([words, most]) => {
    const [one, ten] = ['map', 'tenfold'].map(
      (name) => run(`${wxx} ${words.replaceAll('MAP', name)}`).megabytes,
    );
    const growth = [(ten / one).toFixed(2), verdict(ten / one, most < 200 ? 1.25 : undefined)];
    return [
      `\`${words}\``,
      one.toFixed(0),
      ten.toFixed(0),
      verdict(most < 200 ? Math.max(one, ten) : one, most),
      ...growth,
    ];
  });
  printTable(['Command', 'Peak MB', 'With 10 x the tiles', 'Target', 'Growth', 'Target'], rows);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
await prepare('map', 1920, 1080);
run(`cp '${fileURLToPath(new URL('../examples/island.wxx', import.meta.url))}' small.wxx`);
if (process.argv[2] !== 'memory') speed();
if (process.argv[2] !== 'speed') await memory();
