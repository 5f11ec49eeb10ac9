import { expect, test } from 'vitest';
import { edit, failure, MARSH, wxx } from '../../helpers.js';

test('an error keeps its message, and gives the problem and the advice apart', async () => {
  const error = await failure(wxx.readMap(Buffer.from(MARSH), { limits: { maxDepth: 2 } }));
  expect(error.problem).toBe('There are more than 2 levels of nesting');
  expect(error.advice).toBe('raise maxDepth (--max-depth) if the map is sound');
  expect(error.reason).toBe(`${error.problem}; ${error.advice}`);
  expect(error.message).toMatch(/ is sound \(line \d+, column \d+\)\.$/);
});

test('the problem of an error without advice is its reason', () => {
  const error = new wxx.WxxError('EMPTY_INPUT', 'It is empty');
  expect([error.problem, error.advice]).toEqual(['It is empty', undefined]);
});

const replaceNothing = (onWarning) => edit(MARSH, new wxx.ReplaceTextStream([['Qq', 'x']], { onWarning }));
const WARNING = 'The text "Qq" matched nothing. Case matters; "wxx find" ignores it.';

test('a listener with two parameters gets the parts of a warning', async () => {
  const heard = [];
  await replaceNothing((message, parts) => heard.push([message, parts]));
  expect(heard).toEqual([
    [WARNING, { problem: 'The text "Qq" matched nothing. Case matters', advice: '"wxx find" ignores it' }],
  ]);
});

test('a listener that takes any number of arguments, as console.warn does, gets the message alone', async () => {
  const heard = [];
  await replaceNothing((...values) => heard.push(values));
  expect(heard).toEqual([[WARNING]]);
});
