import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { add, describeTally, type Tally } from '../../core/tally.ts';
import { grouped, quote } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { specOf } from '../../map/schema/structure.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { nameOf } from '../../map/things/naming.ts';
import type { Scene } from '../scene.ts';

const MOST_NAMED = 10;

/** Counts some things for a warning, and keeps the names of the first few. */
export class NameSample {
  count = 0;
  readonly #names: string[] = [];

  add(describe: () => string): void {
    if (this.count++ < MOST_NAMED) this.#names.push(detach(describe()));
  }

  toString(): string {
    const rest = this.count - this.#names.length;
    return this.#names.join(', ') + (rest > 0 ? ` and ${grouped(rest)} more` : '');
  }
}

/** The things that the application would show and that we cannot draw, by the reason. */
export class UndrawnThings {
  readonly #scene: Scene;
  readonly #byReason = new Map<string, { tally: Tally; names: NameSample }>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** `reason` follows a count, as in `2 shapes with no colour or texture`. */
  add(record: MapRecord, reason: string): void {
    const entry = this.#byReason.get(reason) ?? { tally: {}, names: new NameSample() };
    this.#byReason.set(reason, entry);
    add(entry.tally, specOf(record)?.noun ?? 'element');
    entry.names.add(() => this.#describe(record));
  }

  warn({ onWarning }: WarningOptions): void {
    for (const [reason, { tally, names }] of this.#byReason)
      onWarning?.(`Could not draw ${describeTally(tally)} ${reason}: ${names}.`);
  }

  /** Such as `shape "old road" at 4,2 (004.002)`. */
  #describe(record: MapRecord): string {
    if (record.kind === 'unknown') return quote(record.node.type === 'element' ? record.node.name : '');
    const { level, context } = this.#scene;
    const name = nameOf(record);
    const cell = isPlaced(record) ? level.things.cellOf(record) : undefined;
    return [specOf(record)?.noun, name && quote(name), cell && `at ${context.numbers.describe(cell)}`]
      .filter(Boolean)
      .join(' ');
  }
}
