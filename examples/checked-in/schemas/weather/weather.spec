module weather

// What one station measured.
type Reading message {
    station string    1
    taken   timestamp 2
    celsius float32   3
}
