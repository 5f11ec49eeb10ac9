export { SvgDocument as SvgSheet, type SvgOptions, warnIfTooLarge } from './svg-renderer.ts';
