import { run } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { HIGHEST_LIMITS } from '../core/limits.ts';
import type { XmlVersion } from './characters.ts';
import { type LeafToken, type OpenToken, type Token, Tokenizer } from './tokenizer.ts';

export interface XmlElement {
  type: 'element';
  tag: OpenToken;
  children: XmlNode[];
  /** Empty for a self-closing tag. */
  endTag: string;
}

export type XmlNode = XmlElement | LeafToken;

function elementOf(tag: OpenToken): XmlElement {
  return { type: 'element', tag, children: [], endTag: '' };
}

/** Builds the tree of one element at a time. */
export class TreeBuilder {
  readonly #open: XmlElement[] = [];

  /** The outermost element that has not been closed. */
  get unfinished(): XmlElement | undefined {
    return this.#open[0];
  }

  get innermost(): XmlElement | undefined {
    return this.#open.at(-1);
  }

  /** Returns a node when it is whole and not inside another. */
  add(token: Token): XmlNode | undefined {
    if (token.type === 'close') {
      const element = this.#open.pop() as XmlElement;
      element.endTag = token.source;
      return this.#open.length === 0 ? element : undefined;
    }
    const node = token.type === 'open' ? elementOf(token) : token;
    this.#open.at(-1)?.children.push(node);
    if (node.type === 'element') this.#open.push(node);
    return this.#open.length === 0 ? node : undefined;
  }
}

export function sourceOf(node: XmlNode): string {
  return node.type === 'element'
    ? node.tag.source + node.children.map(sourceOf).join('') + node.endTag
    : node.source;
}

/** The top-level nodes of a document, or nothing if it is not well-formed. */
export function parseNodes(text: string, version: XmlVersion): XmlNode[] | undefined {
  const tokenizer = new Tokenizer({ ...HIGHEST_LIMITS, maxDepth: HIGHEST_LIMITS.maxDepth + 1 });
  tokenizer.version = version;
  const builder = new TreeBuilder();
  try {
    return Array.from(run(tokenizer, [text]), (token) => builder.add(token)).filter(
      (node) => node !== undefined,
    );
  } catch (error) {
    if (error instanceof WxxError) return undefined;
    throw error;
  }
}
