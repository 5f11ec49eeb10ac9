import { expect, test } from 'vitest';
import { generateMap, seeds } from '../generate.js';
import { edit, problemsOf } from '../helpers.js';

test.each(seeds(18))('generated map %i is sound, and comes back as it was', async (seed) => {
  const { xml } = generateMap(seed);
  expect(generateMap(seed).xml).toBe(xml);
  expect(await edit(xml)).toBe(xml);
  // A flag that is spelled "yes" is there on purpose.
  const problems = await problemsOf(xml);
  expect(problems.filter(({ message }) => !message.includes('"yes"'))).toEqual([]);
});
