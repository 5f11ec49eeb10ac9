export { KeptFeatures as Followers } from './kept-features.ts';
