// A place on the drawing pad, in pixels from its top left corner.
type Point value {
    x int16
    y int16
}

// What a visitor leaves.
type Mark union {
    text   string       1 @len(1..=280)
    doodle array<Point> 2 @len(2..=10000)
}

type Entry message {
    author    string    1 @len(1..=40)
    mark      Mark      2
    signed_at timestamp 3 // The server sets it.
}
