/**
 * `tsconfig.json` leads `wxx-streams` here, so that the page is type-checked with no build. Bundlers pass over a
 * declaration file, and take the built package as any user does.
 */
export * from '../streams/index.ts';
