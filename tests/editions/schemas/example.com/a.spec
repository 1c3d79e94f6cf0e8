const (
    M = "example.com"
)

type Thing message {
    name string 1
}
