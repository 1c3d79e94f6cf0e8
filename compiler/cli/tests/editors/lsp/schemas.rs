//! Four modules in three formats. Characters outside the BMP stand before names on their lines.

pub const SHOP: &str = "schemas/shop/shop.spec";
pub const MONEY: &str = "schemas/money/money.spec";
pub const BANK: &str = "schemas/bank/bank.layout";
pub const CLOUD: &str = "schemas/cloud/definitions.json";

pub const ALL: [(&str, &str); 4] =
    [(SHOP, SHOP_TEXT), (MONEY, MONEY_TEXT), (BANK, BANK_TEXT), (CLOUD, CLOUD_TEXT)];

const SHOP_TEXT: &str = r#"module shop
options ( wire = "spec" )
import (
    "bank"
    "cloud"
    "money"
)

const (
    MostNotes = 8
)

type Email string @len(..=64)

type Payment union {
    cash    money.Amount   1
    deposit bank.Deposited 2
}

// What a customer <b>asks</b> for.
type Order message {
    id uint64 1
    /* 😀 */ total money.Amount 2 // With tax.
    notes list<string> 3 @len(..=MostNotes)
    currency money.Currency 4 @default(Euro)
    payment Payment 5
    /* 𝒳 */ corner cloud.Point 6
    email Email 7
}

service Till {
    pay(order Order 1) (change money.Amount 1)
    watch(Order) (Order->)
}
"#;

const MONEY_TEXT: &str = r#"// Amounts of money.
module money

enum Currency string {
    Unset = ""
    Euro  = "EUR"
}

// Never a fraction of a cent.
/* 💶 */ type Amount value {
    cents    int64
    currency Currency
}
"#;

const BANK_TEXT: &str = r#"module bank

enum Channel {
    COUNTER
    ONLINE
}

custom Iban "Iban" String

entity Sum "bank.Sum" {
    cents Long
}

/* 🏦 */ entity Deposited {
    account Iban
    channel Channel
    sums    List[Sum]
}
"#;

const CLOUD_TEXT: &str = r#"{ "Cloud": {
    "5c10d000-0000-4000-8000-000000000001": {
        "description": "In metres 🌍.", "name": "Point",
        "layout": { "X": "Float32", "Y": "Float32" }
    },
    "5c10d000-0000-4000-8000-000000000002": { "name": "Point[]" },
    "5c10d000-0000-4000-8000-000000000003": { "name": "Cloud.Positions", "type": "Point[]" },
    "5c10d000-0000-4000-8000-000000000004": { "description": "🌍", "name": "Cloud.Origin", "type": "Point" }
} }
"#;
