import { quote } from '../../core/wording.ts';
import { RECORDS } from '../schema/elements.ts';
import type { MapRecord } from '../schema/records.ts';
import { SECTIONS } from '../schema/sections.ts';
import { MAP_ORDER, specOf } from '../schema/structure.ts';

/** The tags that the table knows somewhere, but for those of parts such as `<location>`. */
const KNOWN_TAGS = new Set([...Object.values(RECORDS), ...Object.values(SECTIONS)].map(({ tag }) => tag));

export function isKnownTag(name: string): boolean {
  return KNOWN_TAGS.has(name);
}

/** Finds sections that come twice, out of the application's order, or inside another. */
export class SectionOrder {
  readonly #seen = new Set<string>();
  readonly #open: string[] = [];
  #furthest = -1;

  faultOf(record: MapRecord): ['MISPLACED_SECTION' | 'REPEATED_SECTION', string] | undefined {
    if (record.kind === 'end') this.#open.pop();
    if (record.kind === 'unknown') {
      const inside = this.#open.at(-1) ?? 'map';
      // The definitions of custom terrain and features may use any tag.
      if (record.node.type !== 'element' || !isKnownTag(record.node.name) || inside.endsWith('-config'))
        return undefined;
      return ['MISPLACED_SECTION', `<${record.node.name}> stands inside <${inside}>, where it is not read`];
    }
    const spec = specOf(record);
    if (spec?.opens) this.#open.push(spec.tag);
    if (!spec || (spec.parent !== 'map' && record.kind !== 'section')) return undefined;
    const name =
      record.kind === 'tiles' ? `<tiles> of the view level ${quote(record.viewLevel)}` : `<${spec.tag}>`;
    if (this.#seen.has(name) && record.kind !== 'layer') return ['REPEATED_SECTION', `${name} comes twice`];
    const rank = MAP_ORDER.indexOf(spec.tag);
    const late = rank >= 0 && rank < this.#furthest && !this.#seen.has(name);
    this.#seen.add(name);
    this.#furthest = Math.max(this.#furthest, rank);
    return late
      ? ['MISPLACED_SECTION', `${name} stands after <${MAP_ORDER[this.#furthest]}>, and belongs before it`]
      : undefined;
  }
}
