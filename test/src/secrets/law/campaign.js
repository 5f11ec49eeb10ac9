// A map with secret words as it goes through a chain of tools, and the truth about each word. The truth follows only
// what the steps ask for. It is never read back from what the tools give.

import { randomOf } from '../../../generate.js';
import { modelOf, write } from '../../../helpers.js';
import { COLUMNS, FIRST_FOGGED, generateSecretMap, ROWS, wordsIn } from '../../../secret-words.js';

/** The warnings that say that something is revealed. Other warnings name secrets too, but excuse nothing. */
const REVEALING = /shows? players|takes the fog from|come out from under/;

const keyOf = ({ column, row }) => `${column},${row}`;
const clamp = (index, first, count) => Math.max(first, Math.min(first + count - 1, index));

/** The XML of a map after `change` has had it in memory. */
export async function edited(xml, change) {
  const map = await modelOf(xml);
  change(map);
  return write([...map.records()]);
}

/** Cells are those of the first map throughout. `inMap` gives a cell as the map has it now. */
export class Campaign {
  frame = { column: 0, row: 0, columns: COLUMNS, rows: ROWS };
  /** The steps so far, and their warnings. */
  log = [];
  #fog = new Set();

  constructor(seed) {
    Object.assign(this, generateSecretMap(seed));
    this.random = randomOf(1000 + seed);
    for (const cell of this.cells()) if (cell.column >= FIRST_FOGGED) this.#fog.add(keyOf(cell));
  }

  cells({ column, row, columns, rows } = this.frame) {
    return Array.from({ length: columns * rows }, (_, at) => ({
      column: column + (at % columns),
      row: row + Math.floor(at / columns),
    }));
  }

  inMap({ column, row }) {
    return { column: column - this.frame.column, row: row - this.frame.row };
  }

  /** A cell beyond the rim counts as the nearest one on the map. */
  nearest({ column, row }) {
    const { frame } = this;
    return { column: clamp(column, frame.column, frame.columns), row: clamp(row, frame.row, frame.rows) };
  }

  contains(cell) {
    return keyOf(this.nearest(cell)) === keyOf(cell);
  }

  isFogged(cell) {
    return this.#fog.has(keyOf(this.nearest(cell)));
  }

  setFog(cell, isFogged) {
    this.#fog[isFogged ? 'add' : 'delete'](keyOf(cell));
  }

  isSecret({ hidden, cells }) {
    return hidden || cells.some((cell) => this.isFogged(cell));
  }

  /** A new cell takes the fog of the nearest old one. A crop asks to reveal nothing, and may drop what it leaves out. */
  reframe(frame) {
    const secrets = this.words.filter((entry) => this.isSecret(entry));
    for (const cell of this.cells(frame)) this.setFog(cell, this.isFogged(cell));
    this.frame = frame;
    for (const entry of secrets) entry.hidden ||= !this.isSecret(entry);
    for (const entry of this.words) entry.mayBeGone ||= entry.cells.some((cell) => !this.contains(cell));
  }

  addWord(way, truth) {
    const word = `Zq${String(this.words.length + 1).padStart(3, '0')}x`;
    this.words.push({ word, way, hidden: false, cells: [], ...truth });
    return word;
  }

  /** One of the words that are surely still on the map, and that nothing has excused. */
  pick(test) {
    return this.random.pick(this.words.filter((entry) => !entry.mayBeGone && !entry.mayShow && test(entry)));
  }

  /** The word of a thing, and those of its parts and its notes. */
  partsOf(word) {
    return this.words.filter((entry) => [entry.word, entry.owner, entry.parent].includes(word));
  }

  /** For what a step was asked to reveal, or a warning named. The name of a layer shows with any thing on it. */
  allow(entries) {
    for (const entry of entries) {
      entry.mayShow = true;
      for (const layer of this.words) layer.mayShow ||= layer.word === entry.layer;
    }
  }

  /** Excuses what a warning names as revealed: a thing with its parts, a tile with its terrain. */
  onWarning = (warning) => {
    this.log.push(`  ${warning}`);
    if (!REVEALING.test(warning)) return;
    const named = wordsIn(warning);
    // Text that has left its heading is named by its note. What that note hides in other ways stays secret.
    const isAboutHeadings = warning.includes('come out from under');
    const isExcused = ({ word, owner, way, hidden }) =>
      isAboutHeadings
        ? named.has(owner) && /section|table/.test(way)
        : (named.has(word) && !/^tags/.test(way)) ||
          (named.has(owner) && !(hidden && / in a (note|lore entry)$|table/.test(way)));
    this.allow(this.words.filter(isExcused));
    const cells = /the fog at (.*)/.exec(warning)?.[1] ?? '';
    const isNamed = (cell) =>
      cells.includes('more') || cells.match(/\d+,\d+/g)?.includes(keyOf(this.inMap(cell)));
    this.allow(this.words.filter(({ isTerrain, cells }) => isTerrain && cells.some(isNamed)));
  };

  /** The words that no output for players may hold. */
  get secrets() {
    return this.words.filter((entry) => this.isSecret(entry) && !entry.mayShow);
  }

  /** The words that a player copy must hold. */
  get publicWords() {
    return this.words.filter((entry) => !this.isSecret(entry) && !entry.mayBeGone);
  }
}
