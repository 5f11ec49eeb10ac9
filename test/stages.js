// Every stage that the package exports, so that a new one is tested without being listed.
import { streamOf, wxx } from './helpers.js';

/** For those that need any. */
const ARGUMENTS = {
  ConvertVersionStream: () => [{ target: '2.06' }],
  DiffStream: () => [streamOf([])],
  EditStream: () => [{ tile() {} }, { terrains: [] }],
  FindStream: () => ['mill'],
  FogStream: () => [{ hide: ['1,1'] }],
  HexStream: () => ['0,0'],
  MergeStream: () => [{ base: streamOf([]), theirs: streamOf([]) }],
  PasteStream: () => [{ patch: wxx.createMap({ columns: 1, rows: 1 }), at: { column: 0, row: 0 } }],
  PdfRenderStream: () => [{ region: '0,0,9,9' }],
  ReplaceTerrainStream: () => [[['Hills', 'Mountains']]],
  ReplaceTextStream: () => [String],
  ResizeStream: () => [{ top: 1 }],
};

export const STAGE_NAMES = Object.keys(wxx).filter((name) => name.endsWith('Stream'));
export const createStage = (name) => new wxx[name](...(ARGUMENTS[name]?.() ?? []));
