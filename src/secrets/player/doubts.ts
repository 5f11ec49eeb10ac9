import { detach } from '../../core/chunks.ts';
import { grouped } from '../../core/wording.ts';

/** What a doubt is about, from the likeliest secret to the least likely. */
const RISKS = ['hiddenText', 'words', 'address', 'markup'] as const;
export type Risk = (typeof RISKS)[number];

/** The characters that a warning spends on naming things. */
const ROOM = 160;

/** True of `he lies`, `GM` and `地下室`, and not of `internal-link` or `12 40`. */
export function readsAsWords(text: string): boolean {
  const hasTwoWords = /\p{L}[,.:;!?]?\s+\p{L}/u.test(text);
  const hasLettersBeyondAscii = /[^\P{L}a-zA-Z]/u.test(text);
  const callsItselfSecret = /secret|spoiler|\b[gd]m\b/i.test(text);
  return hasTwoWords || hasLettersBeyondAscii || callsItselfSecret;
}

/** Gathers what a player copy keeps that may hold a secret, for one short warning and for a full list. */
export class Doubts {
  readonly #byRisk = new Map(RISKS.map((risk) => [risk, new Set<string>()]));
  readonly #most: number;
  #hasOverflowed = false;

  /** It remembers `most` of each risk, so that harmless markup cannot crowd out a secret. */
  constructor(most: number) {
    this.#most = most;
  }

  add(risk: Risk, name: string): void {
    const names = this.#byRisk.get(risk) as Set<string>;
    if (names.has(name)) return;
    if (names.size < this.#most) names.add(detach(name));
    else this.#hasOverflowed = true;
  }

  list(): string[] {
    const all = [...this.#byRisk.values()].flatMap((names) => [...names]);
    return [...new Set(all)];
  }

  /** A sentence that starts with `opening` and names as many as there is room for, if there are any. */
  warning(opening: string): string | undefined {
    const [first, ...rest] = this.list();
    if (first === undefined) return undefined;
    let named = first.length > ROOM ? `${[...first].slice(0, ROOM).join('')}…` : first;
    while (rest.length > 0 && `${named}, ${rest[0]}`.length <= ROOM) named += `, ${rest.shift()}`;
    if (rest.length === 0) return `${opening}: ${named}.`;
    const more = `${this.#hasOverflowed ? 'over ' : ''}${grouped(rest.length)} more`;
    return `${opening}: ${named}, and ${more}, which "player --dry-run" lists.`;
  }
}
