//! Writes an order, reads it lazily, and sends its basket again in a second order.

mod schemas {
    specc_runtime::include_generated!();
}

use schemas::money::{Amount, Currency};
use schemas::shop::{Order, OrderID, OrderReader, OrderWriter, Service};
use specc_runtime::{Decode, Result, WriteBuffer};

fn first_order(buffer: &mut WriteBuffer) -> Result<&[u8]> {
    let mut order = OrderWriter::new(buffer);
    order.id(&OrderID { shard: 3, serial: 1001 });
    order.shipping().grams(750);

    let mut basket = order.basket();
    basket.notes().push("Ring twice").push("Fragile");
    basket.prices().insert("teapot", &Amount { cents: 2450, currency: Currency::Euro });
    basket.end();
    order.end()
}

/// The basket is copied as bytes, and never decoded.
fn replacement<'b>(lost: OrderReader<'_>, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut order = OrderWriter::new(buffer);
    order.id(&OrderID { shard: 3, serial: 1002 });
    order
        .shipping()
        .r#type(Service::Express)
        .grams(lost.shipping()?.grams()?)
        .replaces(&lost.id()?);
    order.basket_bytes(lost.basket()?.as_bytes());
    order.end()
}

fn main() -> Result<()> {
    let (mut first, mut second) = (WriteBuffer::strict(), WriteBuffer::strict());
    let lost = OrderReader::new(first_order(&mut first)?)?;
    println!(
        "Order {} takes {} bytes and weighs {} g.",
        lost.id()?.serial,
        lost.as_bytes().len(),
        lost.shipping()?.grams()?
    );
    for note in lost.basket()?.notes()? {
        println!("Note: {}", note?);
    }

    let order = Order::decode(replacement(lost, &mut second)?)?;
    println!(
        "Order {} goes by {:?}, with {:?}.",
        order.id.serial, order.shipping.r#type, order.basket.prices
    );
    Ok(())
}

#[test]
fn the_replacement_has_the_same_basket() -> Result<()> {
    let (mut first, mut second) = (WriteBuffer::strict(), WriteBuffer::strict());
    let lost = first_order(&mut first)?;
    let order = Order::decode(replacement(OrderReader::new(lost)?, &mut second)?)?;
    assert_eq!(order.basket, Order::decode(lost)?.basket);
    assert_eq!(order.basket.notes, ["Ring twice", "Fragile"]);
    assert_eq!(order.shipping.replaces, Some(OrderID { shard: 3, serial: 1001 }));
    main()
}
