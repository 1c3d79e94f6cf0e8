"""As much of the `spec` wire as the demo service needs, written from the format's rules."""

UINT32, UINT64, BYTES, STRING, LIST, MESSAGE = 20, 21, 50, 51, 60, 70


def varint(number):
    groups = [number & 0x7F]
    while number := number >> 7:
        groups.insert(0, number & 0x7F)
    return bytes([groups[0]] + [group | 0x80 for group in groups[1:]])


def uint32(number):
    return varint(number) + bytes([UINT32])


def uint64(number):
    return varint(number) + bytes([UINT64])


def string(text):
    content = text.encode()
    return content + b"\0" + varint(len(content)) + bytes([STRING])


def message(fields):
    """A message of the encoded values in `fields`, by tag."""
    data, table = b"", b""
    for tag, value in sorted(fields.items()):
        data += value
        table += bytes([tag]) + len(data).to_bytes(2, "big")
    return data + table + varint(len(data)) + varint(len(table)) + bytes([MESSAGE])


def list_of(*values):
    data, table = b"", b""
    for value in values:
        data += value
        table += len(data).to_bytes(2, "big")
    return data + table + varint(len(data)) + varint(len(table)) + bytes([LIST])


def text(content):
    """A `Text` or a `Name`."""
    return message({1: string(content)})


def item(number):
    """An `Item`, or a `Range` of so many."""
    return message({1: uint32(number)})


def read_varint(data):
    """The number that `data` ends with, and what is before it."""
    number, shift = 0, 0
    while True:
        data, last = data[:-1], data[-1]
        number |= (last & 0x7F) << shift
        shift += 7
        if last < 0x80:
            return number, data


def read(data):
    """The value that `data` ends with. A message is a dict by tag."""
    code = data[-1]
    size, rest = read_varint(data[:-1])
    if code in (UINT32, UINT64):
        return size
    if code == BYTES:
        return rest[len(rest) - size :]
    if code == STRING:
        return rest[len(rest) - size - 1 : -1].decode()
    data_size, rest = read_varint(rest)
    table, rest = rest[len(rest) - size :], rest[: len(rest) - size]
    children = rest[len(rest) - data_size :]

    def child(end):
        return read(children[: int.from_bytes(end, "big")])

    if code == LIST:
        return [child(table[at : at + 2]) for at in range(0, size, 2)]
    if code == MESSAGE:
        return {table[at]: child(table[at + 1 : at + 3]) for at in range(0, size, 3)}
    raise ValueError(f"the type code {code}")
