const PAGE = 16384;
const WIDTHS = [Uint8Array, Int16Array, Int32Array, Float32Array, Float64Array] as const;

type Page = InstanceType<(typeof WIDTHS)[number]>;

/** A long list of numbers, at first all zero. Each page of it takes the narrowest array that holds it exactly. */
export class PackedNumbers {
  readonly #pages: (Page | undefined)[] = [];

  get(index: number): number {
    return this.#pages[Math.floor(index / PAGE)]?.[index % PAGE] ?? 0;
  }

  set(index: number, value: number): void {
    const number = Math.floor(index / PAGE);
    const at = index % PAGE;
    const page = this.#pages[number];
    if (page) page[at] = value;
    if ((page?.[at] ?? 0) === value) return;
    for (const Width of WIDTHS.slice(WIDTHS.findIndex((width) => page instanceof width) + 1)) {
      const wider = new Width(PAGE);
      if (page) wider.set(page);
      wider[at] = value;
      this.#pages[number] = wider;
      if (wider[at] === value && (page ?? []).every((old, place) => place === at || wider[place] === old))
        return;
    }
  }
}

/** Numbers values from 1 in the order of their first use, so that a tile can hold a small number. */
export class Palette<T> {
  readonly values: (T | undefined)[] = [undefined];
  readonly #numbers = new Map<string | number, number>();

  numberOf(key: string | number, value: T): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.values.push(value) - 1;
      this.#numbers.set(key, number);
    }
    return number;
  }
}
