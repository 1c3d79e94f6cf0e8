type Query message {
    id uint64 1
}

type Order message {
    id uint64 1
}

service Orders {
    get(Query) Order;
    list(Query) (Order->) Order;
    refresh();
    shelf(Query) Shelf;
}

subservice Shelf {
    first() Order;
}
