import { quote } from '../../core/wording.ts';
import type { UnknownContent } from '../schema/records.ts';
import { type AttributeSpec, type ElementSpec, type Fields, fieldOfAttribute } from '../schema/spec.ts';
import { COLOR, DECIMAL, INTEGER, NUMBER } from '../schema/values.ts';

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
  return [INTEGER, DECIMAL, NUMBER].some((numeric) => numeric === type);
}

export function attributeFaults(spec: ElementSpec, fields: Fields): AttributeFault[] {
  return Object.entries((fields as UnknownContent).unknownAttributes ?? {}).flatMap(([name, text]) => {
    const field = fieldOfAttribute(spec, name);
    const attribute = field === undefined ? undefined : spec.attributes[field];
    if (field === undefined || !attribute || attribute.type.parse(text) !== undefined) return [];
    const reason = `${name} of <${spec.tag}> is ${quote(text)}, but must be ${attribute.type.description}`;
    return { name, field, text, attribute, fatal: isFatal(spec, field, attribute, text), reason };
  });
}
