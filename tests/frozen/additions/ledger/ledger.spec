// A union, a named type, an array and each annotation, in a schema that names no wire.

enum Kind uint16 {
    CASH = 0
    CARD = 258
}

type AccountID uuid
type Name      string     @len(1..=16)
type Pin       uint32     @range(1000..=9999) @redact
type Names     list<Name> @len(..=4)

type Sample value {
    at    int32
    level float32
    kind  Kind
    final bool
}

type Change union {
    amount int64        1
    name   Name         2
    closed nil          3
    undo   Change       4
    batch  list<Change> 5
    far    bool         300
}

type Account message {
    id      AccountID           1  @required
    name    Name                2
    retries uint32              3  @default(3)
    kind    Kind                4  @default(CARD)
    pin     *Pin                5
    aliases Names               6
    changes list<Change>        7
    samples array<Sample>       8
    linked  array<AccountID>    9
    limits  map<AccountID, Pin> 10
    memo    string              11 @deprecated("use changes")
}
