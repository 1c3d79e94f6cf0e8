//! The shop, which answers each command with one event.

use std::collections::BTreeMap;

use specc_runtime::Result;

use crate::schemas::money::Amount;
use crate::schemas::shop::{
    BasketReader, CommandReader, Event, OrderID, OrderReader, Payment, PaymentReader, Refusal,
};

#[derive(Default)]
pub struct Shop {
    /// What is due for each order that is open.
    due: BTreeMap<OrderID, Amount>,
}

impl Shop {
    pub fn answer(&mut self, command: &[u8]) -> Event {
        self.obey(command)
            .unwrap_or_else(|error| Event::Refused(Refusal::Invalid(error.to_string())))
    }

    fn obey(&mut self, command: &[u8]) -> Result<Event> {
        let command = CommandReader::new(command)?;
        // This checks every rule of the schema, so the code below checks none.
        command.verify()?;
        match command {
            CommandReader::Place(order) => self.place(order),
            CommandReader::Pay(payment) => self.pay(payment),
            CommandReader::Cancel(id) => Ok(match self.due.remove(&id) {
                Some(_) => Event::Cancelled(id),
                None => Event::Refused(Refusal::UnknownOrder(id)),
            }),
            // A client with a newer schema may ask for more than this shop can do.
            CommandReader::Unrecognized(_) => Ok(Event::Refused(Refusal::NotSupported)),
        }
    }

    fn place(&mut self, order: OrderReader<'_>) -> Result<Event> {
        let id = order.id()?;
        if self.due.contains_key(&id) {
            return Ok(Event::Refused(Refusal::AlreadyKnown(id)));
        }
        let Some(amount) = total(order.basket()?)? else {
            return Ok(Event::Refused(Refusal::NotSupported));
        };
        self.due.insert(id, amount.clone());
        Ok(Event::Placed(Payment { order: id, amount, ..Default::default() }))
    }

    fn pay(&mut self, payment: PaymentReader<'_>) -> Result<Event> {
        let (id, paid) = (payment.order()?, payment.amount()?);
        let Some(due) = self.due.get(&id) else {
            return Ok(Event::Refused(Refusal::UnknownOrder(id)));
        };
        if paid.cents()? != due.cents || paid.currency()? != due.currency {
            return Ok(Event::Refused(Refusal::WrongAmount(due.clone())));
        }
        self.due.remove(&id);
        Ok(Event::Paid(id))
    }
}

/// `None` if the basket mixes currencies.
fn total(basket: BasketReader<'_>) -> Result<Option<Amount>> {
    let mut parts = Vec::new();
    for line in basket.lines()? {
        let line = line?;
        parts.push((line.price()?, i64::from(line.quantity()?)));
    }
    parts.extend(basket.discount()?.map(|discount| (discount, -1)));

    // The schema bounds lines, quantities and cents, so there is a first part and no overflow.
    let mut total = Amount { cents: 0, currency: parts[0].0.currency()? };
    for (amount, times) in parts {
        if amount.currency()? != total.currency {
            return Ok(None);
        }
        total.cents += amount.cents()? * times;
    }
    total.cents = total.cents.max(0);
    Ok(Some(total))
}
