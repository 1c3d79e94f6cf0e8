// The body of a binary Symatem diff. It carries all that the JSON form does.
module symatem @allow(list_could_be_array)

options (
    wire = "spec"
)

type Symbol value {
    namespace uint32
    identity  uint32
}

// Offsets and lengths count bits.
type Transfer value {
    destination uint64
    source      uint64
    length      uint64
}

// A positive length inserts zeros, and a negative one removes bits.
type Crease value {
    offset uint64
    length int64
}

type Edge value {
    attribute Symbol
    value     Symbol
    linked    bool
}

type Transfers message {
    symbol    Symbol         1
    transfers list<Transfer> 2
}

type Store message {
    data bytes  1
    bits uint64 2
}

// Every list of symbols or edges ascends.
type Change message {
    symbol  Symbol          1
    created *bool           2 // False if it is deleted.
    edges   list<Edge>      3
    writes  list<Transfer>  4
    copies  list<Transfers> 5
    creases list<Crease>    6
}

type Diff message {
    changes  list<Change>    1
    source   Store           2
    restore  Store           3
    restores list<Transfers> 4
}
