const (
    M = "core"
)

type Thing message {
    name string 1
}
