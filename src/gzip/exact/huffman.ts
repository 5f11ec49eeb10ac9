/** Huffman codes with classic zlib's choices among equally good ones, which decide the bytes of a file. */

export interface Code {
  /** By symbol, up to the last that is used. Zero means unused. */
  lengths: Uint8Array;
  /** Reversed, since deflate writes a code from its highest bit and all else from the lowest. */
  bits: Uint16Array;
}

export function canonicalCode(lengths: Uint8Array): Code {
  const next = new Uint16Array(17);
  for (const length of lengths) if (length > 0) next[length + 1] = (next[length + 1] as number) + 1;
  for (let length = 2; length <= 15; length++)
    next[length] = ((next[length] as number) + (next[length - 1] as number)) << 1;
  const bits = new Uint16Array(lengths).map((length) => {
    const code = next[length] as number;
    next[length] = code + 1;
    let reversed = 0;
    for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
    return reversed;
  });
  return { lengths, bits };
}

interface TreeNode {
  /** Its frequency, and then its height, as one number to order by. */
  key: number;
  /** -1 for a node that joins two others. */
  symbol: number;
  parent: TreeNode | undefined;
  depth: number;
}

const HEIGHTS = 256;

function sink(heap: TreeNode[], from: number): void {
  const node = heap[from] as TreeNode;
  const keyAt = (index: number): number => heap[index]?.key ?? Infinity;
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && keyAt(child + 1) <= keyAt(child)) child++;
    if (node.key <= keyAt(child)) break;
    heap[at] = heap[child] as TreeNode;
    at = child;
  }
  heap[at] = node;
}

/** Joins the two lightest nodes until one is left. Returns all nodes but that root, lightest first. */
function joinAll(heap: TreeNode[]): TreeNode[] {
  const joined: TreeNode[] = [];
  for (let at = (heap.length >> 1) - 1; at >= 0; at--) sink(heap, at);
  while (heap.length > 1) {
    const first = heap[0] as TreeNode;
    heap[0] = heap.pop() as TreeNode;
    sink(heap, 0);
    const second = heap[0];
    const lower = Math.min(first.key % HEIGHTS, second.key % HEIGHTS);
    const parent: TreeNode = {
      key: first.key + second.key - lower + 1,
      symbol: -1,
      parent: undefined,
      depth: 0,
    };
    first.parent = parent;
    second.parent = parent;
    joined.push(first, second);
    heap[0] = parent;
    sink(heap, 0);
  }
  return joined;
}

/** Lifts leaves that were too deep by lowering others, and gives the longest codes to the rarest symbols. */
function rebalance(leaves: readonly TreeNode[], tooDeep: number, longest: number): void {
  const counts = new Array<number>(longest + 1).fill(0);
  const change = (depth: number, by: number): void => {
    counts[depth] = (counts[depth] as number) + by;
  };
  for (const { depth } of leaves) change(depth, 1);
  for (let left = tooDeep; left > 0; left -= 2) {
    const depth = counts.findLastIndex((count, index) => count > 0 && index < longest);
    change(depth, -1);
    change(depth + 1, 2);
    change(longest, -1);
  }
  for (const leaf of leaves) {
    leaf.depth = counts.findLastIndex((count) => count > 0);
    change(leaf.depth, -1);
  }
}

export function buildCode(frequencies: Uint16Array, longest: number): Code {
  const leaf = (symbol: number, frequency: number): TreeNode => ({
    key: frequency * HEIGHTS,
    symbol,
    parent: undefined,
    depth: 0,
  });
  const heap: TreeNode[] = [];
  frequencies.forEach((frequency, symbol) => {
    if (frequency > 0) heap.push(leaf(symbol, frequency));
  });
  let last = heap.at(-1)?.symbol ?? -1;
  // The format needs two codes, even where fewer are used.
  while (heap.length < 2) heap.push(leaf(last < 2 ? ++last : 0, 1));

  const nodes = joinAll(heap);
  let tooDeep = 0;
  for (const node of nodes.toReversed()) {
    const depth = (node.parent as TreeNode).depth + 1;
    if (depth > longest) tooDeep++;
    node.depth = Math.min(depth, longest);
  }
  const leaves = nodes.filter(({ symbol }) => symbol >= 0);
  if (tooDeep > 0) rebalance(leaves, tooDeep, longest);
  const lengths = new Uint8Array(last + 1);
  for (const { symbol, depth } of leaves) lengths[symbol] = depth;
  return canonicalCode(lengths);
}
