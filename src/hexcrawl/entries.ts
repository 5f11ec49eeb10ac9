export * from './note-and-lore-content.ts';
