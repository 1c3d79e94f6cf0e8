//! A client places an order, and pays for it at the second try.

mod schemas;
mod shop;

use schemas::money::{Amount, Currency};
use schemas::shop::{Command, CommandWriter, CustomerID, Event, OrderID, Payment, Service};
use shop::Shop;
use specc_runtime::{Decode, Encode, Result, Uuid, WriteBuffer};

const ORDER: OrderID = OrderID(Uuid::from_u128(1001));
const CUSTOMER: CustomerID = CustomerID(Uuid::from_u128(7));

fn euros(cents: i64) -> Amount {
    Amount { cents, currency: Currency::Euro }
}

/// Streams a command, with no tree in between.
fn place(cups: u32, buffer: &mut WriteBuffer) -> Result<&[u8]> {
    let mut command = CommandWriter::new(buffer);
    let mut order = command.place();
    order.id(ORDER).customer(CUSTOMER).email("ada@example.com");
    order.delivery().post().r#type(Service::Express).grams(750).address("1 Example Street");

    let mut basket = order.basket();
    basket.notes().push("Ring twice");
    let mut lines = basket.lines();
    lines.element().sku("teapot").price(&euros(2450)); // The quantity defaults to 1.
    lines.element().sku("cup").price(&euros(400)).quantity(cups);
    lines.end();
    basket.end();
    order.end();
    command.end()
}

/// Encodes a command from an owned value.
fn pay(cents: i64) -> Result<Vec<u8>> {
    Command::Pay(Payment { order: ORDER, amount: euros(cents), ..Default::default() })
        .encode_to_vec()
}

fn converse() -> Result<Vec<Event>> {
    let (mut shop, mut buffer) = (Shop::default(), WriteBuffer::strict());
    let placing = place(4, &mut buffer)?;
    println!("Sent {} bytes: {:?}\n", placing.len(), Command::decode(placing)?);
    Ok(vec![shop.answer(placing), shop.answer(&pay(2450)?), shop.answer(&pay(4050)?)])
}

fn main() -> Result<()> {
    for event in converse()? {
        println!("{event:?}");
    }
    if let Err(error) = place(0, &mut WriteBuffer::strict()) {
        println!("\nAn order of no cups cannot even be written: {error}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::schemas::shop::Refusal;
    use super::*;

    #[test]
    fn the_order_is_paid_at_the_second_try() -> Result<()> {
        let due = Payment { order: ORDER, amount: euros(4050), ..Default::default() };
        let refused = Event::Refused(Refusal::WrongAmount(euros(4050)));
        assert_eq!(converse()?, [Event::Placed(due), refused, Event::Paid(ORDER)]);
        main()
    }

    #[test]
    fn neither_side_lets_a_broken_rule_through() {
        let error = place(0, &mut WriteBuffer::strict()).unwrap_err();
        assert_eq!(error.path(), "Command.place.basket.lines[1].quantity");

        // The case `place`, whose order has no fields.
        let careless = [0, 0, 70, 1, 0, 3, 3, 3, 70];
        let reason = "Command.place.id at byte 2: the field is `@required`, but is absent";
        assert_eq!(
            Shop::default().answer(&careless),
            Event::Refused(Refusal::Invalid(reason.into()))
        );
    }
}
