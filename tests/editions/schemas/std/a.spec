const (
    M = "std"
)

type Thing message {
    name string 1
}
