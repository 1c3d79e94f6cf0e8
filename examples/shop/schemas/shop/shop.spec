// What the clients of a shop may ask of it, and what it tells them in return.
module shop

import (
    "money"
)

const (
    MaxLines    = 64
    MaxQuantity = 999
)

type OrderID    uuid
type CustomerID uuid

// The number of a product in the catalogue.
type Sku string @len(1..=32)

type Email string @len(3..=254) @redact

enum Service uint32 {
    Standard = 0
    Express  = 1
}

type Line message {
    sku      Sku          1 @required
    quantity uint32       2 @default(1) @range(1..=MaxQuantity)
    price    money.Amount 3 @required
}

type Basket message {
    lines    list<Line>    1 @len(1..=MaxLines)
    notes    list<string>  2 @len(..=8)
    discount *money.Amount 3
}

type Shipping message {
    type     Service  1
    grams    int64    2 @range(0..)
    replaces *OrderID 3 // The order that this one makes up for.
    address  string   4 @len(1..=500) @redact
}

type Delivery union {
    pickup nil      1
    post   Shipping 2
}

type Order message {
    id       OrderID    1 @required
    customer CustomerID 2 @required
    email    Email      3 @required
    basket   Basket     4 @required
    delivery Delivery   5 @required
}

type Payment message {
    order  OrderID      1 @required
    amount money.Amount 2 @required
}

type Command union {
    place  Order   1
    pay    Payment 2
    cancel OrderID 3
}

type Refusal union {
    invalid       string       1 // Which rule the command broke, and where.
    not_supported nil          2
    unknown_order OrderID      3
    already_known OrderID      4
    wrong_amount  money.Amount 5 // What is due.
}

type Event union {
    placed    Payment 1 // What is to be paid.
    paid      OrderID 2
    cancelled OrderID 3
    refused   Refusal 4
}
