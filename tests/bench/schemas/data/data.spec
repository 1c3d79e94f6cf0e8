type Address value {
    a byte
    b byte
    c byte
    d byte
}

type Entry message {
    address  Address 1
    identity string  2
    user     string  3
    date     string  4
    request  string  5
    code     uint16  6
    size     uint64  7
}

type Log message {
    entries list<Entry> 1
}

enum Mode byte {
    Survival  = 0
    Creative  = 1
    Adventure = 2
}

enum Effect byte {
    Sharp = 0
    Swift = 1
    Lucky = 2
}

type Vector value {
    x float32
    y float32
    z float32
}

type Charm message {
    effect Effect  1
    level  uint32  2
    motto  *string 3
}

type Item message {
    kind   string      1
    count  uint32      2
    charms list<Charm> 3
}

type Player message {
    name     string     1
    id       uint64     2
    mode     Mode       3
    health   float32    4
    flying   bool       5
    position Vector     6
    home     *Vector    7
    score    int64      8
    items    list<Item> 9
}

type Save message {
    players list<Player> 1
}

type Ping message {
    sequence uint64  1
    route    string  2
    load     float32 3
}

type Archive message {
    note    string      1
    entries list<Entry> 2
}
