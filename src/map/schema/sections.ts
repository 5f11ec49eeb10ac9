/** The elements that only hold records. */
import type { RecordSpec } from './spec.ts';

function section(tag: string, parent = 'map', traits: Partial<RecordSpec> = {}): RecordSpec {
  const lead = parent === 'map' ? '\n' : '\n  ';
  return { tag, noun: `${tag} section`, parent, opens: true, attributes: {}, lead, closing: lead, ...traits };
}

/** Elements that only hold records. */
export const SECTIONS = {
  features: section('features'),
  extraTerrain: section('extraTerrain', 'map', { since: '2025' }),
  labels: section('labels'),
  shapes: section('shapes'),
  notes: section('notes'),
  informations: section('informations'),
  configuration: section('configuration', 'map', { closing: '\n  ' }),
  'terrain-config': section('terrain-config', 'configuration'),
  'feature-config': section('feature-config', 'configuration'),
  'texture-config': section('texture-config', 'configuration'),
  'text-config': section('text-config', 'configuration'),
  'shape-config': section('shape-config', 'configuration'),
};

export type SectionName = keyof typeof SECTIONS;
