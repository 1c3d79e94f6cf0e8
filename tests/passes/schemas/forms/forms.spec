// Each form that has a path of its own in the quick pass, or in an encoder.

enum Size uint16 {
    Small = 0
    Large = 300
}

enum Tint string {
    Unset = ""
    Red   = "red"
}

// One width.
type Spot value {
    x    float32
    lit  bool
    grey byte
}

// One width, and any content.
type Pair value {
    x    float32
    grey byte
}

type Wide value {
    first  Pair
    weight float64
    last   Pair
}

type Nothing value {}

type Hollow value {
    inside Nothing
    grey   byte
}

// No one width.
type Pose value {
    angle uint16
    spot  Spot
    speed int16
    name  string
}

type Leaf message {
    on   bool   1
    text string 2
}

// Its table is big whenever `far` is set.
type Distant message {
    near Leaf   1
    far  uint32 300
}

type Label   string
type Percent uint8 @range(0..=100)

// No one width, and no memory.
type Step value {
    angle uint16
    back  bool
    size  Size
    long  int64
}

// Every kind of field that a short message can have. In a list it is read through a page.
type Brief message {
    flag   bool          1
    octet  int8          2
    word   uint16        3
    count  uint32        4
    total  uint64        5
    single float32       6
    text   string        7
    at     timestamp     8
    size   Size          10
    spot   Spot          11
    step   Step          12
    pose   Pose          13
    maybe  *int16        14
    note   *string       15
    flags  list<bool>    16
    angles list<uint16>  17
    names  list<string>  18
    bits   array<bool>   19
    words  array<uint16> 20
    label  Label         21
    share  Percent       22
    must   int32         23 @required
    tries  uint32        24 @default(3)
}

type Nest list<Nest>

// It is read through a page too, but what it holds is not short.
type Holder message {
    leaf   Leaf   1
    choice Choice 2
    extra  any    3
    tint   Tint   4
    far    bool   300
}

type Choice union {
    leaf  Leaf          1
    text  string        2
    words array<uint16> 3
    empty nil           4
}

type Tree message {
    flag    bool              1
    octet   int8              2
    short   int16             3
    word    uint16            4
    int     int32             5
    count   uint32            6
    long    int64             7
    total   uint64            8
    single  float32           10
    double  float64           11
    id      uuid              12
    text    string            13
    blob    bytes             14
    at      timestamp         15
    size    Size              16
    tint    Tint              17
    spot    Spot              18
    pose    Pose              19
    maybe   *uint16           20
    note    *string           21
    flags   list<bool>        22
    angles  list<uint16>      23
    spots   list<Spot>        24
    names   list<string>      25
    grid    list<list<byte>>  26
    leaf    Leaf              27
    leaves  list<Leaf>        28
    distant *Distant          29
    named   map<string, Leaf> 30
    counted map<Size, int64>  31
    extra   any               32
    loose   message           33
    child   Tree              34
    others  list<Tree>        35
    bits    array<bool>       36
    octets  array<int8>       37
    points  array<Spot>       38
    shares  array<Percent>    39
    label   Label             40
    share   Percent           41
    choice  Choice            42
    choices list<Choice>      43
    briefs  list<Brief>       44
    holders list<Holder>      45
    nest    Nest              46
}

type Rgb value {
    red   byte
    green byte
    blue  byte
}

// Arrays whose elements are small enough to be written and read a block at a time.
type Short message {
    before bytes         1
    ones   array<int8>   2
    twos   array<uint16> 3
    threes array<Rgb>    4
    fours  array<uint32> 5
    sizes  array<Size>   6
}
