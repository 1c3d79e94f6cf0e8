// A line of a web server's log, for the size of a bundle.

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
