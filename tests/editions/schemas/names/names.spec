const (
    Awkward = "\"quoted\" \\ {braces}\n*/"
    value   = 1
    Value   = 2
)

type IO message {
    line2   int32 1
    line_2  int32 2
    userId  int32 3
    user_id int32 4
}

type Io message {}

enum Members int32 {
    A_B = 0
    AB  = 1
    a_b = 2
}

type Letters message {
    größe int32 1
    名前  int32 2
    𝒜     int32 3
    z     int32 4
    ｚ    int32 5
    а     int32 6
    σω    int32 7
}

enum MatchOp byte {
    Self         = 0
    Unrecognized = 1
    View         = 2
    Arg          = 3
}

// A comment is text, not code:
//
//     panic!("an indented block ran as a doctest");
//
// ```
// panic!("a fenced block ran as a doctest");
// ```
//
// -       panic!("a block in a list ran as a doctest");
//
// [x], <T>, https://example.com/bare and */ stay as they are.
type User message {
    new            int32      1
    end            int32      2
    verify         int32      3
    clone          int32      4
    x              int32      5
    has_x          int32      6
    type           int32      7
    self           int32      8
    _              int32      9
    match_op       MatchOp    10
    has_type       int32      11
    match          list<Self> 12
    match_bytes    int32      13
    type_bytes     int32      14
    gen            Option     15
    crate          *Result    16
    super          String     17
    as_bytes       bytes      18
    unknown_fields Vec        19
}

type UserReader message {}

type Self message {}

type Option message {
    box *Box 1
}

type Result value {
    ok    Ok
    error Error
}

type String value {
    text string
}

type Vec message {
    items list<Default> 1
}

type Box message {
    some map<string, Some> 1
}

type Default value {}

type Some message {}

type Ok value {}

enum Error string {}

type T message {}

type B message {}

type W message {}

type P message {
    p list<P> 1
}

type WriteBuffer message {}

type Encode message {}

type Node message {
    next     Node              1
    list     list<Node>        2
    map      map<string, Node> 3
    optional *Node             4
    a        A                 5
}

type A message {
    z Z 1
}

type Z message {
    a A 1
}
