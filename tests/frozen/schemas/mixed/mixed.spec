import (
    "events"
    "parts"
)

type Mixed message {
    note   string             1
    tray   parts.Tray         2
    opened events.Opened      3
    points list<events.Point> 4
    plate  *parts.Plate       5
    count  parts.Count        6
}
