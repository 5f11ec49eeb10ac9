/** Keeps only the markup of a note that is known to hold no secret: formatting, and links that players may follow. */

import { type Attributes, declarationsOf } from '../../html/css.ts';
import { runsOf } from '../../html/html-text.ts';
import { isWebAddress, linkedPageOf, titlesMeantBy } from '../../html/links.ts';
import { attributesOfTag, nameSet, readTag, type Tag } from '../../html/tags.ts';

/** The attributes that only say how something looks. The application itself writes `dir` and `contenteditable`. */
const FORMATTING = nameSet(
  'dir contenteditable size color bgcolor align valign border width height colspan rowspan cellpadding cellspacing ' +
    'span nowrap start reversed type value checked disabled open',
);
/** What such an attribute holds: one word, a number or a colour. */
const FORMATTING_VALUE = /^\s*([\w#%.+-]*|rgba?\([\d\s.,]*\))\s*$/;

const FORMATTING_PROPERTY =
  /^(color|background(-color)?|font(-[a-z-]+)?|text-[a-z-]+|vertical-align|white-space|line-height|letter-spacing|(margin|padding|border)(-[a-z-]+)?|(max-|min-)?(width|height)|list-style-type|display|float|opacity|direction)$/;
/** The CSS that can hold an address, a comment or a name of the writer's own. */
const CSS_WITH_TEXT = /(url|var|image-set)\(|\/\*/;

/** What `publicMarkupOf` took out. */
export interface MarkupLosses {
  comments: number;
  attributes: number;
  /** The targets of links and the addresses of pictures. */
  targets: string[];
}

/** A style as it was written, without the declarations that do more than format. */
function publicStyle(style: string): string {
  const isFormatting = (declaration: string): boolean => {
    const [property = ''] = declarationsOf(declaration).keys();
    const isPlain = FORMATTING_PROPERTY.test(property) && !CSS_WITH_TEXT.test(declaration.toLowerCase());
    return isPlain || declaration.trim() === '';
  };
  const withoutCommentsAndUrls = style.replace(/\/\*.*?(\*\/|$)/gs, '').replace(/url\([^)]*\)?/gi, 'url()');
  return withoutCommentsAndUrls.split(';').filter(isFormatting).join(';');
}

/** Whether some place, note or lore entry of this title is in the player copy. */
type Stays = (title: string) => boolean;

/** A link's target if it is on the web, or else the bare title that it leads to, without folders or a section. */
function publicTarget(attributes: Attributes, stays: Stays): string | undefined {
  const { href } = attributes;
  if (href !== undefined && isWebAddress(href.trim())) return href;
  return titlesMeantBy(linkedPageOf(attributes)).find(stays)?.replace(/[%:]/g, encodeURIComponent);
}

/** What is left of an attribute other than `href`, if anything. */
function publicValue(element: string, name: string, value: string): string | undefined {
  if (name === 'style') return publicStyle(value).trim() === '' ? undefined : publicStyle(value);
  if (name === 'src')
    return element === 'img' && (isWebAddress(value) || /^data:image\//i.test(value)) ? value : undefined;
  const isShown = (element === 'font' && name === 'face') || (element === 'input' && name === 'value');
  return isShown || (FORMATTING.has(name) && FORMATTING_VALUE.test(value)) ? value : undefined;
}

function spellTag(name: string, attributes: [name: string, value: string][]): string {
  const escaped = (value: string): string => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  return `<${name}${attributes.map(([attribute, value]) => ` ${attribute}="${escaped(value)}"`).join('')}>`;
}

/** A tag that loses nothing is given back as it was written. */
function publicTag(tag: Tag, markup: string, stays: Stays, losses: MarkupLosses): string {
  if (tag.attributes.length === 0) return markup;
  const attributes = tag.isEnd ? {} : attributesOfTag(tag);
  const address = attributes['data-href'] ?? attributes.href;
  const target = tag.name === 'a' && address !== undefined ? publicTarget(attributes, stays) : undefined;
  const kept: [string, string][] = target === undefined ? [] : [['href', target]];
  for (const [name, value = ''] of Object.entries(attributes)) {
    const left = publicValue(tag.name, name, value);
    if (left !== undefined) kept.push([name, left]);
    else if (name === 'src') losses.targets.push(value);
  }
  if (address !== undefined && target === undefined) losses.targets.push(address);
  const unchanged = kept.filter(([name, value]) => attributes[name] === value).length;
  if (unchanged === tag.attributes.length) return markup;
  losses.attributes += tag.attributes.length - unchanged;
  return spellTag(tag.isEnd ? `/${tag.name}` : tag.name, kept);
}

/** The same text and elements, without comments and without the attributes that only programs read. */
export function publicMarkupOf(html: string, stays: Stays): { html: string; losses: MarkupLosses } {
  const losses: MarkupLosses = { comments: 0, attributes: 0, targets: [] };
  // Most notes have only bare tags, such as `<li>`.
  if (!/<(?!\/?\w+>)/.test(html)) return { html, losses };
  let kept = '';
  for (const [text, markup] of runsOf(html)) {
    const tag = readTag(markup);
    kept += text;
    if (tag) kept += publicTag(tag, markup, stays, losses);
    else if (/^(<!doctype\s+html\s*>)?$/i.test(markup)) kept += markup;
    // A browser takes all other markup for a comment, such as `<?x>` and `</ x>`.
    else losses.comments++;
  }
  return { html: kept, losses };
}
