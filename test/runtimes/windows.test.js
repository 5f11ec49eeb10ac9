// The same jobs in Windows' own Node, under Wine, and on Linux. Every byte that they print or write must agree.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WXX, workspace } from '../cli.js';
import { islandWith } from '../git.js';
import { ISLAND, root, xmlOf } from '../helpers.js';
import { project, run } from './tools.js';
import { NODE_EXE, windowsPath, wine } from './windows/wine.js';

const inWine = wine();

const FILES = {
  'world.wxx': ISLAND,
  'old.wxx': ISLAND,
  'other.wxx': islandWith(['Glass Sea', 'Sea of Glass']),
  '.merge_file_a1b2c3': islandWith(['Oxlea', 'Oxford']),
  'cut.wxx': ISLAND.subarray(0, 3000),
  'world.xml': await xmlOf(ISLAND),
  'places.csv': 'hex,name\r\n012.009,Newton\r\n',
  'journal.txt': 'Oxlea\r\n',
};

/** Each command line, with its exit code. `< FILE` sends that file through a pipe. */
const COMMANDS = {
  'info world.wxx': 0,
  'validate world.wxx cut.wxx': 1,
  'render world.wxx -o 地図.svg': 0,
  'render world.wxx --player -o atlas.html': 0,
  'render world.wxx --terrain-only': 0,
  'diff world.wxx other.wxx': 1,
  'textconv --keep-going cut.wxx': 0,
  'find Oxlea world.wxx': 0,
  'hex Oxlea < world.wxx': 0,
  'key world.wxx --vault vault': 0,
  'app -o wxx.html': 0,
  'new --columns 300 --rows 300 -o world.wxx': 0,
  'repair cut.wxx --from old.wxx -o world.wxx': 0,
  'player < world.wxx': 0,
  // Saves in place.
  'fog world.wxx --hide all --reveal-list journal.txt -o world.wxx': 0,
  'player world.wxx -o world.wxx': 0,
  'import places.csv --onto world.wxx -o world.wxx': 0,
  'resize world.wxx --region 002.002..Reedby -o world.wxx': 0,
  'paste world.wxx other.wxx --at Oxlea -o world.wxx': 0,
  'paste other.wxx world.wxx --at 2,2 -o world.wxx': 0,
  'replace world.wxx --text Oxlea=Öxford -o world.wxx': 0,
  'convert world.wxx --target 2.09 -o world.wxx': 0,
  'decode world.wxx -o world.wxx': 0,
  'encode world.xml -o world.xml': 0,
  'merge old.wxx other.wxx world.wxx -o world.wxx': 0,
  'merge old.wxx .merge_file_a1b2c3 other.wxx -o .merge_file_a1b2c3': 0,
  // Failures, which must leave the file as it was.
  'resize cut.wxx --left 2 -o cut.wxx': 1,
  'repair cut.wxx -o ./cut.wxx': 2,
};

const FOG = 'fog world.wxx --hide all -o world.wxx'.split(' ');

function jobOf(line) {
  const [words, stdin] = line.split(' < ');
  return [line, { words: words.split(' '), stdin }];
}

const SHARED_JOBS = {
  ...Object.fromEntries(Object.keys(COMMANDS).map(jobOf)),
  library: {},
  'closed pipe': { words: ['textconv', 'world.wxx'], closesPipe: true },
  'held briefly': { words: FOG, hold: 'briefly' },
};

const WINDOWS_JOBS = {
  held: { words: FOG, hold: 'throughout' },
  'other case': { words: 'repair cut.wxx -o CUT.WXX'.split(' ') },
  'no git': { words: ['git-setup'] },
};

function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}

const { folder: scratch, remove } = project();
afterAll(remove);

/** Gives each job a folder with the files, has `start` run them all, and returns what each printed and left. */
function runJobs(system, jobs, start) {
  const home = join(scratch, system);
  const placed = Object.entries(jobs).map(([name, job], index) => [name, { ...job, folder: `jöb ${index}` }]);
  for (const [, { folder }] of placed) {
    mkdirSync(join(home, folder), { recursive: true });
    for (const [name, content] of Object.entries(FILES)) writeFileSync(join(home, folder, name), content);
  }
  writeFileSync(join(home, 'jobs.json'), JSON.stringify(Object.fromEntries(placed)));
  start(home, `${root}test/runtimes/windows/run-jobs.js`);
  const results = JSON.parse(readFileSync(join(home, 'results.json'), 'utf8'));
  expect(results.platform).toBe(system);
  for (const [name, { folder }] of placed) results[name].files = filesIn(join(home, folder));
  return results;
}

/** `job.cmd`, which runs this line, and a `wxx` for it to call. */
function batchFile(line) {
  return { 'wxx.cmd': `@"${windowsPath(NODE_EXE)}" "${windowsPath(WXX)}" %*\r\n`, 'job.cmd': `@${line}\r\n` };
}

describe('without a console', () => {
  let linux;
  let windows;

  beforeAll(() => {
    linux = runJobs('linux', SHARED_JOBS, (cwd, script) => run(cwd, process.execPath, script));
    windows = runJobs('win32', { ...SHARED_JOBS, ...WINDOWS_JOBS }, (cwd, script) => {
      const line = `"${windowsPath(NODE_EXE)}" "${windowsPath(script)}" <NUL >log.txt 2>&1`;
      writeFileSync(join(cwd, 'job.cmd'), `@${line}\r\n@exit 0\r\n`);
      inWine('wine', ['cmd', '/c', 'job.cmd'], { cwd });
      expect(readFileSync(join(cwd, 'log.txt'), 'utf8')).toBe('');
    });
  });

  function expectSameAsLinux(name, status) {
    const [found, expected] = [windows[name], linux[name]];
    expect([found.status, found.err, expected.status]).toEqual([status, expected.err, status]);
    const names = Object.keys({ ...found.files, ...expected.files });
    expect(names.filter((file) => found.files[file] !== expected.files[file])).toEqual([]);
    expect(found.out).toBe(expected.out);
  }

  test.each(Object.entries(COMMANDS))('wxx %s', expectSameAsLinux);

  test('no command is left out', () => {
    const tried = Object.values({ ...SHARED_JOBS, ...WINDOWS_JOBS }).flatMap(({ words }) => words?.[0] ?? []);
    expect(new Set(tried.map((name) => `${name}.ts`))).toEqual(new Set(readdirSync(`${root}bin/commands`)));
  });

  test('the seven stages, saveMap onto its inputs, and a vault that is written twice', () => {
    expectSameAsLinux('library', 0);
    expect(windows.library.files['seven-stages.wxx']).toBe(ISLAND.toString('latin1'));
  });

  test('a closed pipe ends the command quietly', () => expectSameAsLinux('closed pipe', 0));

  test('a save waits for a program that holds the map for a moment', () =>
    expectSameAsLinux('held briefly', 0));

  test('if the program keeps holding it, the command says so, and the old map is all that is there', () => {
    const { status, err, files } = windows.held;
    expect([status, err]).toEqual([1, expect.stringContaining('another program has world.wxx open')]);
    expect(files).toEqual(windows['info world.wxx'].files);
  });

  test('a name in another case is known for the same file', () => {
    expect(windows['other case']).toMatchObject({
      status: 2,
      err: expect.stringContaining('does not overwrite'),
    });
  });

  test('git-setup says that there is no git, as there is none in Wine', () => {
    expect(windows['no git']).toMatchObject({ status: 1, err: expect.stringContaining('not installed') });
  });
});

describe('on a console, at the end of a pipe', () => {
  test.each([
    ['wxx player -o world.wxx < old.wxx', 'n'],
    ['wxx player -o world.wxx < old.wxx', 'y'],
    ['wxx import -o world.wxx < places.csv', 'n'],
  ])('"%s" asks, and hears %s', (line, answer) => {
    const { folder, read } = workspace({ ...FILES, ...batchFile(line) });
    // `script` makes a terminal, and Wine makes a console of that. The answer is typed once the question is there.
    const typist = `for _ in $(seq 300); do grep -qs 'y/N\\|wxx: [RM]' screen && break; sleep 0.1; done; printf '${answer}\\r'
      for _ in $(seq 300); do [ -e ended ] && break; sleep 0.1; done`;
    const session = `script -qfec 'wine cmd /c job.cmd; touch ended' screen`;
    inWine('bash', ['-c', `(${typist}) | ${session}`], { cwd: folder });
    expect([String(read('screen')), read('world.wxx').equals(ISLAND)]).toEqual([
      expect.stringContaining('[y/N]'),
      answer === 'n',
    ]);
  });
});
