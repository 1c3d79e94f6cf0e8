//! An append-only log in a file. It survives being killed in the middle of a write, and upgrades
//! an older version of its event as it replays.
//!
//! `event-log FILE 1250 900` adds two deposits in euro cents, and prints all that FILE holds.

mod schemas {
    specc_runtime::include_generated!();
}

use std::error::Error;
use std::fs::File;
use std::io;
use std::path::Path;

use schemas::bank::{Deposited, DepositedV1, Entity, Money};
use specc_runtime::frames::{self, FrameWriter};
use specc_runtime::layout::{BigDecimal, Versioned};
use specc_runtime::{Limits, Uuid, WriteBuffer};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ACCOUNT: Uuid = Uuid::from_u128(7);

/// A damaged length can look like a torn end. A low limit bounds what is then cut off.
fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.frame_bytes = 1024;
    limits
}

/// Each frame holds an event's fingerprint and bytes.
struct Log {
    frames: FrameWriter<File>,
    buffer: WriteBuffer,
    deposits: Vec<Deposited>,
}

impl Log {
    fn open(path: &Path) -> Result<Self> {
        let file = File::options().read(true).append(true).create(true).open(path)?;
        // Another writer's unfinished frame would look like a torn one.
        file.try_lock()?;
        let deposits = replay(&file)?;
        let frames = FrameWriter::with_limits(file, limits());
        Ok(Self { frames, buffer: WriteBuffer::new(), deposits })
    }

    /// Once this returns, the event is on the disk.
    fn append(&mut self, event: Entity) -> Result<()> {
        let deposit = upgrade(event.clone())?;
        self.frames.write_bytes(Versioned::encode_versioned(&event, &mut self.buffer)?)?;
        self.frames.get_ref().sync_data()?;
        self.deposits.push(deposit);
        Ok(())
    }
}

/// Reads every whole record, and cuts off one that the last run did not finish.
fn replay(file: &File) -> Result<Vec<Deposited>> {
    let mut deposits = Vec::new();
    let cut = frames::recover(file, limits(), |record| {
        deposits.push(upgrade(Entity::decode_versioned(record)?)?);
        Ok(())
    })?;
    if cut > 0 {
        eprintln!("cutting off an unfinished record of {cut} bytes");
    }
    Ok(deposits)
}

fn upgrade(event: Entity) -> io::Result<Deposited> {
    match event {
        Entity::Deposited(deposit) => Ok(deposit),
        Entity::DepositedV1(old) => Ok(Deposited { account: old.account, money: euros(old.cents) }),
        Entity::Money(money) => Err(io::Error::other(format!("{money:?} is not an event"))),
    }
}

fn euros(cents: i64) -> Money {
    Money { amount: BigDecimal::new(cents.into(), 2), currency: "EUR".into() }
}

/// Starts a log as an older program would have, and opens it again to go on.
fn sample(path: &Path) -> Result<Log> {
    Log::open(path)?.append(DepositedV1 { account: ACCOUNT, cents: 1250 }.into())?;
    let mut log = Log::open(path)?;
    let money = Money { amount: 900.into(), currency: "JPY".into() };
    log.append(Deposited { account: ACCOUNT, money }.into())?;
    Ok(log)
}

fn print(log: &Log) {
    for Deposited { account, money } in &log.deposits {
        println!("{account} got {} {}", money.amount, money.currency);
    }
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let Some(path) = arguments.next() else {
        let directory = tempfile::tempdir()?;
        print(&sample(&directory.path().join("events"))?);
        return Ok(());
    };
    let mut log = Log::open(Path::new(&path))?;
    for cents in arguments {
        log.append(Deposited { account: ACCOUNT, money: euros(cents.parse()?) }.into())?;
    }
    print(&log);
    Ok(())
}
