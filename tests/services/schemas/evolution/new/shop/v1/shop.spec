type Query message {
    id     uint64 1
    locale string 2
}

type Order message {
    id   uint64 1
    note string 2
}

service Orders {
    get(Query) Order;
    list(Query) (Order->) Order;
    refresh(Query) Order;
    shelf(Query) Shelf;

    cancel(Query) Order;
    remind(Query) oneway;
    follow(Query) (Order->);
    import() (<-Order) Order;
    sync() (<-Order, Order->);
    archive(Query) Shelf;
}

subservice Shelf {
    first() Order;
    last() Order;
}

service Returns {
    open(Query) Order;
}
