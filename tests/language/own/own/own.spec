// Compiled with users' own types, `common_traits` and `drop_unknown_fields`.

type Blob    bytes        @len(..=8)
type Name    string
type Address string       @len(..=20) @redact
type Word    string
type Rank    uint32
type Even    uint32       @range(..=100)
type Set     list<uint32> @len(..=3)
type Alias   Name
type Port    uint16       @range(1..)
type Code    string       @len(4..=4) @redact
type Since   timestamp
type Grade   Level

enum Level int32 {
    LOW       = 0
    VERY_HIGH = 9
}

enum Unit string {
    Metre = "m"
}

type Step value {
    by Even
}

type Record message {
    blob      Blob              1
    name      Name              2 @default("anon")
    address   *Address          3
    addresses list<Address>     4
    words     map<Word, uint32> 5
    ranks     map<Rank, Name>   6
    even      Even              7
    evens     array<Even>       8
    set       Set               9
    alias     Alias             10
    step      Step              11
    choice    Choice            12
    steps     array<Step>       13
}

type Contact message {
    address Address 1
}

type Choice union {
    address Address    1
    even    Even       2
    set     Set        3
    port    Port       4
    text    string     5
    raw     bytes      6
    octets  list<byte> 7
    chain   Chain      8
    again   Choice     9
    nothing nil        10
}

type Plain message {
    a uint32 1
    b Level  2
}

type Wider message {
    a uint32 1
    c string 3
}

type Chain message {
    next   Chain  1
    choice Choice 2
}
