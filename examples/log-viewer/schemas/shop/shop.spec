type Line message {
    item  string 1
    price int64  2
}

type Order message {
    customer string     1 @required
    card     string     2 @redact
    lines    list<Line> 3
}
