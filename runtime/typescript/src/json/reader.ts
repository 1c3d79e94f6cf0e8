import { refuseLoneSurrogates } from "../bytes/utf8.js";
import type { Wire } from "../bytes/wire.js";
import { type ErrorKind, Fault } from "../error.js";
import { Budget, type Limits } from "../limits.js";

/** How to read JSON. */
export interface JsonOptions extends Limits {
  /** Pass over keys that the schema does not know. They are an error otherwise. */
  ignoreUnknown?: boolean;
}

/** With the three words that Python writes for floats. */
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity/y;
const VALUE_START = /["[{\d]|-\d|true|false|null|NaN|-?Infinity/y;
const LONGEST_QUOTE = 80;
const MOST_NAMES = 12;

/** JSON text that is being read. `JSON.parse` would round long numbers, and hide repeated keys. */
export class JsonReader extends Budget {
  /** Where the token begins that was last looked at. */
  offset = 0;
  /** Whether errors must not quote the text. */
  isSecret = false;
  readonly ignoresUnknown: boolean;
  private at: number;

  constructor(
    private readonly text: string,
    readonly wire: Wire,
    options?: JsonOptions,
  ) {
    super(options, text.length);
    this.ignoresUnknown = options?.ignoreUnknown ?? false;
    this.at = text.startsWith("\ufeff") ? 1 : 0;
  }

  /** The first character of the next token, or nothing at the end. */
  peek(): string {
    let next = this.text.charAt(this.at);
    while (next === " " || next === "\n" || next === "\r" || next === "\t") {
      next = this.text.charAt(++this.at);
    }
    this.offset = this.at;
    return next;
  }

  /** Steps over `token`, if that comes next. */
  take(token: string): boolean {
    this.peek();
    const isNext = this.text.startsWith(token, this.at);
    if (isNext) this.at += token.length;
    return isNext;
  }

  string(expected: string): string {
    if (this.peek() !== '"') throw this.unexpected(expected);
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    if (end >= text.length) throw this.fault("Truncated", "the string has no end");
    this.at = end + 1;
    let content: string;
    try {
      content = JSON.parse(text.slice(at, this.at));
    } catch {
      throw this.fault("Malformed", "the string has a control character, or an unknown escape");
    }
    refuseLoneSurrogates(content, at);
    return content;
  }

  /** The text of a number, which may stand in a string. */
  digits(expected: string): string {
    if (this.peek() === '"') return this.string(expected);
    NUMBER.lastIndex = this.at;
    const match = NUMBER.exec(this.text);
    if (match === null) throw this.unexpected(expected);
    this.at = NUMBER.lastIndex;
    return match[0];
  }

  /** Reads an array. `element` reads each of its values. */
  array(element: () => void): void {
    if (!this.take("[")) throw this.unexpected("an array");
    this.items("]", element);
  }

  /** Reads an object. `key` reads each of its keys, and `value` what follows. */
  entries<K>(key: () => K, value: (key: K) => void): void {
    if (!this.take("{")) throw this.unexpected("an object");
    this.items("}", () => {
      if (this.peek() !== '"') throw this.syntax("a key");
      const keyOffset = this.offset;
      const found = key();
      if (!this.take(":")) throw this.syntax("`:`");
      this.offset = keyOffset;
      value(found);
    });
  }

  /** Reads an object whose keys are names. */
  object(value: (key: string) => void): void {
    this.entries(() => this.string("a key"), value);
  }

  /** Reads an object that has exactly one key. */
  single<T>(value: (key: string) => T): T {
    const found: T[] = [];
    this.object((key) => {
      if (found.length > 0) throw this.fault("Malformed", "the object must have only one key");
      found.push(value(key));
    });
    if (found.length === 0) throw this.fault("Malformed", "the object must have one key");
    return found[0];
  }

  /** Steps over any value. */
  skip(): void {
    const first = this.peek();
    if (first === "[" || first === "{") {
      this.enter(this.offset);
      if (first === "[") this.array(() => this.skip());
      else this.object(() => this.skip());
      this.leave();
    } else if (!(this.take("null") || this.take("true") || this.take("false"))) {
      this.digits("a value");
    }
  }

  finish(): void {
    if (this.peek() !== "") throw this.fault("ExtraBytes", "there is text after the value");
  }

  fault(kind: ErrorKind, reason: string): Fault {
    return new Fault(kind, this.offset, reason);
  }

  /** A key or a name of the input, as an error may show it. */
  quote(name: string): string {
    if (this.isSecret) return "<redacted>";
    const shown = name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}…` : name;
    // `stringify` leaves some of the characters that steer a terminal or reorder text.
    return JSON.stringify(shown).replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, escaped);
  }

  repeated(key: string): Fault {
    return this.fault("Malformed", `the key ${this.quote(key)} is repeated`);
  }

  unknown(what: "key" | "member", name: string, known: Iterable<string>): Fault {
    const names = [...known];
    if (names.length > MOST_NAMES) names.splice(MOST_NAMES, names.length, "…");
    const choice = names.length > 0 ? `expected one of: ${names.join(", ")}` : "there are none";
    return this.fault("Malformed", `unknown ${what} ${this.quote(name)}; ${choice}`);
  }

  /** For a token that does not begin the `expected` value. */
  unexpected(expected: string): Fault {
    VALUE_START.lastIndex = this.at;
    if (!VALUE_START.test(this.text)) return this.syntax(expected);
    return this.fault("WrongType", `expected ${expected}`);
  }

  private syntax(expected: string): Fault {
    const next = this.peek();
    if (next === "") return this.fault("Truncated", `expected ${expected}, but the text ends`);
    let hint = "";
    if (next === "/") hint = "; JSON has no comments";
    if (next === "`") hint = "; take away the Markdown fence";
    return this.fault("Malformed", `expected ${expected}${hint}`);
  }

  private items(close: string, item: () => void): void {
    if (this.take(close)) return;
    do item();
    while (this.take(","));
    if (!this.take(close)) throw this.syntax(`\`,\` or \`${close}\``);
  }
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
