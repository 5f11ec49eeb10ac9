import { WxxError } from '../../core/error.ts';
import { addTo } from '../../core/groups.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type { ExtraTerrain, MapRecord, RecordOf } from '../../map/schema/records.ts';
import { baseRelease } from '../../map/schema/versions.ts';
import { customTypeOf } from '../../map/things/custom-types.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { type Secrecy, Things } from '../../map/things/things.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { type ConvertVersionOptions, convertedMap } from '../convert/convert-version.ts';
import { checkMovable } from '../movable.ts';

/** The map that is pasted, in the base's version and with its records sorted by kind. Its cells are still its own. */
export class Patch {
  /** For its tiles and geometry. */
  readonly map: WxxMap;
  /** By the name of its layer. */
  readonly extraTerrain = new Map<string | undefined, ExtraTerrain[]>();
  readonly #records = new Map<MapRecord['kind'], MapRecord[]>();
  readonly #secrecies = new Map<PlacedRecord, Secrecy>();

  /** `base` has seen the base's header. A patch whose cells do not line up with the base's is refused. */
  constructor(given: WxxMap, base: MapContext, options: Omit<ConvertVersionOptions, 'target'>) {
    const own = checkPatch(given, base);
    this.map = own.era === base.era ? given : convertedMap(given, baseRelease(base.era), options);
    const things = new Things();
    for (const record of this.map.records()) {
      things.see(record);
      if (record.kind !== 'tileColumn') addTo(this.#records, record.kind, record);
      if (record.kind === 'extraTerrain') addTo(this.extraTerrain, things.layerOf(record), record);
      if (isPlaced(record)) this.#secrecies.set(record, things.secrecyOf(record));
    }
  }

  all<Kind extends MapRecord['kind']>(kind: Kind): readonly RecordOf<Kind>[] {
    return (this.#records.get(kind) ?? []) as RecordOf<Kind>[];
  }

  /** Its features, extra terrain, labels, shapes and notes. */
  get things(): PlacedRecord[] {
    return [...this.#secrecies.keys()];
  }

  /** How secret a thing is on the patch itself. */
  secrecyOf(thing: PlacedRecord): Secrecy {
    return this.#secrecies.get(thing) as Secrecy;
  }

  /** Whether it has elements that we do not know, and so cannot place in the base. */
  get hasUnknownElements(): boolean {
    return this.all('unknown').some((record) => record.node.type === 'element' && !customTypeOf(record));
  }
}

function checkPatch(patch: WxxMap, base: MapContext): MapContext {
  const own = new MapContext();
  for (const record of patch.records()) {
    own.see(record);
    checkMovable(own, record, 'paste');
  }
  if (own.geometry.orientation === base.geometry.orientation) return own;
  throw new WxxError(
    'NOT_IMPLEMENTED',
    `Cannot paste a ${own.geometry.orientation} map onto a ${base.geometry.orientation} map: their cells do not line up`,
    base.header.source,
  );
}
