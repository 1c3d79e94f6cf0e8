import (
    "demo"
)

service Gateway {
    enter(demo.Name) demo.Room;
}
