import type { Input } from "../bytes/input.js";
import type { Table } from "../bytes/table.js";
import { reported } from "../error.js";
import { type Field, inField, type Properties } from "./fields.js";
import type { Composite } from "./struct.js";
import { type Reader, View } from "./view.js";

/** What the reader of every message has, besides a getter for each field. */
export interface MessageReader<T> extends Reader<T> {
  /** Whether the field is present, which tells an absent one from a stored zero. */
  $has(field: Exclude<keyof T, "$unknown">): boolean;
}

export class MessageView
  extends View<Properties, Composite<unknown>>
  implements MessageReader<Properties>
{
  constructor(codec: Composite<unknown>, input: Input, table: Table) {
    super(codec, codec.name, input, table);
    input.start = table.start;
  }

  /** A damaged field counts as present, so that its getter is called and reports it. */
  $has(key: string): boolean {
    const { $table: table } = this;
    const field = this.$codec.fields.byKey.get(key);
    const index = field === undefined ? -1 : table.find(field.tag, field.slot);
    if (index < 0) return false;
    const end = table.start + table.fieldOffset(index);
    return end > table.dataEnd || !this.$input.isNil(end, table.start);
  }
}

function viewField(view: MessageView, field: Field): unknown {
  const { $input: input, $table: table } = view;
  const index = table.find(field.tag, field.slot);
  try {
    if (index < 0) return field.codec.viewAbsent(input, table.offset);
    return field.codec.view(input, table.fieldEnd(index), table.start);
  } catch (thrown) {
    throw reported(inField(thrown, field), view.$name);
  }
}

/** The class of the readers of a message that has these fields. */
export function viewClass(fields: readonly Field[]): typeof MessageView {
  class FieldsView extends MessageView {}
  for (const field of fields) {
    Object.defineProperty(FieldsView.prototype, field.key, {
      get(this: MessageView) {
        return viewField(this, field);
      },
    });
  }
  return FieldsView;
}
