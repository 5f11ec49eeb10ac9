// Worldographer is a Java program, so the JDK must find what we meant in all that we write.

import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { bytes, ISLAND, MARSH, pack, SEEDED, swap, wxx } from '../helpers.js';
import { readWithJava } from './jdk.js';

const BRACKETED = swap(MARSH, '</script>]]>', '</script>]]]>');

test('the check can fail: Java misreads a bracket, a surrogate reference and a resource past a byte', () => {
  const faulty = [
    BRACKETED,
    swap(MARSH, '&#128009;', '&#55357;&#56329;'),
    swap(MARSH, '\t100\t', '\t150\t'),
    MARSH,
  ];
  const { folder } = workspace(Object.fromEntries(faulty.map((xml, index) => [`${index}.wxx`, pack(xml)])));
  const found = readWithJava(
    folder,
    faulty.map((_, index) => `${index}.wxx`),
  );
  expect(found.map((values) => values.notetext?.length === 2)).toEqual([false, false, false, true]);
});

test('Java reads the output of every command that writes a map', async () => {
  const marsh = await wxx.readMap(pack(MARSH));
  marsh.notes[0].body.text += ' see [1]';
  const { folder, sh, read } = workspace({
    'marsh.wxx': await wxx.writeMap(marsh),
    'island.wxx': ISLAND,
    'broken.xml': swap(swap(BRACKETED, '\t100\t', '\t150\t'), '&#128009;', '&#55357;&#56329; & <'),
    'places.csv': 'hex,name,note\n001.001,<A & B>,ends in ]\n',
  });
  const commands = [
    'decode marsh.wxx | wxx encode',
    'convert marsh.wxx --to json | wxx convert --fast',
    'convert marsh.wxx --target classic --allow-loss',
    'convert marsh.wxx --target classic --allow-loss | wxx convert --target 2025',
    'player marsh.wxx --keep-notes --keep-lore',
    'fog island.wxx --hide all --reveal Oxlea --radius 2 | wxx player --keep-notes',
    'resize marsh.wxx --left 2 --top 1',
    'paste island.wxx marsh.wxx --at 2,2',
    "replace marsh.wxx --text 'Peoples=]]>]' --text '[1]=[[2]]]' --terrain 'Hills=<Salt & Stone>'",
    'new --columns 3 --rows 2',
    'new --columns 3 --rows 2 --target classic',
    'repair broken.xml',
    'import places.csv --onto marsh.wxx',
    'convert marsh.wxx --to csv | wxx import',
  ];
  const names = commands.map((_, index) => `${index}.wxx`);
  expect(sh(commands.map((words, index) => `wxx ${words} -o ${names[index]}`).join('\n')).status).toBe(0);
  for (const [index, found] of readWithJava(folder, names).entries()) {
    const map = await wxx.readMap(read(names[index]));
    const labels = [...map.features.flatMap(({ label }) => label ?? []), ...map.labels];
    expect(
      [found.failure, found.tilerow?.length, found.notetext ?? [], found.label ?? []],
      commands[index],
    ).toEqual([
      undefined,
      map.columns,
      map.notes.map(({ body }) => body.text),
      labels.map(({ text = '' }) => text),
    ]);
  }
});

test.each(['classic', '2025'])(
  'Java finds hostile text as it was meant, in %s and after a conversion',
  async (version) => {
    const pieces = [
      ...']]]>><&"\' \t\n\r\x7f\x85\x9f\u2028\ufeffé🐉a',
      ']]>',
      '<![CDATA[',
      '&amp;',
      '\r\n',
      '/n',
    ];
    const hostile = fc.string({
      unit: fc.constantFrom(...pieces, ...(version === '2025' ? '\x01\x1b' : '')),
      minLength: 1,
      maxLength: 8,
    });
    const samples = fc.sample(fc.array(hostile, { minLength: 6, maxLength: 6 }), { ...SEEDED, numRuns: 400 });
    const { folder, path } = workspace();
    for (const [index, [name, tags, title, first, second, lore]] of samples.entries()) {
      const map = wxx.createMap({ columns: 2, rows: 2, version });
      map.addFeature({ type: 'Settlement Town', at: '0,0', name, tags });
      for (const text of [first, second]) map.addNote({ at: '1,1', title, body: { text } });
      map.lore.push({ kind: 'lore', title, text: lore });
      const stages = [
        new wxx.WriteMapStream(),
        new wxx.ReadMapStream(),
        new wxx.ConvertVersionStream({ target: '2025' }),
      ];
      writeFileSync(
        path(`${index}.wxx`),
        await bytes(map.records(), ...(index % 2 ? stages : []), new wxx.WriteMapStream()),
      );
    }
    const found = readWithJava(
      folder,
      samples.map((_, index) => `${index}.wxx`),
    );
    for (const [index, [name, tags, title, first, second, lore]] of samples.entries()) {
      expect(found[index], JSON.stringify(samples[index])).toMatchObject({
        label: [name],
        'feature.tags': [tags],
        'note.title': [title, title],
        notetext: [first, second],
        information: [
          expect.toSatisfy((text) => text.startsWith(lore) && /^\n*$/.test(text.slice(lore.length))),
        ],
      });
    }
  },
);
