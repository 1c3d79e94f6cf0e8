// For programs.
export type { Bytes } from "./bytes/buffer.js";
export type { WireName } from "./bytes/wire.js";
export type { AnyMessage, AnyValue } from "./codecs/any.js";
export type { Shape } from "./codecs/codec.js";
export type { ListReader } from "./codecs/list.js";
export type { MapReader } from "./codecs/map.js";
export type { MessageReader } from "./codecs/message-view.js";
export { fromDate, toDate } from "./codecs/time.js";
export type { Unrecognized } from "./codecs/union.js";
export type { Reader } from "./codecs/view.js";
export { type ErrorKind, type Limit, SpeccError } from "./error.js";
export {
  type ByteStream,
  FrameReader,
  frame,
  joinFrames,
  readFrames,
  splitFrames,
} from "./frames.js";
export type { Init } from "./init.js";
export type { JsonOptions } from "./json/reader.js";
export type { Timestamp, TimestampTz } from "./json/rfc3339.js";
export type { Limits } from "./limits.js";
export { builtin, type Type } from "./type.js";

// The built-in types, for `builtin` and for generated code.
export { any, anyMessage } from "./codecs/any.js";
export { bin64, bin128, bin192, bin256, hexKey, uuid } from "./codecs/bin.js";
export { float32, float64 } from "./codecs/float.js";
export { byte, int8, int16, int32, int64, uint16, uint32, uint64 } from "./codecs/integer.js";
export { list } from "./codecs/list.js";
export { map } from "./codecs/map.js";
export { optional } from "./codecs/optional.js";
export { bytes, string } from "./codecs/sized.js";
export { timestamp, timestamptz } from "./codecs/time.js";
export { bool, nil } from "./codecs/truth.js";

// For generated code alone.
export { array } from "./codecs/array.js";
export { len, range, redact, required, withDefault } from "./codecs/rules.js";
export { enumeration, message, named, union, value } from "./type.js";
