// Runs the code that the manual, the help and the doc comments show.

import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FullPngRenderStream } from '../../dist/node/png.js';
import * as files from '../../streams/node.ts';
import { handleWxxRequest } from '../../streams/service-worker.ts';
import { workspace } from '../cli.js';
import { collect, ISLAND, pipe, root, streamOf, wxx, xmlOf } from '../helpers.js';
import { blocksOf, filesIn, PAGES, read } from '../manual.js';
import { repeats } from '../modes.js';

const COMMANDS = readdirSync(`${root}bin/commands`).map((name) => name.replace('.ts', ''));

test.each(PAGES.filter((page) => blocksOf(page, 'sh').length > 0))(
  'the shell commands of %s work',
  (page) => {
    const { status, out, err } = workspace({ 'world.wxx': ISLAND }).sh(blocksOf(page, 'sh').join('\n'));
    expect(status, err).toBe(0);
    for (const shown of blocksOf(page, 'text')) expect(out).toContain(shown);
  },
);

test.each(PAGES.flatMap((page) => blocksOf(page, 'js').map((code) => [page, code])))(
  'the program in %s runs (%#)',
  async (_, code) => {
    const { path, node, read: readOutput } = workspace({ 'world.wxx': ISLAND });
    mkdirSync(path('node_modules'));
    symlinkSync(root, path('node_modules/wxx-streams'));
    writeFileSync(path('program.mjs'), code);
    const { status, out, err } = node(['program.mjs']);
    expect([status, err]).toEqual([0, '']);
    const [, saved] = /saveMap\('(.*?)'/.exec(code) ?? [];
    const printed = code.match(/(?<=console\.log.*; \/\/ ).*/g) ?? [];
    expect(out).toBe(printed.map((line) => `${line}\n`).join(''));
    if (printed.length === 0 || saved) expect((await wxx.readMap(readOutput(saved))).columns).toBe(26);
  },
);

test('the manual lists every command', () => {
  expect(COMMANDS.filter((command) => !read('docs/command.md').includes(`\`${command}`))).toEqual([]);
});

test.each(repeats(['convert', 'fog', 'merge'], COMMANDS))(
  'the examples in "wxx %s --help" work',
  async (command) => {
    const names = ['world.wxx', 'old.wxx', 'island.wxx'];
    const maps = {
      ...Object.fromEntries(names.map((name) => [name, ISLAND])),
      'broken.wxx': ISLAND.subarray(0, 3000),
      'world.xml': await xmlOf(ISLAND),
    };
    const { sh, wxx: run } = workspace(maps);
    const [, examples] = run([command, '--help']).out.split('Examples:\n');
    expect(examples).toContain(`wxx ${command} `);
    expect(sh(`git init --quiet\n${examples}`).status).toBe(0);
  },
);

describe('each @example', () => {
  const examples = [...filesIn('src', '.ts'), ...filesIn('streams', '.ts')].flatMap((path) =>
    [...read(path).matchAll(/@example\n(.*?)\*\//gs)].map(([, code]) => [path, code.replace(/^ \*/gm, '')]),
  );

  test.each(examples)('in %s holds (%#)', async (_, code) => {
    const file = new Uint8Array(ISLAND);
    const inputs = {
      source: streamOf([file]),
      text: pipe([file], new wxx.DecodeWxxStream()),
      records: pipe([file], new wxx.ReadMapStream()),
    };
    const path = workspace({ 'world.wxx': ISLAND }).path('world.wxx');
    const scope = {
      ...wxx,
      ...files,
      FullPngRenderStream,
      handleWxxRequest,
      assert,
      collect,
      file,
      path,
      ...inputs,
    };
    const AsyncFunction = (async () => {}).constructor;
    expect(code).toContain('assert');
    await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
  });
});

test('every export and every error code is in the manual', () => {
  const manual = PAGES.map(read).join();
  const codes = ['core/error', 'map/check/validator'].flatMap((name) =>
    read(`src/${name}.ts`).match(/(?<=\| ')[A-Z][A-Z_\d]+(?=')/g),
  );
  expect([...Object.keys({ ...wxx, ...files }), ...codes].filter((name) => !manual.includes(name))).toEqual(
    [],
  );
});

test.each(PAGES)('every link in %s leads to a file and a heading', (page) => {
  const anchorsOf = (path) =>
    (read(path).match(/(?<=^#+ ).*/gm) ?? []).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const [, target, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
    const path = target ? posix.join(page, '..', target) : page;
    expect(anchorsOf(path)).toEqual(expect.arrayContaining(anchor ? [anchor] : []));
  }
});

test("the manual's picture is that of the example map", async () => {
  const svg = await collect(pipe([ISLAND], new wxx.ReadMapStream(), new wxx.SvgRenderStream({ grid: true })));
  await expect(svg.join('')).toMatchFileSnapshot('../../docs/island.svg');
});
