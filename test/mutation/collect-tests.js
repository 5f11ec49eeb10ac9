// Stands in for vitest while tests load, and keeps each test as a function that can be run again and again.
export { expect, vi } from 'vitest';

/** Each is `{ name, run }`. */
export const tests = [];
export const hooks = { beforeAll: [], afterAll: [] };

let groups = [];
let cleanUps = [];

export const beforeAll = (hook) => hooks.beforeAll.push(hook);
export const afterAll = (hook) => hooks.afterAll.push(hook);
export const onTestFinished = (cleanUp) => cleanUps.push(cleanUp);

/** Gives `declare(name, body)` the forms that vitest has: options before the body, `each` and `skipIf`. */
function withForms(declare) {
  const plain = (name, ...rest) =>
    declare(
      name,
      rest.find((value) => typeof value === 'function'),
    );
  plain.each =
    (rows) =>
    (name, ...rest) => {
      const body = rest.find((value) => typeof value === 'function');
      const spread = rows.every(Array.isArray);
      for (const [index, row] of rows.entries())
        declare(`${name} #${index + 1}`, () => (spread ? body(...row) : body(row)));
    };
  plain.skipIf = (skip) => (skip ? withForms(() => {}) : plain);
  return plain;
}

export const describe = withForms((name, body) => {
  const outer = groups;
  groups = [...outer, name];
  body();
  groups = outer;
});

export const test = withForms((name, body) => {
  async function run() {
    cleanUps = [];
    try {
      await body();
    } finally {
      for (const cleanUp of cleanUps.reverse()) await cleanUp();
    }
  }
  tests.push({ name: [...groups, name].join(' > '), run });
});
