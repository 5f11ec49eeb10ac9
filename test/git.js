// Repositories for the tests that run a real git.
import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { workspace } from './cli.js';
import { ISLAND, pack, swap, xmlOf } from './helpers.js';

const ISLAND_XML = await xmlOf(ISLAND);

/** The example map with some text replaced, as `[from, to]` pairs. */
export const islandWith = (...pairs) => pack(pairs.reduce((xml, pair) => swap(xml, ...pair), ISLAND_XML));

/** How the manual of earlier releases set git up. */
export const BY_HAND = `echo '*.wxx diff=wxx merge=wxx' >> .gitattributes
  git config diff.wxx.textconv "wxx textconv"
  git config merge.wxx.name "Worldographer maps"
  git config merge.wxx.driver "wxx merge %O %A %B -o %A"`;

/** A repository that `setUp` has prepared, whose branch `main` has one commit, of `world.wxx`. */
export function repository(setUp = 'wxx git-setup', map = ISLAND) {
  const space = workspace({ 'world.wxx': map });
  /** Runs a script that must succeed, and returns its stdout. */
  function must(script) {
    const { status, out, err } = space.sh(script);
    expect(status, out + err).toBe(0);
    return out;
  }
  must(`git init -qb main\n${setUp}\ngit add .; git commit -qm base`);

  function commit(content, subject = 'save') {
    writeFileSync(space.path('world.wxx'), content);
    must(`git add world.wxx; git commit -qm '${subject}'`);
  }

  /** Commits one map to `main` and another to the new branch `other`, and goes back to `main`. */
  function diverge(onMain, onOther) {
    must('git checkout -qb other');
    commit(onOther, 'on other');
    must('git checkout -q main');
    commit(onMain, 'on main');
  }

  return { ...space, must, commit, diverge, xml: () => xmlOf(space.read('world.wxx')) };
}

/** The example map with this HTML as the text of its first note. */
export const islandWithNote = (html) => islandWith([/(?<=<notetext><!\[CDATA\[).*?(?=\]\]>)/s, html]);
