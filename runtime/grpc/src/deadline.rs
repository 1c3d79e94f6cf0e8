//! Deadlines. tonic keeps to one only until a response begins, and then calls it `CANCELLED`.

use std::pin::Pin;
use std::time::Duration;

use tokio::time::Instant;
use tonic::metadata::MetadataMap;

use crate::metadata::has_header;
use crate::status::Status;

pub const TIMEOUT_HEADER: &str = "grpc-timeout";

/// The most that the header's eight digits can say.
pub const LONGEST_TIMEOUT: Duration = Duration::from_secs(99_999_999 * 3600);

/// When a call must have ended, if it must.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    pub fn after(timeout: Option<Duration>) -> Self {
        Self(timeout.and_then(|timeout| Instant::now().checked_add(timeout)))
    }

    pub fn instant(self) -> Option<Instant> {
        self.0
    }

    pub fn time_left(self) -> Option<Duration> {
        Some(self.0?.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }

    /// Runs `work` until the deadline. It is pinned by the caller, so that it is never copied.
    pub async fn limit<T>(
        self,
        work: Pin<&mut impl Future<Output = Result<T, Status>>>,
    ) -> Result<T, Status> {
        match self.0 {
            Some(instant) => {
                tokio::time::timeout_at(instant, work).await.unwrap_or_else(|_| Err(exceeded()))
            }
            None => work.await,
        }
    }
}

pub fn exceeded() -> Status {
    Status::deadline_exceeded("the deadline has passed")
}

/// The timeout that `metadata` asks for. A malformed one counts as none, as it does in tonic.
pub fn timeout_in(metadata: &MetadataMap) -> Option<Duration> {
    if !has_header(metadata.as_ref(), TIMEOUT_HEADER) {
        return None;
    }
    let text = metadata.get(TIMEOUT_HEADER)?.to_str().ok()?;
    let (digits, unit) = text.split_at_checked(text.len().checked_sub(1)?)?;
    if digits.len() > 8 {
        return None;
    }
    let count: u64 = digits.parse().ok()?;
    match unit {
        "H" => Some(Duration::from_secs(count * 3600)),
        "M" => Some(Duration::from_secs(count * 60)),
        "S" => Some(Duration::from_secs(count)),
        "m" => Some(Duration::from_millis(count)),
        "u" => Some(Duration::from_micros(count)),
        "n" => Some(Duration::from_nanos(count)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Option<Duration> {
        let mut metadata = MetadataMap::new();
        metadata.insert(TIMEOUT_HEADER, text.parse().unwrap());
        timeout_in(&metadata)
    }

    #[test]
    fn each_unit_is_read_and_nothing_else() {
        let nanoseconds =
            ["2H", "2M", "2S", "2m", "2u", "2n"].map(|t| parsed(t).unwrap().as_nanos());
        assert_eq!(
            nanoseconds,
            [7_200_000_000_000, 120_000_000_000, 2_000_000_000, 2_000_000, 2_000, 2]
        );
        assert_eq!(parsed("99999999H"), Some(LONGEST_TIMEOUT));
        for wrong in ["", "S", "5", "5s", "-5S", "1.5S", "5 S", "123456789S"] {
            assert_eq!(parsed(wrong), None, "{wrong}");
        }
    }
}
