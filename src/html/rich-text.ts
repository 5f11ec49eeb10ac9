/** Text with plain formatting and nothing else: no attribute, no script, and nothing to load. */

export type RichTag =
  | 'p'
  | 'h'
  | 'br'
  | 'b'
  | 'i'
  | 'u'
  | 'ul'
  | 'ol'
  | 'li'
  | 'blockquote'
  | 'table'
  | 'caption'
  | 'tr'
  | 'th'
  | 'td';
export type RichText = string | [tag: RichTag, ...content: RichText[]];
export type HtmlParser = (html: string) => RichText[];
