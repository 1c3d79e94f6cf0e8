const (
    M = "specc_runtime"
)

type Thing message {
    name string 1
}
