// Each pair keeps its spelling, and so takes a name that the generated services would use.
const (
    request  = 1
    REQUEST  = 2
    incoming = 3
    INCOMING = 4
    outgoing = 5
    OUTGOING = 6
)

type grpc message {}

type Grpc message {}

type Request message {
    text string 1
}

type Response message {}

type Status message {}

type Result message {}

type Ok message {}

type Box message {}

type Send message {}

type Sync message {}

type Future message {}

type Sender message {}

type Client message {}

type Server message {}

type AsRef message {}

type ClashClient message {}

type ClashServer message {}

type DynClash message {}

service Clash {
    new(Request) Request;
    connect(Request) Request;
    clone(Request) Request;
    into(Request) Request;
    drop(Request) Request;
    call(Request) Request;
    with_timeout(Request) Request;
    type(Request) Request;
    self(Request) Request;
    async(Request) Request;
    getUser(Request) Request;
    get_user(Request) Request;
    GetOrder(Request) Request;
    größe(Request) Request;
    __dispatch(Request) Request;

    // [A link] to <nowhere>, and ```a fence.
    old(Request) (<-Result, Box->) Status @deprecated("use [new]");
    again() Clash;
}

// The reader of `Request` has this name, and keeps it.
service RequestReader {}

service Self @deprecated {
    crate() Self;
}

subservice dyn {}
