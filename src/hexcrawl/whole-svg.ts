export { EmbeddedSvg as WholeSvg } from './embedded-svg.ts';
