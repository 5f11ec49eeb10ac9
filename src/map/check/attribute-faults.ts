import { grouped, quote } from '../../core/wording.ts';
import type { MapRecord, UnknownContent } from '../schema/records.ts';
import { type AttributeSpec, type ElementSpec, type Fields, fieldOfAttribute } from '../schema/spec.ts';
import { specOf } from '../schema/structure.ts';
import { COLOR, DECIMAL, INTEGER, NUMBER, RESOURCE_LIST } from '../schema/values.ts';

/** An attribute that the table knows, with text that is not of its type. */
export interface AttributeFault {
  name: string;
  field: string;
  text: string;
  attribute: AttributeSpec;
  /** Whether the application is known, or sure, to refuse the file. */
  fatal: boolean;
  reason: string;
}

function isFatal(spec: ElementSpec, field: string, { type }: AttributeSpec, text: string): boolean {
  if (type === COLOR)
    return text.trim() !== '' || (spec.tag === 'shape' && ['dsColor', 'insColor'].includes(field));
  return (
    [INTEGER, DECIMAL, NUMBER].some((numeric) => numeric === type) || (type === RESOURCE_LIST && text !== '')
  );
}

export function attributeFaults(spec: ElementSpec, fields: UnknownContent): AttributeFault[] {
  return Object.entries(fields.unknownAttributes ?? {}).flatMap(([name, text]) => {
    const field = fieldOfAttribute(spec, name);
    const attribute = field === undefined ? undefined : spec.attributes[field];
    if (
      field === undefined ||
      !attribute ||
      attribute.type.parse(text) !== undefined ||
      attribute.type.tolerates?.(text)
    )
      return [];
    const reason = `${name} of <${spec.tag}> is ${quote(text)}, but must be ${attribute.type.description}`;
    return { name, field, text, attribute, fatal: isFatal(spec, field, attribute, text), reason };
  });
}

/** The attributes whose value is of its type, but means nothing. The application opens such a map. */
const RANGES: Readonly<Record<string, readonly [field: string, least: number, most: number][]>> = {
  header: [
    ['hexWidth', Number.MIN_VALUE, 10_000],
    ['hexHeight', Number.MIN_VALUE, 10_000],
    ['traceOpacity', 0, 100],
  ],
  layer: [['opacity', 0, 1]],
  shape: [['opacity', 0, 1]],
  shapeStyle: [['opacity', 0, 100]],
  mapKey: [['backgroundopacity', 0, 100]],
};

export function rangeFaults(record: MapRecord): string[] {
  const reasons: string[] = [];
  for (const [field, least, most] of RANGES[record.kind] ?? []) {
    const value = (record as unknown as Fields)[field] as number;
    if (!(value < least || value > most)) continue;
    const range = `${least > 0 ? 'above 0 and up' : 'from 0'} to ${grouped(most)}`;
    reasons.push(`${field} of <${specOf(record)?.tag}> is ${value}, but should be ${range}`);
  }
  return reasons;
}
