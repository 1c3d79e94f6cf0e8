const (
    M = "users/v1"
)

type Thing message {
    name string 1
}
