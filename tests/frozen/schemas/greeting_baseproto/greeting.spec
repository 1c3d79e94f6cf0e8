options (
    wire = "baseproto"
)

message Greeting {
    number float32 1;
    wide   bin192  2;
}
