/**
 * Many messages end in advice about a flag or a command. A program without a terminal, such as the page, shows the
 * problem alone, so such a message keeps its two parts.
 */

/** The parts of an error or a warning. Neither ends in a full stop. */
export interface MessageParts {
  /** What is wrong, without the advice. */
  readonly problem: string;
  /** Which flag, option or command would help, if the message names one. */
  readonly advice: string | undefined;
}

/** A message with its parts. `text` is the whole message, without a full stop. */
export interface Message extends MessageParts {
  readonly text: string;
}

/** `tail` is the rest of the message with the punctuation that joins it on, as in `; add --stretch (stretch)`. */
export function withAdvice(problem: string, tail: string): Message {
  return { text: problem + tail, problem, advice: tail.replace(/^[.,;] /, '') };
}

export function asMessage(message: string | Message): Message {
  return typeof message === 'string' ? { text: message, problem: message, advice: undefined } : message;
}

/** Puts words before a message, such as the name of the file that it is about. */
export function prefixed(prefix: string, message: string | Message): Message {
  const { text, problem, advice } = asMessage(message);
  return { text: prefix + text, problem: prefix + problem, advice };
}
