/**
 * Makes its subclasses true `TransformStream`s. `extends TransformStream` would fix the class when this
 * module loads, and the polyfill may bring or replace it later.
 */
export class PlatformStream {
  constructor() {
    const { prototype } = TransformStream;
    if (Object.getPrototypeOf(PlatformStream.prototype) !== prototype)
      Object.setPrototypeOf(PlatformStream.prototype, prototype);
    const refuse = (): never => {
      throw new TypeError('A stage cannot be transferred; transfer its readable and its writable instead.');
    };
    const stream: TransformStream = Reflect.construct(
      TransformStream,
      [{ transform: refuse, flush: refuse }],
      new.target,
    );
    // A subclass shadows these two sides with its own. Locked, they cannot be transferred in its place.
    stream.readable.getReader();
    stream.writable.getWriter();
    // biome-ignore lint/correctness/noConstructorReturn: this is how a class takes on another's instance
    return stream;
  }
}
