const (
    M = "type"
)

type Thing message {
    name string 1
}
