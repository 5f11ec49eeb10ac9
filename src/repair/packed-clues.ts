import type { Point } from '../map/schema/values.ts';
import type { Clues } from '../map/things/identity.ts';
import { PackedNumbers } from '../model/packed-numbers.ts';

/** Stores the matcher's `Clues` of many records in one array of numbers. A feature or a note takes about 100 bytes. */
export class PackedClues {
  readonly #numbers = new PackedNumbers();
  #length = 0;

  /** Returns the handle by which `get` finds them. */
  add({ hasUuid, sure, likely, outline = [], course }: Clues): number {
    const handle = this.#length;
    const points = course ? [...course.ends, ...course.box] : [];
    this.#write(Number(hasUuid));
    this.#writeList(sure);
    this.#writeList(likely);
    this.#writeList(outline);
    this.#writeList(course ? [course.sort, ...points.flatMap(({ x, y }) => [x, y])] : []);
    return handle;
  }

  get(handle: number): Clues {
    let at = handle;
    const read = (): number => this.#numbers.get(at++);
    const readList = (): number[] => Array.from({ length: read() }, read);
    const readPair = (): [Point, Point] => [
      { x: read(), y: read() },
      { x: read(), y: read() },
    ];
    const clues = { hasUuid: read() === 1, sure: readList(), likely: readList(), outline: readList() };
    const hasCourse = read() > 0;
    return hasCourse ? { ...clues, course: { sort: read(), ends: readPair(), box: readPair() } } : clues;
  }

  #write(value: number): void {
    this.#numbers.set(this.#length++, value);
  }

  #writeList(values: readonly number[]): void {
    this.#write(values.length);
    for (const value of values) this.#write(value);
  }
}
