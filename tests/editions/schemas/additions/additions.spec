// Names that meet what the code of unions and named types uses, and fields of other formats.

import (
    "durable_names"
    "layout_names"
)

type Cases union {
    new          nil    1
    New          nil    2
    verify       bool   3
    Verify       bool   4
    default      nil    5
    Default      nil    6
    Unrecognized string 7
    self         Cases  8
    view         bool   9
    arg          bool   10
    owned        bool   11
    wire         bool   12
    union        bool   13
    reader       bool   14
    writer       bool   15
    end          nil    16
    clone        bool   17 @redact
    Clone        bool   18
}

type NoCases union {}

type Ok     uint32
type Some   string @redact
type None   Ok
type Result list<Result>
type f      bool
type F      bool

type Entity layout_names.IO
type Number durable_names.Option

type Foreign union {
    entity  layout_names.IO      1
    named   Entity               2
    record  durable_names.IO     3
    number  durable_names.Option 4
    wrapped Number               5
    map     durable_names.Self   6 @redact
}

type Holder message {
    entity  Entity           1 @required
    record  durable_names.IO 2 @required @redact
    numbers list<Number>     3 @len(..=2)
    nothing nil              4 @redact
}
