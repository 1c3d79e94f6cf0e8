// A small shop.
module shop

const (
    MaxLines = 64
)

enum Speed int32 {
    // By post.
    Slow = 0
    Fast = 1 @deprecated("ask first")
}

type Line message {
    item  string 1
    price int64  2
}

// What a customer wants.
type Order message {
    // What is bought.
    lines  list<Line> 1 @len(..=MaxLines)
    speed  Speed      2
    gift   bool       3
    weight float64    4
    card   bytes      5 @redact
}

service Orders {
    // Takes an order.
    place(Order) Line;
    split(Order) (Line->);
    gather() (<-Line) Order;
    cancel(Order) oneway @deprecated;
    admin() Admin;
}

subservice Admin {
    reset();
}
