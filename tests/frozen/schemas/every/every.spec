enum Level int16 {
    Low  = 0
    High = 300
    Sunk = -2
}

enum Colour string {
    Red  = "red"
    Blue = "blue"
}

type Point value {
    x float32
    y float32
}

type Label value {
    text   string
    level  Level
    point  Point
    weight uint64
}

type Every message {
    flag    bool                     1
    tiny    int8                     2
    short   int16                    3
    signed  int64                    4
    octet   byte                     5
    count   uint32                   6
    single  float32                  7
    double  float64                  8
    text    string                   9
    blob    bytes                    10
    digest  bin256                   11
    id      uuid                     12
    at      timestamp                13
    local   timestamptz              14
    level   Level                    15
    colour  Colour                   16
    point   Point                    17
    label   Label                    18
    maybe   *int32                   20
    numbers list<int64>              21
    gaps    list<*string>            22
    scores  map<string, list<Point>> 23
    levels  map<Level, Colour>       24
    child   Every                    30
    others  list<Every>              31
    extra   any                      32
    loose   message                  33
    far     uint16                   1000
}

// `Every`, as an older schema had it.
type Older message {
    signed int64  4
    level  Level  15
    text   string 9
}

type Node message {
    left  Node       1
    right Node       2
    list  list<Node> 3
}

type Numbers message {
    numbers list<int64> 1
}
