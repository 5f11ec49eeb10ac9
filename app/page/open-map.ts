import type { Cell } from 'wxx-streams';
import type { CellValues, Drawing, Edits, MapFile, MapSize, Source, Survey, ThingEdit } from '../messages.ts';

/** One step of the undo history: the cells whose fog it flipped, or the edits of things before and after it. */
type Step = { flipped: number[] } | { before: Edits['things']; after: Edits['things'] };

const isSameFog = (a: CellValues, b: CellValues): boolean =>
  a.every((isHidden, index) => isHidden === b[index]);

function isSameThings(a: Edits['things'], b: Edits['things']): boolean {
  const ids = Object.keys({ ...a, ...b });
  return ids.every((id) => a[id]?.isGMOnly === b[id]?.isGMOnly && a[id]?.layer === b[id]?.layer);
}

/** The open map: its file, the edits that have been made since, and their undo history. */
export class OpenMap {
  readonly file: MapFile;
  /** The terrain alone, to show until the whole map has been drawn. */
  readonly terrain: Drawing;
  /** Settles when the file has been checked for damage, with whether it may stay open. */
  isUsable = Promise.resolve(true);
  /** The key under which the browser remembers it, if it does, and what was last stored there, and when. */
  remembered: { id: string; savedAt: number; edits: Edits | undefined } | undefined;
  #edits: Edits;
  /** The edits that the file, or the last download of it, holds. */
  #downloaded: Edits | undefined;
  readonly #undoSteps: Step[] = [];
  #redoSteps: Step[] = [];
  /** The cells that the stroke in progress has flipped. */
  #stroke: number[] = [];

  constructor(file: MapFile, { drawing, fog }: Survey) {
    this.file = file;
    this.terrain = drawing;
    this.#edits = { fog, things: {}, layersOff: [] };
    this.#downloaded = this.#edits;
  }

  get size(): MapSize {
    return this.terrain.size;
  }

  /** Never changed in place: each edit makes a new object, and keeps the parts that it does not touch. */
  get edits(): Edits {
    return this.#edits;
  }

  get source(): Required<Source> {
    return { file: this.file, edits: this.#edits };
  }

  get canUndo(): boolean {
    return this.#undoSteps.length > 0;
  }

  get canRedo(): boolean {
    return this.#redoSteps.length > 0;
  }

  /** Whether no file holds the present fog and revealed things. Layer switches are never part of a file. */
  get needsDownload(): boolean {
    const [now, saved] = [this.#edits, this.#downloaded];
    return (
      now !== saved && !(saved && isSameFog(now.fog, saved.fog) && isSameThings(now.things, saved.things))
    );
  }

  /** Whether closing the map would lose work. */
  get wouldBeLost(): boolean {
    return this.remembered?.edits !== this.#edits && this.needsDownload;
  }

  /** Takes the edits that were downloaded, since editing may have gone on meanwhile. */
  markDownloaded(edits: Edits): void {
    this.#downloaded = edits;
  }

  /** Starts from edits that were remembered, or carried over from another save. */
  startFrom(edits: Edits): void {
    this.#edits = edits;
  }

  isUnderFog({ column, row }: Cell): boolean {
    return this.#edits.fog[column * this.size.rows + row] === 1;
  }

  /** Adds to the stroke in progress. */
  paint(cells: Cell[], isHidden: boolean): void {
    this.#paintIndexes(
      cells.map(({ column, row }) => column * this.size.rows + row),
      isHidden,
    );
  }

  paintAll(isHidden: boolean): void {
    this.#paintIndexes([...this.#edits.fog.keys()], isHidden);
    this.endStroke();
  }

  endStroke(): void {
    if (this.#stroke.length === 0) return;
    this.#record({ flipped: this.#stroke });
    this.#stroke = [];
  }

  cancelStroke(): void {
    this.#flip(this.#stroke);
    this.#stroke = [];
  }

  /** With `undefined`, the thing is again as the file has it. */
  editThing(id: string, edit: ThingEdit | undefined): void {
    const before = this.#edits.things;
    const { [id]: _replaced, ...others } = before;
    const after = edit ? { ...others, [id]: edit } : others;
    this.#edits = { ...this.#edits, things: after };
    this.#record({ before, after });
  }

  switchLayer(name: string, isOn: boolean): void {
    const others = this.#edits.layersOff.filter((other) => other !== name);
    this.#edits = { ...this.#edits, layersOff: isOn ? others : [...others, name] };
  }

  undo(): void {
    this.endStroke();
    this.#replay(this.#undoSteps, this.#redoSteps, 'before');
  }

  redo(): void {
    this.endStroke();
    this.#replay(this.#redoSteps, this.#undoSteps, 'after');
  }

  #replay(from: Step[], to: Step[], side: 'before' | 'after'): void {
    const step = from.pop();
    if (!step) return;
    to.push(step);
    if ('flipped' in step) this.#flip(step.flipped);
    else this.#edits = { ...this.#edits, things: step[side] };
  }

  #record(step: Step): void {
    this.#undoSteps.push(step);
    this.#redoSteps = [];
  }

  #paintIndexes(indexes: number[], isHidden: boolean): void {
    const changing = [...new Set(indexes.filter((index) => this.#edits.fog[index] !== Number(isHidden)))];
    this.#flip(changing);
    this.#stroke = this.#stroke.concat(changing);
  }

  #flip(indexes: number[]): void {
    if (indexes.length === 0) return;
    const fog = this.#edits.fog.slice();
    for (const index of indexes) fog[index] = fog[index] ? 0 : 1;
    this.#edits = { ...this.#edits, fog };
  }
}
