import { createHash } from 'node:crypto';

const { SAMPLE = 1, SEED = 1 } = process.env;

/** Whether a mutant is among the share `SAMPLE` of all, which `SEED` picks at random. */
export const isSampled = ({ id }) =>
  createHash('sha256').update(`${SEED} ${id}`).digest().readUInt32BE() / 2 ** 32 < Number(SAMPLE);
