const (
    M = "my-api"
)

type Thing message {
    name string 1
}
