type Text message {
    text string 1
}

type Name message {
    name string 1 @len(..=16)
}

type Range message {
    count uint32 1
    // How many bytes each item carries.
    size  uint32 2
    // What the handler does after its items, as `echo` does for a text.
    then  string 3
}

type Item message {
    number  uint32 1
    padding bytes  2
}

type Total message {
    sum   uint64 1
    label string 2
}

type Wide message {
    a string 1
    b string 2
    c string 3
    d string 4
    e string 5
    f string 6
    g string 7
    h string 8
}

type Crowd message {
    members list<Wide> 1
}

type Shape union {
    label Text   1
    sides uint32 2
    blank nil    3
}

// Every kind of method.
service Demo {
    echo(Text) Text;
    ping();
    notify(Text) oneway;
    watch(Range) (Item->);
    count(Range) (Item->) Total;
    sum() (<-Item) Total;
    upload(Text) (<-Item) Total;
    discard() (<-Item);
    chat(Text) (<-Text, Text->);
    tally() (<-Item, Item->) Total;
    room(Name) Room;
    greet(Name) Name;
    names() (<-Name, Name->);
    unpack(Crowd) Total;
    shapes(Shape) (<-Shape, Shape->) Shape;
}

subservice Room {
    say(Text) Text;
    inner(Name) Room;
    lobby() Room;
    post(Text) oneway;
    listen(Range) (Item->) Total;
    feed() (<-Item) Total;
    talk(Text) (<-Text, Text->);
}
