module shop

import (
    "money"
)

const (
    MaxLines = 64
)

enum Service uint32 {
    Standard = 0
    Express  = 1
}

type OrderID value {
    shard  uint16
    serial uint64
}

type Shipping message {
    type     Service  1
    grams    int64    2
    replaces *OrderID 3 // The order that this one makes up for.
}

type Basket message {
    notes  list<string>              1
    prices map<string, money.Amount> 2
}

type Order message {
    id       OrderID  1
    shipping Shipping 2
    basket   Basket   3
}
