// Drawings, with one of everything that a page can show.
module drawing

options (
    wire = "spec"
)

import (
    "bank"
    "cloud"
)

const (
    MostLayers = 16 // More than any printer has.
)

enum Ink uint8 {
    Black = 0
    Sepia = 1 @deprecated("it fades")
}

// What a drawing is called. It is shown in lists, so keep it short, and do not repeat the name of
// the author in it.
//
// It may hold:
// - letters of any script
// - spaces, but not at either end
type Title string @len(1..=80)

type Point value {
    x float32
    y float32
}

type Shape union {
    outline array<Point> 1 // The last point is joined to the first.
    label   string       2
    group   list<Shape>  3
    empty   nil          4
}

type Drawing message {
    title   Title              1 @required
    layers  map<string, Shape> 2 @len(..=MostLayers)
    ink     Ink                3 @default(Black)
    opacity *float32           4 @range(0.0..=1.0) // With none, it is `1.0`.
    author  string             5 @redact @deprecated("ask the studio")
    scan    *cloud.Scan        6
    payment *bank.Money        7
}

// <script>alert(1)</script> <b>bold</b> &amp;
type Markup message @deprecated("<img src=x onerror=\"alert(2)\">") {}

// Keeps drawings, and tells of changes to them.
service Studio {
    save(Drawing) (revision uint64 1);
    watch(title Title 1) (Drawing->); // Each revision, from the newest on.
    trace() (<-Drawing) Drawing;
    discard(Drawing) oneway;
    shelf(name string 1) Shelf;
}

subservice Shelf {
    clear();
}
