/** Words the changes of a comparison or a merge for a game master, from their structured fields. */
import type { Cell, MapChange, MergeChange, MergeConflict } from 'wxx-streams';

/** The words for the fields that a game master knows. Any other field is one of the "other settings". */
const FIELD_WORDS: Record<string, string> = {
  'label.text': 'name',
  name: 'name',
  title: 'title',
  text: 'text',
  body: 'text',
  tables: 'tables',
  type: 'type',
  tags: 'tags',
  mapLayer: 'layer',
  layer: 'layer',
  label: 'look of its name',
  place: 'place',
  location: 'place',
  key: 'place',
  x: 'place',
  y: 'place',
  points: 'outline',
  scale: 'size',
  scaleHt: 'size',
  'location.scale': 'size',
  rotate: 'rotation',
  color: 'colour',
  fillColor: 'colour',
  strokeColor: 'colour',
  strokeWidth: 'line width',
  fontFace: 'font',
  style: 'style',
  opacity: 'opacity',
  isVisible: 'visibility',
  isGMOnly: 'GM-only',
  'label.isGMOnly': 'GM-only name',
  gmOnly: 'fog',
  terrain: 'terrain',
  elevation: 'elevation',
  icy: 'ice',
  secrecy: 'secrecy',
  order: 'order',
  size: 'size',
  within: 'place in the lore',
  ...Object.fromEntries(
    ['animal', 'brick', 'crops', 'gems', 'lumber', 'metals', 'rock'].map((name) => [name, 'resources']),
  ),
};
const OTHER_SETTINGS = 'other settings';
/** The fields whose values mean something to a game master, and are short. */
const QUOTED_FIELDS = ['label.text', 'name', 'title', 'text', 'type', 'tags', 'mapLayer', 'layer', 'terrain'];
const MAX_QUOTED = 60;
const MAX_PARAGRAPHS = 3;

/** The kinds of record that are named for the file's sake, and what to call each. */
const SUBJECT_WORDS: Record<string, string> = {
  map: 'map settings',
  'tile grid': 'map size',
  'tile column': 'other content',
  'terrain table': 'list of terrains',
  'unknown element': 'other content',
  'XML comment': 'other content',
  'XML instruction': 'other content',
  'XML text': 'other content',
  'XML cdata': 'other content',
};

const list = (words: string[]): string => new Intl.ListFormat('en-GB').format(new Set(words));

function quoted(text = ''): string {
  const letters = [...text.replace(/^Classic\//, '').trim()];
  return `“${letters.slice(0, MAX_QUOTED).join('')}${letters.length > MAX_QUOTED ? '…' : ''}”`;
}

/** A field such as `points[2].x` that has no word of its own gets that of `points`. */
function wordFor(field: string): string {
  const known = [field, field.split(/[.[]/)[0] as string].find((name) => Object.hasOwn(FIELD_WORDS, name));
  return known ? (FIELD_WORDS[known] as string) : OTHER_SETTINGS;
}

/** Such as `feature “Oxlea”`. */
function titleOf({ subject, name }: { subject: string; name?: string }): string {
  return SUBJECT_WORDS[subject] ?? (name ? `${subject} ${quoted(name)}` : subject);
}

const tilesCounted = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'tile' : 'tiles'}`;

function describeTiles(
  { fields = [], level }: MapChange,
  tiles: NonNullable<MapChange['tiles']>,
  numberOf: (cell: Cell) => string,
): string {
  const { name = '', before, after } = fields[0] ?? {};
  let what = `changed in ${wordFor(name)}`;
  if (name === 'terrain') what = `changed from ${quoted(before)} to ${quoted(after)}`;
  if (name === 'gmOnly') what = { 0: 'revealed', 1: 'hidden' }[after ?? ''] ?? 'hidden or revealed';
  const where =
    tiles.count === tiles.cells.length
      ? `at ${tiles.cells.map(numberOf).join(', ')}`
      : `between ${numberOf(tiles.from)} and ${numberOf(tiles.to)}`;
  return `${tilesCounted(tiles.count)} ${what}, ${where}${level ? ` of the level ${quoted(level)}` : ''}`;
}

function describeParagraph({ before, after }: NonNullable<MapChange['paragraphs']>[number]): string {
  if (before === undefined) return `${quoted(after)} added`;
  if (after === undefined) return `${quoted(before)} removed`;
  return before === after
    ? `${quoted(after)} formatted differently`
    : `${quoted(before)} rewritten as ${quoted(after)}`;
}

function describeFields({ fields = [], paragraphs }: MapChange): string {
  const told = (paragraphs ?? []).slice(0, MAX_PARAGRAPHS).map(describeParagraph);
  const others = paragraphs && paragraphs.length > MAX_PARAGRAPHS ? ['more text'] : [];
  for (const { name, before, after } of fields) {
    const word = wordFor(name);
    if (paragraphs && word === 'text') continue;
    if (name === 'isGMOnly') told.push(after === 'false' ? 'no longer GM-only' : 'made GM-only');
    else if (QUOTED_FIELDS.includes(name)) told.push(`${word} from ${quoted(before)} to ${quoted(after)}`);
    else others.push(word);
  }
  return [...told, list(others)].filter(Boolean).join('; ');
}

export function describeChange(change: MapChange, numberOf: (cell: Cell) => string): string {
  const { type, subject, cell, previousCell, tiles, fields } = change;
  if (tiles) return describeTiles(change, tiles, numberOf);
  // The library's own sentences for these name no field and no cell.
  if (change.shift || type === 'reordered') return change.description;
  if (type === 'moved' && cell && previousCell)
    return `${titleOf(change)} moved from ${numberOf(previousCell)} to ${numberOf(cell)}`;
  const thing = cell ? `${titleOf(change)} at ${numberOf(cell)}` : titleOf(change);
  if (type !== 'edited') return `${thing} ${type}`;
  return fields ? `${thing} changed: ${describeFields(change)}` : `${subject} changed: ${OTHER_SETTINGS}`;
}

export function describeMergeChange(change: MergeChange): string {
  const { type, subject, count, fields = [] } = change;
  if (type === 'resized' || type === 'reordered') return change.description;
  const thing = subject === 'tile' ? tilesCounted(count) : titleOf(change);
  if (type !== 'edited') return `${thing} ${type}`;
  return fields.length > 0 ? `${thing} changed: ${list(fields.map(wordFor))}` : `${thing} changed`;
}

export function describeConflict(conflict: MergeConflict): string {
  const { subject, number, values } = conflict;
  const thing = subject === 'tile' ? 'tiles' : titleOf(conflict);
  const where = number ? ` at ${number}` : '';
  const removedHere = values.every(({ ours }) => ours === undefined);
  const removedThere = values.every(({ theirs }) => theirs === undefined);
  if (conflict.name && removedHere !== removedThere)
    return `${thing}${where} ${removedHere ? 'removed here, and changed' : 'changed here, and removed'} in the other map`;
  const [first] = values;
  const differences = first ? `: ${list(values.map(({ name }) => wordFor(name)))}` : '';
  const isQuoted = values.length === 1 && first && !first.html && QUOTED_FIELDS.includes(first.name);
  const versions = isQuoted ? ` (${quoted(first.ours)} here, ${quoted(first.theirs)} in the other map)` : '';
  return `${thing}${where} changed in both maps${differences}${versions}`;
}
