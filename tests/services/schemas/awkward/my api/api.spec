import (
    other "only-services"
)

service Spaced {
    next() other.Über;
}
