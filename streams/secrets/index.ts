export type { SecretReason } from '../../src/map/things/things.ts';
export type { FogReport } from '../../src/secrets/fog.ts';
export type { Journal } from '../../src/secrets/journal.ts';
export type { PlayerDecision, PlayerOptions, PlayerReport } from '../../src/secrets/player/player.ts';
export type { FogStreamOptions } from './fog-stream.ts';
export { FogStream } from './fog-stream.ts';
export { PlayerStream, type PlayerStreamOptions } from './player-stream.ts';
