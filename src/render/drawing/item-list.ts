import { detach } from '../../core/chunks.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Box, Steps } from '../pen.ts';

/** A shape, marker or label that waits to be drawn. */
export interface Item<Look> extends Point {
  /** How far from its point it may leave a mark, across and down. Items are culled by this. */
  reach: Point;
  /** Its paint and size. Items that look alike share one object. */
  look: Look;
  /** A label's words, or a shape's path data. */
  text: string;
}

const NUMBERS_EACH = 4;
const ITEMS_IN_A_STEP = 256;

/** Items of one kind, in the order of the file. There may be hundreds of thousands, so they are kept in flat arrays. */
export class ItemList<Look> {
  readonly #numbers: number[] = [];
  /** A removed item has no look. */
  readonly #looks: (Look | undefined)[] = [];
  readonly #texts: string[] = [];

  get length(): number {
    return this.#looks.length;
  }

  add(item: Item<Look> | undefined): void {
    if (!item) return;
    this.#numbers.push(item.x, item.y, item.reach.x, item.reach.y);
    this.#looks.push(item.look);
    this.#texts.push(item.text && detach(item.text));
  }

  at(index: number): Item<Look> | undefined {
    const look = this.#looks[index];
    if (look === undefined) return undefined;
    const [numbers, at] = [this.#numbers, NUMBERS_EACH * index];
    const reach = { x: numbers[at + 2] as number, y: numbers[at + 3] as number };
    return {
      x: numbers[at] as number,
      y: numbers[at + 1] as number,
      reach,
      look,
      text: this.#texts[index] as string,
    };
  }

  /** Gives an item another look and reach. Its point and its text stay. */
  restyle(index: number, { look, reach }: Item<Look>): void {
    this.#looks[index] = look;
    this.#numbers[NUMBERS_EACH * index + 2] = reach.x;
    this.#numbers[NUMBERS_EACH * index + 3] = reach.y;
  }

  remove(index: number): void {
    this.#looks[index] = undefined;
  }

  *[Symbol.iterator](): Iterator<Item<Look>> {
    for (let index = 0; index < this.length; index++) {
      const item = this.at(index);
      if (item) yield item;
    }
  }

  /** Visits the items that may show in a view. */
  *eachIn(view: Box, visit: (item: Item<Look>, index: number) => void): Steps {
    const numbers = this.#numbers;
    for (let index = 0; index < this.#looks.length; index++) {
      if (index % ITEMS_IN_A_STEP === 0) yield;
      const at = NUMBERS_EACH * index;
      const x = numbers[at] as number;
      const y = numbers[at + 1] as number;
      const across = numbers[at + 2] as number;
      const down = numbers[at + 3] as number;
      if (y + down < view.top || y - down > view.bottom || x + across < view.left || x - across > view.right)
        continue;
      const item = this.at(index);
      if (item) visit(item, index);
    }
  }
}
