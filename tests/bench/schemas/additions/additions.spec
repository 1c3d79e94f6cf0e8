// A union, and the message that has the same bytes.
type Cell union {
    size    uint64 1
    request string 2
    code    uint16 3
}

type Fields message {
    size    *uint64 1
    request *string 2
    code    *uint16 3
}

type Cells message {
    cells list<Cell> 1
}

type Rows message {
    rows list<Fields> 1
}
