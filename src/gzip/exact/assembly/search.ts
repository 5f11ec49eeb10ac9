/**
 * The search of `../match-finder.ts` in AssemblyScript, which the build compiles to WebAssembly. It finds the same
 * matches, and uses SIMD to skip the candidates that cannot be the best.
 *
 * Each hash of three bytes has a ring of its latest 128 positions. Beside each position is a 16-bit tag: four
 * nibbles, each a hash of a further two bytes. A candidate's level is how many leading nibbles agree with the tag
 * of the position being searched, and it limits how long the match can be. So the search tries only the candidates
 * of the highest level, and goes down a level only if their tags agreed by chance.
 *
 * A position is stored as 16 bits, and the rings are never cleared. That is safe: if a stale entry happens to point
 * at a match, that match has an entry of its own, which is newer and so is tried first.
 */

const LONGEST = 258;
const FARTHEST = 32768 - 262;
const GOOD = 8;
const ENOUGH = 128;
const TOP_LEVEL = 4;
/** Hashes and tags are computed for this many positions at a time. */
const BATCH = 512;

// The memory. The input is at address 0, and may be up to 1 MB.
/** The hashes and the tags of the current batch, as 16 bits each. */
const HASHES = 0x100000;
const TAGS = HASHES + 2 * BATCH;
/** For each hash, one byte: the offset of the newest entry in its ring. Older entries follow, and wrap around. */
const NEWEST = TAGS + 2 * BATCH;
/** For each hash, 128 tags and then 128 positions. Text has few hashes, and the other rings are never touched. */
const RINGS = 0x110000;
const POSITIONS = RINGS + 256;
memory.grow((RINGS + 32768 * 512) >> 16);

/** The first position that is not yet in its ring, and the first that is past the current batch. */
let indexed = 0;
let batchEnd = 0;
/** 1 if only the odd positions are indexed, and 0 if all are. */
let oddOnly = 0;

/** Starts afresh on new input. Position 0 is never a match. */
export function reset(fast: i32): void {
  indexed = 1;
  batchEnd = 0;
  oddOnly = fast;
}

/** Shifts a hash of the two bytes that `pairs` picks for each lane into the top nibble of its tag. */
function addToTag(tags: v128, at: i32, pairs: v128): v128 {
  // This multiplier gives each digit, the tab and the line feed a nibble of its own.
  const hashes = i16x8.mul(i8x16.swizzle(v128.load(at), pairs), i16x8.splat(0x4ff1));
  return v128.xor(i16x8.shr_u(tags, 4), hashes);
}

/**
 * Computes the hashes and tags of the next batch, eight positions at a time. A tag starts two bytes after a zero
 * byte, and three after any other. In UTF-16, each nibble then stands for one whole character.
 */
function startBatch(): void {
  const start = batchEnd;
  for (let offset = 0; offset < BATCH; offset += 8) {
    const at = start + offset;
    const first = v128.load8x8_u(at);
    const shifted = v128.xor(i16x8.shl(first, 5), v128.load8x8_u(at, 1));
    const hash = i16x8.shr_u(i16x8.shl(v128.xor(i16x8.shl(shifted, 5), v128.load8x8_u(at, 2)), 1), 1);
    // This only renumbers the hashes, so that those of UTF-16 do not all share a few sets of the processor's cache.
    v128.store(2 * offset, v128.xor(hash, i16x8.shr_u(hash, 5)), HASHES);

    const isZero = i16x8.eq(first, i16x8.splat(0));
    const pairs = i8x16.add(i8x16(1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9), isZero);
    const lastTwo = addToTag(addToTag(i16x8.splat(0), at + 8, pairs), at + 6, pairs);
    v128.store(2 * offset, addToTag(addToTag(lastTwo, at + 4, pairs), at + 2, pairs), TAGS);
  }
  batchEnd = start + BATCH;
}

/** Puts the positions before `at` into their rings, and leaves `at` in the current batch. */
function indexUpTo(at: i32): void {
  const step = 1 + oddOnly;
  let position = indexed;
  for (;;) {
    const stop = min(at, batchEnd);
    for (
      let inBatch = (position & (BATCH - 1)) << 1;
      position < stop;
      position += step, inBatch += 2 * step
    ) {
      const hash = load<u16>(inBatch, HASHES) as i32;
      const newest = (load<u8>(hash, NEWEST) as i32) - 2;
      const entry = (hash << 9) + (newest & 255);
      store<u8>(hash, newest, NEWEST);
      store<u16>(entry, load<u16>(inBatch, TAGS), RINGS);
      store<u16>(entry, position, POSITIONS);
    }
    if (at < batchEnd) break;
    startBatch();
  }
  indexed = position;
}

/** The highest level of any entry in a ring. */
function highestLevel(ring: i32, tag: v128): i32 {
  let least = i16x8.splat(-1);
  for (let offset = 0; offset < 256; offset += 32) {
    const first = v128.xor(v128.load(ring + offset, RINGS), tag);
    const second = v128.xor(v128.load(ring + offset, RINGS + 16), tag);
    least = i16x8.min_u(least, i16x8.min_u(first, second));
  }
  least = i16x8.min_u(least, i64x2.splat(i64x2.extract_lane(least, 1)));
  least = i16x8.min_u(least, i64x2.shr_u(least, 32));
  least = i16x8.min_u(least, i64x2.shr_u(least, 16));
  return (clz(i16x8.extract_lane_u(least, 0) as i32) - 16) >> 2;
}

/** One bit for each of the 64 entries in half a ring: whether the bits of `mask` in its tag are `wanted`. */
function entriesWithTag(half: i32, wanted: v128, mask: v128): u64 {
  let bits: u64 = 0;
  for (let offset = 96; offset >= 0; offset -= 32) {
    const first = i16x8.eq(v128.and(v128.load(half + offset, RINGS), mask), wanted);
    const second = i16x8.eq(v128.and(v128.load(half + offset, RINGS + 16), mask), wanted);
    bits = (bits << 16) | (i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)) as u32);
  }
  return bits;
}

function commonLength(a: i32, b: i32): i32 {
  for (let length = 0; length < LONGEST; length += 16) {
    const differing = i8x16.bitmask(i8x16.eq(v128.load(a + length), v128.load(b + length))) ^ 0xffff;
    if (differing) return min(LONGEST, length + ctz(differing));
  }
  return LONGEST;
}

/** Gives `distance << 9 | length` for the best match at `at` if it is longer than `toBeat`, and otherwise 0. */
export function find(at: i32, toBeat: i32, available: i32): i32 {
  indexUpTo(at);
  const inBatch = (at & (BATCH - 1)) << 1;
  const hash = load<u16>(inBatch, HASHES) as i32;
  const tag = v128.load16_splat(inBatch, TAGS);
  const ring = hash << 9;
  const newest = load<u8>(hash, NEWEST) as i32;
  const farthest = min(at - 1, FARTHEST);
  const tagStart = 2 + i32(load<u8>(at) !== 0);

  // The bytes past the end of the input must not count.
  let level = min(highestLevel(ring, tag), (available - tagStart) >> 1);
  /** No candidate is longer than this, or none need be. */
  let enough = min(available, level === TOP_LEVEL ? ENOUGH : tagStart + 2 * level + 1);
  for (; enough > toBeat; level--) {
    const mask = i16x8.splat((-0x10000 >> (4 * level)) as i16);
    const wanted = v128.and(tag, mask);
    const own = entriesWithTag(ring + (newest & 128), wanted, mask);
    const other = entriesWithTag(ring + (~newest & 128), wanted, mask);
    // Rotates the 128 bits, so that each is at the age of its entry.
    const shift = (newest >> 1) as u64;
    let newer = (own >> shift) | ((other << 1) << ~shift);
    let older = (other >> shift) | ((own << 1) << ~shift);
    if (toBeat >= GOOD) {
      newer &= 0xffffffff;
      older = 0;
    }

    // Shorter matches are left to the next level, which has all of their candidates.
    let best = max(toBeat, tagStart + 2 * level - 1);
    let bestDistance = 0;
    while (newer | older) {
      const age = (ctz(newer) + select<u64>(0, ctz(older), newer)) as i32;
      older &= older - u64(newer === 0);
      newer &= newer - 1;
      // A stale entry, too, must point at a position that is indexed.
      const position = load<u16>(ring + ((newest + 2 * age) & 255), POSITIONS) | oddOnly;
      const distance = (at - position) & 0xffff;
      if (distance === 0 || distance > farthest) break;
      if (load<u16>(at - distance + best - 1) !== load<u16>(at + best - 1)) continue;
      // Only the newest entry may lie at the very limit.
      if (distance === FARTHEST && age > 0) break;
      const length = commonLength(at - distance, at);
      if (length <= best) continue;
      best = length;
      bestDistance = distance;
      if (length >= enough) break;
    }
    if (bestDistance) return (bestDistance << 9) | min(best, available);
    enough = best;
  }
  return 0;
}
