const (
    M = "billing/v1"
)

type Thing message {
    name string 1
}
