type Point value {
    x float32
    y float32
    z float32
}

type Triangle value {
    a      Point
    b      Point
    c      Point
    normal Point
}

type Mesh message {
    triangles array<Triangle> 1
}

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
