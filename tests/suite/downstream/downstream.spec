import (
    "every"
    "parts"
)

type Outer message {
    point every.Point  1
    every every.Every  2
    bag   parts.Bag    3
    turn  gears.Radius 4
}
