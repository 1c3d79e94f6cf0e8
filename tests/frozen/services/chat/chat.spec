type Line message {
    text string 1
}

type Count message {
    lines uint32 1
}

type Name message {
    name string 1
}

service Chat {
    echo(Line) Line;
    ping();
    log(Line) oneway;
    watch(Count) (Line->);
    history(Count) (Line->) Count;
    import() (<-Line) Count;
    talk() (<-Line, Line->);
    room(Name) Room;
}

subservice Room {
    say(Line) Line;
    lobby() Room;
    greet(Name) (<-Line, Line->) Count;
}
