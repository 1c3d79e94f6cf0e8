type Word message {
    text string 1
}
