// Every addition to the language, in every place where it may stand.

enum Color uint16 {
    UNSET = 0
    RED   = 1
    Blue  = 300 @deprecated
}

enum Unit string {
    None  = ""
    Metre = "m"
}

type UserID  uuid
type Age     uint8        @range(..=150)
type Adult   Age          @range(18..)
type Ratio   float32      @range(0.0..=1.0)
type Email   string       @len(3..=254)
type Pin     uint32       @range(1000..=9999) @redact
type Tags    list<string> @len(..=3)
type Tree    list<Tree>
type Hue     Color
type Scale   Unit
type Spot    Point
type Figure  Shape
type Owner   User
type Samples array<int16> @len(1..=4)

type Point value {
    x int16
    y float32
}

type Pixel value {
    at    Point
    color Color
    lit   bool
    alpha Ratio
}

type Badge value {
    level uint32 @range(1..=9)
    owner Email
}

type Circle message {
    radius uint32 1
}

type Shape union {
    circle Circle      1
    label  string      2
    group  list<Shape> 3
    empty  nil         4
}

// What the schema of `Shape` may become.
type NewerShape union {
    circle Circle 1
    empty  Circle 4
    sides  uint32 7
}

// The message that `Shape` is built from.
type ShapeFields message {
    circle *Circle      1
    label  *string      2
    group  *list<Shape> 3
    empty  *Circle      4
}

type Thing union {
    number  int32           1  @range(-5..=5)
    shape   Shape           2
    not     Thing           3
    pair    Pair            4
    unit    Unit            5
    color   Color           6
    point   Point           7
    badge   Badge           8
    email   Email           9
    secret  string          10 @len(..=4) @redact
    tags    Tags            11
    counts  map<Email, Age> 12 @len(..=2)
    samples Samples         13
    figure  Figure          14
    user    Owner           15
    raw     message         16
    spot    Spot            17
    blob    bytes           18 @deprecated("use samples")
    at      timestamp       19
    far     bool            700
}

type Pair message {
    left  Thing 1
    right Thing 2
}

type Mesh message {
    indexes array<uint16> 1
    visible array<bool>   2
    points  array<Point>  3
    pixels  array<Pixel>  4 @len(..=3)
    ids     array<UserID> 5
    hues    array<Hue>    6
    maybe   *array<Age>   7
    rows    list<Samples> 8
}

// The message that `Mesh` is built from.
type MeshBytes message {
    indexes bytes 1
    visible bytes 2
    points  bytes 3
    pixels  bytes 4
    ids     bytes 5
}

type User message {
    id      UserID  1 @required
    email   Email   2 @required @redact
    age     *uint32 3 @range(0..=150)
    retries uint32  4 @default(3)
    nick    string  5 @deprecated("use email")
}

// The message that `User` is built from.
type LooseUser message {
    id      *uuid   1
    email   *string 2
    age     *uint32 3
    retries *uint32 4
}

type Settings message {
    greeting string 1 @default("hello") @len(..=8)
    volume   Ratio  2 @default(0.5)
    color    Color  3 @default(RED)
    unit     Scale  4 @default(Metre)
    on       bool   5 @default(true)
    offset   int8   6 @default(-3)
}

type Profile message {
    settings Settings 1
    note     string   2
}

type Team message {
    size    uint16             1   @range(1..)
    members list<User>         2   @len(..=2)
    tags    Tags               3   @len(1..)
    ages    map<UserID, Adult> 4   @len(..=2)
    pins    list<Pin>          5
    badge   Badge              6
    profile Profile            7
    thing   Thing              8   @required
    lead    *User              9
    secrets list<Age>          10  @redact
    hues    map<Hue, Tags>     11
    tree    Tree               12
    bits    array<bool>        300 @required
}

type Question message {
    answer Answer 1 @required
}

type Answer message {
    next Question 1
    text any      2 @required
}
