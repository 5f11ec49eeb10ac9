// The JDK must read every merged map, with all its notes and names, markers among them.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { edited, independentEdits, resized, thingIn } from '../edits.js';
import { firstSeeds, generateMap } from '../generate.js';
import { bytes, edit, parse, streamOf, wxx } from '../helpers.js';
import { readWithJava } from './jdk.js';

async function mergedFile(seed) {
  const truth = generateMap(seed, { levels: 1, columns: 9, rows: 8, secrets: false, uuids: true });
  const [town] = truth.features;
  const side = (edits, text) =>
    edited(truth.xml, ...edits, (map) => {
      const feature = thingIn(map, town);
      if (feature) feature.label.text = `${town.token} ${text}`;
      for (const { body } of map.notes) body.text = `${body.text ?? ''}${text}`;
    });
  const [first, second] = independentEdits(truth, seed);
  const ours = await resized(await side(first, '<&>'), { left: 2 * (seed % 2), right: -(seed % 3) });
  const theirs = await side(second, 'see ]]> [1]');
  const upgraded =
    seed % 4 === 0 ? await edit(theirs, new wxx.ConvertVersionStream({ target: '2.09' })) : theirs;
  const merge = new wxx.MergeStream({
    base: streamOf(await parse(truth.xml)),
    theirs: streamOf(await parse(upgraded)),
  });
  return bytes(await parse(ours), merge, new wxx.WriteMapStream());
}

test('Java reads the result of every merge', async () => {
  const files = {};
  for (const seed of firstSeeds(36)) files[`${seed}.wxx`] = await mergedFile(seed);
  const found = readWithJava(workspace(files).folder, Object.keys(files));
  for (const [index, file] of Object.values(files).entries()) {
    const map = await wxx.readMap(file);
    expect(found[index].label).toContain('Merge conflict');
    expect([found[index].failure, found[index].tilerow.length, found[index].notetext]).toEqual([
      undefined,
      map.columns,
      map.notes.map(({ body }) => body.text ?? ''),
    ]);
  }
});
