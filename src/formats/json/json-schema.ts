import { RECORDS } from '../../map/schema/elements.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import { type ElementSpec, isChild, slotsOf } from '../../map/schema/spec.ts';
import { isFlagField, TILE_FIELDS } from '../../map/tiles/tile-column.ts';
import { FORMAT, FORMAT_VERSION, GROUPS } from './json-layout.ts';

type Properties = Record<string, object>;

const TEXT = { type: 'string' };
const ATTRIBUTES = { type: 'object', additionalProperties: TEXT };
const POSITION = { type: 'integer', minimum: 0 };

const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const listOf = (items: object): object => ({ type: 'array', items });

function objectOf(properties: Properties, required: string[] = []): object {
  return {
    type: 'object',
    properties,
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

/** The JSON Schema of our JSON, made from the table of elements. `schema/wxx-map.schema.json` is its output. */
export function jsonSchema(): object {
  const definitions: Properties = {};
  const shared = new Map<object, string>();

  /** Names a schema that is more than a plain type, so that it stands once. */
  function share(schema: object, name: string): object {
    if (Object.keys(schema).length === 1 && 'type' in schema) return schema;
    if (!shared.has(schema)) shared.set(schema, `${name}Value`);
    definitions[shared.get(schema) as string] = schema;
    return ref(shared.get(schema) as string);
  }

  function propertiesOf(spec: ElementSpec): Properties {
    const properties: Properties = {};
    for (const [field, { type }] of Object.entries(spec.attributes))
      properties[field] = share(type.schema, field);
    for (const [field, slot] of slotsOf(spec)) {
      if (!isChild(slot)) properties[field] = share(slot.type.schema, field);
      else {
        const name = `${slot.element.tag}Element`;
        if (!definitions[name]) {
          definitions[name] = {};
          definitions[name] = objectOf(propertiesOf(slot.element));
        }
        properties[field] = slot.many ? listOf(ref(name)) : ref(name);
      }
    }
    const children = 'opens' in spec ? {} : { unknownChildren: listOf(ref('node')) };
    return { ...properties, unknownAttributes: ATTRIBUTES, ...children } as Properties;
  }

  const records: Record<string, Properties> = {
    ...Object.fromEntries(Object.entries(RECORDS).map(([kind, spec]) => [kind, propertiesOf(spec)])),
    section: { name: { enum: Object.keys(SECTIONS) }, unknownAttributes: ATTRIBUTES },
    end: { name: TEXT, epilog: listOf(ref('node')) },
    unknown: { node: ref('node') },
  };
  records.header = { ...records.header, xmlVersion: { enum: ['1.0', '1.1'] }, prolog: listOf(ref('node')) };
  const numbers = (field: string): object =>
    listOf({ type: isFlagField(field) ? 'boolean' : field === 'elevation' ? 'number' : 'integer' });
  records.tileColumn = {
    ...propertiesOf({ ...RECORDS.tileColumn, content: {} }),
    column: POSITION,
    ...Object.fromEntries(TILE_FIELDS.map((field) => [field, numbers(field)])),
    earlyField: numbers('elevation'),
    colors: {
      type: 'object',
      additionalProperties: share(RECORDS.grid.attributes.color0.type.schema, 'color'),
    },
  };
  const required: Record<string, string[]> = {
    section: ['name'],
    end: ['name'],
    unknown: ['node'],
    tileColumn: ['terrain'],
  };
  for (const [kind, properties] of Object.entries(records)) {
    definitions[kind] = objectOf({ kind: { const: kind }, ...properties }, required[kind]);
  }
  definitions.record = {
    description: 'Any line of NDJSON but the first',
    anyOf: Object.keys(records).map(ref),
  };
  const element = { name: TEXT, attributes: ATTRIBUTES, children: listOf(ref('node')) };
  definitions.node = {
    anyOf: [
      objectOf({ type: { const: 'element' }, ...element, position: POSITION }, [
        'type',
        ...Object.keys(element),
      ]),
      objectOf(
        { type: { enum: ['text', 'cdata', 'comment', 'instruction'] }, text: TEXT, position: POSITION },
        ['type', 'text'],
      ),
    ],
  };

  const groups = GROUPS.map(({ key, kinds, list }) => [
    `^${key}([1-9][0-9]*)?$`,
    list ? listOf({ anyOf: kinds.map(ref) }) : ref(kinds[0] as string),
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A Worldographer map in the JSON of wxx-streams',
    ...objectOf(
      {
        $schema: TEXT,
        format: { const: FORMAT },
        formatVersion: { const: FORMAT_VERSION },
        map: ref('header'),
      },
      ['format', 'formatVersion', 'map'],
    ),
    patternProperties: Object.fromEntries(groups.slice(1)),
    definitions,
  };
}
