// @ts-nocheck */ process.exit(1); /* stays text.

const (
    class    = "</script>\u2028`${x}`"
    toString = 1
)

enum string_ string {
    __proto__   = "__proto__"
    constructor = "constructor"
    encode      = "encode"
    default     = "default"
}

type Hazards message {
    __proto__      string              1
    constructor    string              2
    default        int32               3
    toString       *string             4
    hasOwnProperty bool                5
    case           string              6
    then           int32               7
    verify         int32               8
    keys           map<string, string> 9
    members        map<string_, int32> 10
    valueOf        Map                 11
    userID         int32               12
}

type Twins message {
    proto     int32 1
    __proto__ int32 2
    user_id   int32 3
    userId    int32 4
}

type Map message {
    entries map<string, bytes> 1
    floats  array<float32>     2
}

type Uint8Array value {
    case  string
    value bytes
}

type Float32Array union {
    __proto__ nil    1
    case      number 2
    undefined any    3
}

type number int32

type undefined message {}

type __proto__ message {}

type awkward message {
    self awkward 1
}

type MapReader message {
    map Map 1
}

type Object message {}

type Array list<Object>

type type message {
    type type 1
}

type of list<type>

type namespace message {
    is is 1
}

type is value {}

type declare union {
    global global 1
}

type global map<string, declare>
