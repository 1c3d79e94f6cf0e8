"""Writes random values with Google's protobuf package, or compares them with what came back."""

import random
import sys
from pathlib import Path

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from google.protobuf.descriptor import FieldDescriptor as Field
from google.protobuf.internal.decoder import _DecodeVarint
from google.protobuf.internal.encoder import _VarintBytes

TYPES = {"Order": "shop.v1.Order", "Search": "legacy.Search"}
COUNT = 200
SCALARS = {
    Field.CPPTYPE_INT32: [0, 1, -1, 2**31 - 1, -(2**31)],
    Field.CPPTYPE_INT64: [0, 300, -1, 2**63 - 1, -(2**63)],
    Field.CPPTYPE_UINT32: [0, 1, 2**32 - 1],
    Field.CPPTYPE_UINT64: [0, 1, 2**64 - 1],
    Field.CPPTYPE_FLOAT: [0.0, 0.1, float("inf")],
    Field.CPPTYPE_DOUBLE: [0.0, -0.0, 0.1, 1e300, float("-inf")],
    Field.CPPTYPE_BOOL: [False, True],
    Field.CPPTYPE_STRING: ["", "a", "é\0😀" * 30],
}


def message_class(name):
    pool = descriptor_pool.DescriptorPool()
    for file in descriptor_pb2.FileDescriptorSet.FromString(Path(f"{name}.descriptors").read_bytes()).file:
        pool.AddSerializedFile(file.SerializeToString())
    descriptor = pool.FindMessageTypeByName(TYPES[name])
    if hasattr(message_factory, "GetMessageClass"):
        return message_factory.GetMessageClass(descriptor)
    return message_factory.MessageFactory(pool).GetPrototype(descriptor)


def scalar(field):
    if field.full_name == "google.protobuf.Timestamp.nanos":
        return random.choice([0, 999_999_999])
    if field.enum_type:
        unknown = [99] if field.enum_type.name == "Status" else []
        return random.choice([member.number for member in field.enum_type.values] + unknown)
    value = random.choice(SCALARS[field.cpp_type])
    return value.encode()[::-1] if field.type == Field.TYPE_BYTES else value


def has_label(field, label):
    """Newer releases have `is_repeated` and `is_required`, and older ones have `label`."""
    if hasattr(field, f"is_{label}"):
        return getattr(field, f"is_{label}")
    return field.label == getattr(Field, f"LABEL_{label.upper()}")


def fill_map(entries, entry_type):
    key, value = entry_type.fields
    for _ in range(random.randrange(4)):
        if value.message_type:
            fill(entries[scalar(key)])
        else:
            entries[scalar(key)] = scalar(value)


def fill(message):
    message.SetInParent()
    for field in message.DESCRIPTOR.fields:
        if not has_label(field, "required") and random.random() < 0.4:
            continue
        held = getattr(message, field.name)
        if field.message_type and field.message_type.GetOptions().map_entry:
            fill_map(held, field.message_type)
        elif has_label(field, "repeated"):
            for _ in range(random.randrange(4)):
                fill(held.add()) if field.message_type else held.append(scalar(field))
        elif field.message_type:
            fill(held)
        else:
            setattr(message, field.name, scalar(field))
    return message


def read(kind, path):
    data, at, messages = Path(path).read_bytes(), 0, []
    while at < len(data):
        size, at = _DecodeVarint(data, at)
        messages.append(kind.FromString(data[at : at + size]))
        at += size
    return messages


def main(step):
    random.seed(1)
    for name in TYPES:
        kind = message_class(name)
        if step == "write":
            encoded = [fill(kind()).SerializeToString() for _ in range(COUNT)]
            Path(f"{name}.pb").write_bytes(b"".join(_VarintBytes(len(one)) + one for one in encoded))
            continue
        written, back = read(kind, f"{name}.pb"), read(kind, f"{name}.back.pb")
        assert len(written) == len(back) == COUNT
        for before, after in zip(written, back):
            assert before == after, f"{before}\ncame back as\n{after}"


main(sys.argv[1])
