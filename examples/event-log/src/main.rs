//! An append-only log that holds two versions of one event, and upgrades the older as it replays.

mod schemas {
    specc_runtime::include_generated!();
}

use std::error::Error;
use std::io::Write;

use schemas::bank::{Deposited, DepositedV1, Entity, Money};
use specc_runtime::layout::{BigDecimal, Versioned};
use specc_runtime::{Uuid, WriteBuffer};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each record is its length, then the event's fingerprint and bytes.
fn append(log: &mut impl Write, event: &impl Versioned) -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let record = event.encode_versioned(&mut buffer)?;
    log.write_all(&u32::try_from(record.len())?.to_be_bytes())?;
    Ok(log.write_all(record)?)
}

fn take_record<'a>(log: &mut &'a [u8]) -> Option<&'a [u8]> {
    let len = u32::from_be_bytes(*log.split_off(..4)?.first_chunk()?);
    log.split_off(..len as usize)
}

fn upgrade(old: DepositedV1) -> Deposited {
    Deposited {
        account: old.account,
        money: Money { amount: BigDecimal::new(old.cents.into(), 2), currency: "EUR".into() },
    }
}

fn replay(mut log: &[u8]) -> Result<Vec<Deposited>> {
    let mut deposits = Vec::new();
    while !log.is_empty() {
        let record = take_record(&mut log).ok_or("the log is cut off")?;
        deposits.push(match Entity::decode_versioned(record)? {
            Entity::Deposited(event) => event,
            Entity::DepositedV1(event) => upgrade(event),
            other => return Err(format!("{other:?} is not an event").into()),
        });
    }
    Ok(deposits)
}

fn sample_log() -> Result<Vec<u8>> {
    let (account, mut log) = (Uuid::from_u128(7), Vec::new());
    append(&mut log, &DepositedV1 { account, cents: 1250 })?;
    append(
        &mut log,
        &Deposited { account, money: Money { amount: 900.into(), currency: "JPY".into() } },
    )?;
    Ok(log)
}

fn main() -> Result<()> {
    for Deposited { account, money } in replay(&sample_log()?)? {
        println!("{account} got {} {}", money.amount, money.currency);
    }
    Ok(())
}

#[test]
fn old_events_are_upgraded() -> Result<()> {
    let amounts: Vec<_> = replay(&sample_log()?)?
        .iter()
        .map(|event| format!("{} {}", event.money.amount, event.money.currency))
        .collect();
    assert_eq!(amounts, ["12.50 EUR", "900 JPY"]);
    Ok(())
}

#[test]
fn a_log_that_ends_inside_a_length_is_refused() -> Result<()> {
    assert_eq!(replay(&sample_log()?[..3]).unwrap_err().to_string(), "the log is cut off");
    Ok(())
}
