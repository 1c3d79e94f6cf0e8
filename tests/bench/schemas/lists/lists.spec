// The traffic and the mesh, with `list` throughout.

enum Build byte {
    Car   = 0
    Van   = 1
    Bus   = 2
    Lorry = 3
}

type Place value {
    x float32
    y float32
}

type Motion value {
    level   int8
    bearing uint16
    place   Place
    speed   int16
}

type Intent value {
    bearing uint16
    braking bool
    speed   int16
}

type Vehicle message {
    id     uint32       1
    fuel   byte         2
    build  *Build       3
    route  *uint16      4
    motion Motion       5
    intent Intent       6
    seats  list<bool>   7
    axles  list<uint16> 8
}

type Snapshot message {
    tick     uint32        1
    vehicles list<Vehicle> 2
}

type Traffic message {
    snapshots list<Snapshot> 1
}

type Point value {
    x float32
    y float32
    z float32
}

type Triangle value {
    a      Point
    b      Point
    c      Point
    normal Point
}

type Mesh message {
    triangles list<Triangle> 1
}
