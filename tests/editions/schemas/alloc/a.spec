const (
    M = "alloc"
)

type Thing message {
    name string 1
}
