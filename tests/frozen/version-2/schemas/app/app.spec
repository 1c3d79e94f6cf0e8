module accounts

import (
    "events"
    "parts"
)

options (
    wire = "spec"
)

const (
    Most = 150
)

type Email string @len(3..=254)

type Point value {
    x float32
    y float32
}

type Shape union {
    outline array<Point> 1
    empty   nil          2
}

type User message {
    email   Email         1  @required
    age     *uint32       2  @range(0..=Most)
    retries uint32        3  @default(3)
    title   string        4  @default("a friend")
    weight  float32       10 @range(0.0..=0.1)
    shape   Shape         11
    sponsor User          12
    opened  events.Opened 20
    price   parts.Price   21
    note    string        30 // 5 is retired, and 6 to 9 are reserved.
}

service Users {
    get(User) User;
    notify(User) oneway;
    watch(User) (Shape->);
    upload() (<-User) Shape;
    room(User) Room;
}

subservice Room {
    say(Shape);
}
