// The law of secret words. After any chain of tools and edits, an output for players holds a secret word only if the
// chain was asked to reveal it, or a warning named it. Its converse: every public word is there.

import { describe, expect, test } from 'vitest';
import { firstSeeds, seeds } from '../../../generate.js';
import { all, listening, parse, problemsOf, wxx } from '../../../helpers.js';
import { repeats } from '../../../modes.js';
import { generateSecretMap, PLAYER_OPTIONS, wordsIn } from '../../../secret-words.js';
import { Campaign } from './campaign.js';
import { hasPdfToText, OUTPUTS } from './outputs.js';
import { STEPS } from './steps.js';

const LONGEST_CHAIN = 5;

async function expectLaw(game, steps, outputs) {
  for (const step of steps) {
    game.log.push(step);
    await STEPS[step](game);
  }
  const records = await parse(game.xml);
  const options = listening({ ...PLAYER_OPTIONS, markFog: true });
  const copy = await all(records, new wxx.PlayerStream(options));
  const faults = options.warnings.filter((warning) => !/^(Left out|The secret heading)/.test(warning));
  for (const name of outputs) {
    const { make, holds } = OUTPUTS[name];
    const found = wordsIn(await make({ xml: game.xml, records, copy }));
    for (const { word, way } of game.secrets)
      if (found.has(word)) faults.push(`The ${name} shows ${word}: ${way}`);
    for (const entry of game.publicWords)
      if (holds(entry, game) && !found.has(entry.word))
        faults.push(`The ${name} lacks ${entry.word}: ${entry.way}`);
  }
  expect(faults, game.log.join('\n')).toEqual([]);
}

test.each(seeds(12))('generated map %i is sound, and holds each of its words', async (seed) => {
  const { xml, words } = generateSecretMap(seed);
  const errors = (await problemsOf(xml.replaceAll('"yes"', '"true"'))).filter(
    ({ severity }) => severity === 'error',
  );
  expect([errors, wordsIn(xml).size]).toEqual([[], words.length]);
});

test.each(firstSeeds(repeats(1, 12)))('every output of map %i keeps the law', (seed) =>
  expectLaw(new Campaign(seed), [], Object.keys(OUTPUTS)),
);

describe.each(Object.keys(STEPS))('%s', (step) => {
  test.each(firstSeeds(repeats(1, 8)))('keeps the law on map %i', (seed) =>
    expectLaw(new Campaign(seed), [step], ['copy']),
  );
});

test.each(firstSeeds(repeats(7, Number(process.env.CHAINS ?? 120))))('chain %i keeps the law', (seed) => {
  const game = new Campaign(seed);
  const steps = Array.from({ length: game.random.between(2, LONGEST_CHAIN) }, () =>
    game.random.pick(Object.keys(STEPS)),
  );
  // The outputs together take longer than a chain does, so only every fourth chain makes them all.
  return expectLaw(game, steps, seed % 4 === 0 ? Object.keys(OUTPUTS) : ['copy']);
});

test.skipIf(!hasPdfToText)('the PDF is among the outputs (skipped without pdftotext)', () => {
  expect(Object.keys(OUTPUTS)).toContain('PDF');
});
