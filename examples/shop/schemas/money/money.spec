// Amounts of money, for any module that needs them.
module money

enum Currency string {
    Unset = ""
    Euro  = "EUR"
    Yen   = "JPY"
}

type Amount value {
    cents    int64
    currency Currency
}
