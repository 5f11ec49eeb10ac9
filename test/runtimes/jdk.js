import { root } from '../helpers.js';
import { run } from './tools.js';

/** For each file, the values of each tag and attribute. */
export function readWithJava(folder, names) {
  const lines = run(folder, 'java', `${root}test/runtimes/ReadMaps.java`, ...names)
    .trimEnd()
    .split('\n');
  return lines.map((line) => {
    const values = {};
    for (const [, name, encoded] of line.matchAll(/([^ =]+)=(\S*)/g))
      values[name] = [...(values[name] ?? []), Buffer.from(encoded, 'base64').toString()];
    return values;
  });
}
