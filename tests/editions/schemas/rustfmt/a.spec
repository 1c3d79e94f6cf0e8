const (
    M = "rustfmt"
)

type Thing message {
    name string 1
}
