import { withAdvice } from '../../core/advice.ts';
import { type Codec, chain, run } from '../../core/codec.ts';
import { type Position, type WarningOptions, WxxError } from '../../core/error.ts';
import { counted, listed, quote } from '../../core/wording.ts';
import { EraConverter } from '../../map/convert/convert-era.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { nameIn } from '../../map/schema/names.ts';
import type { HeaderRecord, MapRecord } from '../../map/schema/records.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import { existsIn, type RecordSpec } from '../../map/schema/spec.ts';
import { specOf } from '../../map/schema/structure.ts';
import {
  type Era,
  eraOf,
  findRelease,
  type Release,
  rootFor,
  targetRelease,
  xmlVersionOf,
} from '../../map/schema/versions.ts';
import { customTypeOf, withTypeName } from '../../map/things/custom-types.ts';
import { EARLY_FIELD } from '../../map/tiles/tile-column.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { MapBuilder } from '../../model/builder.ts';
import type { WxxMap } from '../../model/wxx-map.ts';

export interface ConvertVersionOptions extends WarningOptions {
  /** 1.73, 1.74, 1.77, 2.05 to 2.09, or a family: `classic` or `2025`. */
  target: string;
  /** Drop what the target cannot hold, with a warning, instead of failing with `CONTENT_LOSS`. */
  allowLoss?: boolean;
}

class VersionConverter implements Codec<MapRecord, MapRecord> {
  readonly #options: ConvertVersionOptions;
  #target: Release;
  readonly #seen = new Set<string>();
  /** Absent when the map is of the target's version already. */
  #converter: EraConverter | undefined;
  #from: Era = '2025';
  /** The tag whose whole content is being dropped. */
  #dropping: string | undefined;
  #firstLoss: Position | undefined;

  constructor(options: ConvertVersionOptions, target: Release) {
    this.#options = options;
    this.#target = target;
  }

  *push(record: MapRecord): Generator<MapRecord> {
    if (record.kind === 'header') return yield this.#header(record);
    const converter = this.#converter;
    if (!converter) return yield record;
    const converted = this.#convert(record, converter);
    if (converter.losses.size > 0) this.#firstLoss ??= record.source;
    if (record.kind === 'end' && record.name === 'map') this.#report(converter);
    if (converted) yield converted;
  }

  end(): MapRecord[] {
    return [];
  }

  /** What the application writes in the target's era, but did not in the map's. */
  gained(spec: RecordSpec, ...records: MapRecord[]): MapRecord[] {
    const isNew = existsIn(this.#target.era, spec) && !existsIn(this.#from, spec);
    return isNew && !this.#seen.has(spec.tag) ? records : [];
  }

  #header(record: HeaderRecord): MapRecord {
    const own = findRelease(record);
    if (!own) {
      const reason = `Cannot convert from version ${quote(record.version)}, whose layout is not known`;
      throw new WxxError('UNSUPPORTED_WXML_VERSION', reason, record.source);
    }
    this.#from = eraOf(record);
    if (own.era === this.#options.target) this.#target = targetRelease(own.era, own);
    const target = this.#target;
    if (own === target) return record;
    this.#converter = new EraConverter(this.#from, target);
    if (this.#from === target.era) return { ...record, ...rootFor(target) };
    return {
      ...this.#converter.convert(RECORDS.header, record),
      ...rootFor(target),
      xmlVersion: xmlVersionOf(target.era),
    };
  }

  #convert(record: MapRecord, converter: EraConverter): MapRecord | undefined {
    const spec = specOf(record);
    if (this.#from === this.#target.era)
      return spec && record.kind !== 'tileColumn' ? converter.convert(spec, record) : record;
    if (spec) this.#seen.add(spec.tag);
    if (this.#dropping !== undefined || (spec && !existsIn(this.#target.era, spec))) {
      if (record.kind === 'end' && record.name === this.#dropping) this.#dropping = undefined;
      else if (spec?.opens) this.#dropping ??= spec.tag;
      if (spec) converter.drop(spec, { ...record });
      else if (record.kind === 'unknown') converter.lose('unknown element');
      return undefined;
    }
    if (record.kind === 'tileColumn') {
      const { earlyField, ...rest } = record;
      converter.lose(
        'unusual 1.195 tile value',
        earlyField?.filter((value) => value !== EARLY_FIELD).length ?? 0,
      );
      return rest;
    }
    return spec ? converter.convert(spec, record) : this.#renameDefinition(record);
  }

  /** The definition of an edited built-in type is renamed as its tiles and features are, or they would lose it. */
  #renameDefinition(record: MapRecord): MapRecord {
    const defined = customTypeOf(record);
    if (!defined || defined.kind === 'texture') return record;
    return withTypeName(record, nameIn(this.#target.era, defined.type));
  }

  #report({ losses, settings, unrenamed }: EraConverter): void {
    const { allowLoss, onWarning } = this.#options;
    const version = `Version ${this.#target.version}`;
    const lost = [...losses].map(([noun, count]) => counted(count, noun)).join(', ');
    if (lost && !allowLoss) {
      const reason = withAdvice(
        `${version} cannot hold ${lost}`,
        '; pass --allow-loss (allowLoss) to convert without them',
      );
      throw new WxxError('CONTENT_LOSS', reason, this.#firstLoss);
    }
    if (lost) onWarning?.(`${version} cannot hold ${lost}; dropped.`);
    if (settings.size > 0) onWarning?.(`${version} lacks these view settings: ${[...settings].join(', ')}.`);
    if (unrenamed.size > 0) {
      const names = listed([...unrenamed].map(quote));
      onWarning?.(`These names are not known to be built in, and stay as they are: ${names}.`);
    }
  }
}

export function versionConverter(
  options: ConvertVersionOptions,
  target = targetRelease(options.target),
): Codec<MapRecord, MapRecord> {
  const converter = new VersionConverter(options, target);
  return chain(
    converter,
    addToSections({
      blurTerrainBG: () => converter.gained(RECORDS.blur, { kind: 'blur' }),
      mapkey: () => converter.gained(RECORDS.mapKey, { kind: 'mapKey' }),
      extraTerrain: () => converter.gained(SECTIONS.extraTerrain, { kind: 'section', name: 'extraTerrain' }),
    }),
  );
}

/** A map in memory as a release would have it. */
export function convertedMap(
  map: WxxMap,
  target: Release,
  options: Omit<ConvertVersionOptions, 'target'>,
): WxxMap {
  // A map that joins another of an early release has no use for its map key.
  const records = [...map.records()].filter(
    ({ kind }) => kind !== 'mapKey' || existsIn(target.era, RECORDS.mapKey),
  );
  const converter = versionConverter({ ...options, target: target.version }, target);
  return [...run(chain(converter, new MapBuilder()), records)][0] as WxxMap;
}
