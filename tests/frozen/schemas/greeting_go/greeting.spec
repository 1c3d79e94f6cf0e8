options (
    wire = "go"
)

message Greeting {
    number int32  1;
    text   string 2;
}
