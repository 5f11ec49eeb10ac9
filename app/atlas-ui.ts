/** The page's one import that is not public API: the pan and zoom, the names and the panel that it shares with the atlas. */
export * from '../src/hexcrawl/atlas/ui/index.ts';
