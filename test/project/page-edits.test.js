// The page's edits, their history and how they are stored. None of this needs a browser.
import { expect, test } from 'vitest';
import { coalesced } from '../../app/page/coalesce.ts';
import { handoutName, secretName } from '../../app/page/file-names.ts';
import { OpenMap } from '../../app/page/open-map.ts';
import { changedRegion, newlyHidden } from '../../app/page/players/fog-changes.ts';
import { fromStored, toStored } from '../../app/page/remember/format.ts';
import { sceneScale } from '../../app/worker/scene-scale.ts';
import { idOfName, idsOf } from '../../app/worker/thing-ids.ts';
import { randomOf, seeds } from '../generate.js';
import { fixture, wxx } from '../helpers.js';

const SIZE = { orientation: 'COLUMNS', columns: 6, rows: 5 };
const FILE = { name: 'fen.wxx', bytes: new Uint8Array([1, 2, 3]) };

function editedMap(seed) {
  const random = randomOf(seed);
  const fog = Uint8Array.from({ length: 30 }, () => random.between(0, 1));
  const map = new OpenMap(FILE, { fog, drawing: { size: SIZE } });
  const states = [map.edits];
  const cell = () => ({ column: random.between(0, 5), row: random.between(0, 4) });
  while (states.length < 25) {
    if (random.chance(0.3))
      map.editThing(`thing ${random.between(1, 3)}`, random.pick([undefined, { isGMOnly: true }]));
    else {
      const isHidden = random.chance(0.5);
      for (const _move of [1, 2]) map.paint([cell(), cell(), cell()], isHidden);
      if (random.chance(0.2)) {
        map.cancelStroke();
        expect(map.edits).toEqual(states.at(-1));
        continue;
      }
      map.endStroke();
    }
    if (map.edits.things !== states.at(-1).things || `${map.edits.fog}` !== `${states.at(-1).fog}`)
      states.push(map.edits);
  }
  return { map, states };
}

test.each(seeds(40))('undo goes back through every state, and redo forward again: seed %i', (seed) => {
  const { map, states } = editedMap(seed);
  for (const state of states.toReversed().slice(1)) {
    map.undo();
    expect(map.edits).toEqual(state);
  }
  expect([map.canUndo, map.needsDownload]).toEqual([false, false]);
  for (const state of states.slice(1)) {
    map.redo();
    expect(map.edits).toEqual(state);
  }
  expect([map.canRedo, map.needsDownload]).toEqual([false, true]);
  map.undo();
  map.editThing('another', { isGMOnly: true });
  expect(map.canRedo).toBe(false);
});

test('work is lost unless its last edit is downloaded or stored, and a layer switch is no work', () => {
  const map = new OpenMap(FILE, { fog: new Uint8Array(30), drawing: { size: SIZE } });
  map.switchLayer('Labels', false);
  expect(map.wouldBeLost).toBe(false);
  map.editThing('lair', { isGMOnly: false });
  expect(map.wouldBeLost).toBe(true);
  map.remembered = { id: '1', edits: map.edits };
  expect(map.wouldBeLost).toBe(false);
  map.paintAll(true);
  expect(map.wouldBeLost).toBe(true);
  map.markDownloaded(map.edits);
  expect(map.wouldBeLost).toBe(false);
});

test.each(seeds(40))('a session is read back as it was stored: seed %i', (seed) => {
  for (const edits of editedMap(seed).states) {
    const view = { x: 1, y: 2, width: 3, height: 4 };
    const rest = { savedAt: 5, needsDownload: true, view, tab: 'fog', isPreview: true, isPanelFolded: false };
    const session = { source: { file: FILE, edits }, ...rest };
    expect(fromStored(JSON.parse(JSON.stringify(toStored(session))), FILE.bytes)).toEqual(session);
  }
});

test('what version 1 stored is read whole, and its things still have those ids', async () => {
  const { stores } = JSON.parse(fixture('remembered-1.json'));
  const [[id, stored]] = Object.entries(stores.sessions);
  const bytes = Uint8Array.from(Buffer.from(stores.files[id], 'base64'));
  const session = fromStored(stored, bytes);
  expect(session.source.edits.fog.join('')).toBe('11100000000011111111');
  expect(session).toMatchObject({ tab: 'fog', needsDownload: true, view: stored.view });
  const { features, labels, shapes } = await wxx.readMap(bytes);
  const ids = [features, labels, shapes].flatMap(idsOf);
  expect(Object.keys(session.source.edits.things).sort()).toEqual([...ids, idOfName(ids[0])].sort());
  for (const spoiled of [undefined, { ...stored, version: 2 }, { ...stored, fogRuns: 3 }])
    expect(fromStored(spoiled, bytes)).toBeUndefined();
  expect(fromStored(stored, undefined)).toBeUndefined();
});

test('two features with one UUID have two ids, so that revealing one leaves the other secret', () => {
  const twin = { kind: 'feature', uuid: 'a' };
  expect(new Set(idsOf([twin, twin])).size).toBe(2);
});

test.each(seeds(40))(
  'a patch is the least block around the cells that changed, and a cover has the hidden ones: seed %i',
  (seed) => {
    const { states } = editedMap(seed);
    for (const [index, now] of states.slice(1).entries()) {
      const before = states[index];
      const changed = [...now.fog.keys()].filter((at) => now.fog[at] !== before.fog[at]);
      const [columns, rows] = [changed.map((at) => Math.floor(at / 5)), changed.map((at) => at % 5)];
      const [column, row] = [Math.max(0, Math.min(...columns) - 1), Math.max(0, Math.min(...rows) - 1)];
      const ends = {
        columns: Math.min(6, Math.max(...columns) + 2) - column,
        rows: Math.min(5, Math.max(...rows) + 2) - row,
      };
      expect(changedRegion(before.fog, now.fog, SIZE, 1)).toEqual(
        changed.length > 0 ? { column, row, ...ends } : undefined,
      );
      const cover = newlyHidden(before, now) ?? [];
      expect([...cover.keys()].filter((at) => cover[at])).toEqual(changed.filter((at) => now.fog[at]));
    }
  },
);

test.each([
  ['COLUMNS', 26, 15, 100],
  ['COLUMNS', 100, 100, 100],
  ['ROWS', 200, 200, 52],
  ['SQUARE', 800, 2, 20],
  ['COLUMNS', 1920, 1080, 6],
  ['SQUARE', 20_000, 1, 1],
])('a scene of %s, %i x %i, has the scale %i', (orientation, columns, rows, scale) => {
  expect(sceneScale({ orientation, columns, rows })).toBe(scale);
});

test('a name says once that its file holds secrets, and a handout does not inherit that', () => {
  const file = { name: 'isle-gm-secrets (2).wxx' };
  expect([secretName(file), secretName(file, 'key'), handoutName(file, 'player', false)]).toEqual([
    'isle-gm-secrets',
    'isle-key-gm-secrets',
    'isle-player',
  ]);
});

test('a coalesced task runs once more however often it is called meanwhile', async () => {
  let runs = 0;
  const run = coalesced(async () => {
    if (++runs === 1) for (const _call of [1, 2, 3]) run();
  });
  await run();
  expect(runs).toBe(2);
});
