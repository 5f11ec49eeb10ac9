import { type Position, type WarningOptions, WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { XmlVersion } from '../../xml/characters.ts';
import { attributeOf } from '../../xml/tags.ts';
import type { OpenToken } from '../../xml/tokenizer.ts';

export type MapFamily = 'classic' | '2025';

export interface MapVersion {
  family: MapFamily;
  /** A string, because 2.06 is not 2.6 and 1.195 is older than 1.73. */
  version: string;
  release: string | undefined;
  schema: string | undefined;
}

/** A layout of the format, oldest first. `early` is the part of the classic family before 1.73. */
export const ERAS = ['early', 'classic', '2025'] as const;
export type Era = (typeof ERAS)[number];

export interface Release {
  version: string;
  era: Era;
  schema?: string;
  /** Set when maps can be converted from this release, but not to it. */
  readOnly?: true;
  /** Set when neither a file nor a report shows its layout. Reading it gives a warning. */
  unseen?: true;
}

/** Every release that we know. To add one, add its row. */
const RELEASES: readonly Release[] = [
  { version: '1.195', era: 'early', readOnly: true },
  { version: '1.73', era: 'classic' },
  { version: '.82', era: 'classic', readOnly: true, unseen: true },
  { version: '1.74', era: 'classic' },
  { version: '1.76', era: 'classic', readOnly: true },
  { version: '1.77', era: 'classic' },
  { version: '2.05', era: '2025', schema: '1.06' },
  { version: '2.06', era: '2025', schema: '1.06' },
  { version: '2.07', era: '2025', schema: '1.06' },
  { version: '2.08', era: '2025', schema: '1.06' },
  { version: '2.09', era: '2025', schema: '1.06' },
  { version: '2.00', era: '2025', schema: '1.02', readOnly: true },
  { version: '1.10', era: '2025', schema: '1.01', readOnly: true },
];

const SCHEMAS = ['1.01', '1.02', '1.06', '1.10'];

export interface RootAttributes {
  version?: string | undefined;
  release?: string | undefined;
  schema?: string | undefined;
}

export function rootAttributes(root: OpenToken): RootAttributes {
  if (root.name !== 'map') {
    const what =
      root.name.toLowerCase() === 'html' ? 'an HTML page' : `XML whose root is ${quote(root.name)}`;
    throw new WxxError('NOT_A_MAP', `The input is ${what}, not a Worldographer map`, root);
  }
  const [version, release, schema] = ['version', 'release', 'schema'].map((name) => attributeOf(root, name));
  return { version, release, schema };
}

export function eraOf({ version = '', release }: RootAttributes): Era {
  if (release !== undefined) return '2025';
  return /^1\.1\d*$/.test(version) ? 'early' : 'classic';
}

export function xmlVersionOf(era: Era): XmlVersion {
  return era === '2025' ? '1.1' : '1.0';
}

export function findRelease(root: RootAttributes): Release | undefined {
  return RELEASES.find(({ version, era }) => version === root.version && era === eraOf(root));
}

/** The release that stands for a layout. */
export function baseRelease(era: Era): Release {
  return RELEASES.find((release) => release.era === era) as Release;
}

/** The release of a layout that has every attribute of it. */
export function newestRelease(era: Era): Release {
  return RELEASES.findLast((release) => release.era === era && !release.readOnly) ?? baseRelease(era);
}

/** How a map of this release names itself. */
export function rootFor({ version, era, schema }: Release): RootAttributes {
  return { release: era === '2025' ? era : undefined, version, schema };
}

/** For each family, the newest release of which we have saved files. */
const FAMILY_TARGETS = new Map([
  ['classic', '1.77'],
  ['2025', '2.06'],
]);

/** A family stands for `own`, the map's release, if that is one of the family that we can write. */
export function targetRelease(name: string, own?: Release): Release {
  if (own?.era === name && !own.readOnly) return own;
  const version = FAMILY_TARGETS.get(name) ?? name;
  const targets = RELEASES.filter((release) => !release.readOnly);
  const target = targets.find((release) => release.version === version);
  if (target) return target;
  const choices = targets.map((release) => release.version).join(', ');
  throw new WxxError(
    'UNSUPPORTED_WXML_VERSION',
    `Cannot write version ${quote(version)}; choose from ${choices}, classic or 2025`,
  );
}

/** The release is tested first, because a 2025 file can say `version="1.10"`. */
export function identify(
  root: RootAttributes,
  position?: Position,
  options: WarningOptions = {},
): MapVersion {
  const { version, release, schema } = root;
  const refuse = (reason: string): WxxError => new WxxError('UNSUPPORTED_VERSION', reason, position);
  if (release !== undefined && release !== '2025')
    throw refuse(`Worldographer release ${quote(release)} is not supported`);
  if (version === undefined) throw refuse('The map does not say its version');
  if (release === undefined && !/^[01]?\.\d+$/.test(version)) {
    throw refuse(`Version ${quote(version)} without a release is of no known family`);
  }
  const warn = (what: string): void =>
    options.onWarning?.(`${what} is not one that we know; all its content is kept.`);
  const known = findRelease(root);
  if (!known) warn(`Version ${quote(version)}`);
  if (known?.unseen)
    options.onWarning?.(
      `No map of version ${quote(version)} has been seen; it is read as classic, and all its content is kept.`,
    );
  if (schema !== undefined && !SCHEMAS.includes(schema)) warn(`Schema ${quote(schema)}`);
  return { family: release === undefined ? 'classic' : '2025', version, release, schema };
}
