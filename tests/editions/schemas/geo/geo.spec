import (
    "geo/shapes"
)

type Place message {
    shape shapes.Shape 1
}
