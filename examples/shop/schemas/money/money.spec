// Amounts of money, for any module that needs them.
module money

enum Currency string {
    Unset = ""
    Euro  = "EUR"
    Yen   = "JPY"
}

type Amount value {
    cents    int64 @range(0..=100000000000)
    currency Currency
}
