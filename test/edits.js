// Seeded edits to a generated map, as a person would make them. Each finds its thing by a token that no edit removes,
// so it can be made on any copy, before or after others.
import { randomOf } from './generate.js';
import { edit, modelOf, write, wxx } from './helpers.js';

const LISTS = {
  feature: 'features',
  label: 'labels',
  shape: 'shapes',
  note: 'notes',
  lore: 'lore',
  extraTerrain: 'extraTerrain',
};
const textOf = (record) =>
  record.label?.text ?? record.title ?? record.name ?? (record.kind === 'shape' ? record.tags : record.text);
export const thingIn = (map, { kind, token }) =>
  map[LISTS[kind]].find((record) => textOf(record)?.includes(token));

export async function edited(xml, ...changes) {
  const map = await modelOf(xml);
  for (const change of changes) change(map);
  return write(map.records());
}

export const resized = (xml, sides) => edit(xml, new wxx.ResizeStream(sides));

/** For each kind, edits that touch different fields, so that any two of them go together. */
function editsOf(thing, truth, random) {
  const on = (change) => (map) => change(thingIn(map, thing), map);
  const set = (fields) => on((record) => Object.assign(record, fields));
  const level = truth.levels.find(({ name }) => name === thing.level);
  const to = level && {
    column: random.between(0, level.columns - 1),
    row: random.between(0, level.rows - 1),
  };
  const move = on((record, map) =>
    map.move(record, {
      x: map.geometry.cellToPoint(to).x + random.offset,
      y: map.geometry.cellToPoint(to).y,
    }),
  );
  const paragraph = (index) =>
    on(({ body }) =>
      Object.assign(body, { text: body.text.replace(`Part ${index} of`, `Chapter ${index} of`) }),
    );
  return {
    feature: [
      on(({ label }) => Object.assign(label, { text: `New ${thing.token}` })),
      set({ rotate: 45, color: { r: 1, g: 0, b: 0, a: 1 } }),
      set({ unknownAttributes: { mood: 'grim' } }),
      // Without a UUID, a thing that is both renamed and moved cannot be known again.
      ...(thing.uuid
        ? [
            move,
            on((parent, map) =>
              map.addNote({
                parent,
                at: { x: parent.location.x + 20.5, y: parent.location.y },
                title: `About ${thing.uuid}`,
              }),
            ),
          ]
        : []),
    ],
    label: [set({ isBold: true }), move],
    shape: [set({ strokeWidth: 0.3 }), on(({ points }) => points.push({ x: 10, y: 20 }))],
    note: [
      ...(thing.paragraphs?.map((_, index) => paragraph(index + 1)) ?? []),
      set({ filename: 'notes.txt' }),
    ],
    lore: [
      set({ government: 'Moot' }),
      on((entry) =>
        Object.assign(entry, {
          children: [{ title: 'Annals', uuid: `${entry.uuid}a`, text: '<p>Old.</p>' }],
        }),
      ),
    ],
    extraTerrain: [set({ elevation: 12 }), set({ icy: true })],
  }[thing.kind];
}

/** Two lists of edits, no two of which touch one value. They may touch one thing, or one tile. */
export function independentEdits(truth, seed) {
  const random = { ...randomOf(seed), offset: 7.25 };
  const sides = [[], []];
  const deal = (change) => random.chance(0.6) && random.pick(sides).push(change);
  const removed = new Set();
  for (const list of ['features', 'labels', 'shapes', 'notes', 'lore', 'extraTerrain']) {
    for (const thing of truth[list].filter(({ parent }) => !removed.has(parent))) {
      if (random.chance(0.15)) {
        removed.add(thing);
        random.pick(sides).push((map) => map.remove(thingIn(map, thing)));
      } else for (const change of editsOf(thing, truth, random)) deal(change);
    }
  }
  const [{ columns, rows }] = truth.levels;
  for (let column = 0; column < columns; column += 3) {
    const row = random.between(0, rows - 1);
    for (const changes of [
      { terrain: random.pick(['Flat Moor', 'Water Reefs', 'Hills']) },
      { crops: 9 },
      { icy: true },
      { color: { r: 0, g: 1, b: 0, a: 1 } },
    ])
      deal((map) => map.setTile(column, row, changes));
  }
  for (const [at, side] of sides.entries()) {
    side.push((map) =>
      map.addFeature({ type: 'Symbol Oasis', name: `Spring ${at}`, at: { x: 100 + at, y: 140 } }),
    );
    if (random.chance(0.5))
      side.push((map) => map.labelStyles.push({ kind: 'labelStyle', name: `Style ${at}` }));
  }
  deal((map) => Object.assign(map.grid, { numberSize: 31 }));
  deal((map) => Object.assign(map.header, { triangleSize: 13 }));
  deal((map) => map.addLabel({ text: 'Overlaid', at: { x: 90, y: 90 }, mapLayer: 'Overlay' }));
  return sides;
}
