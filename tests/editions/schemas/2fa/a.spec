const (
    M = "2fa"
)

type Thing message {
    name string 1
}
