const (
    Oldest = 150
    Ratio  = 0.5
    Huge   = 18446744073709551615
    Region = "north"
)

enum Level int16 {
    Low  = 0
    High = 300
    Sunk = -2
}

enum Mask uint64 {
    None = 0
    Top  = 0x8000000000000000
}

type UserID uuid
type Digest bin128
type Email  string       @len(3..=254)
type Tags   list<string> @len(..=2)
type Grade  byte         @range(1..=6)
type Tree   list<Tree>

type Circle message {
    radius float64 1
}

// What can be drawn.
type Shape union {
    circle     Circle      1
    label      string      2 // Text, in place of a picture.
    group      list<Shape> 3
    empty      nil         4
    inner_most Shape       5
    anything   any         6
}

type Corner value {
    x       float32
    is_seen bool
    grade   Grade
}

type Mesh message {
    indexes array<uint16>  1
    visible array<bool>    2
    corners array<Corner>  3
    levels  array<Level>   4
    masks   array<Mask>    5
    ids     array<UserID>  6
    grades  array<Grade>   7
    weights array<float32> 8
}

type User message {
    id      UserID  1 @required
    email   Email   2 @required @redact
    age     *uint32 3 @range(0..=Oldest)
    retries uint32  4 @default(3)
    nick    string  5 @deprecated("use email")
    share   float32 6 @default(0.1) @range(0.0..=0.1)
    tags    Tags    7
    level   Level   8 @redact
}

type Settings message {
    retries uint32 1 @default(3)
}

type Team message {
    settings Settings            1
    members  list<User>          2
    by_id    map<UserID, string> 3
    by_hash  map<Digest, Shape>  4
    logo     Shape               5
}
