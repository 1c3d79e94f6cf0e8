//! How a call ends when it does not succeed.

use std::error::Error;
use std::fmt;

use bytes::Bytes;
use tonic::Code;
use tonic::metadata::MetadataMap;

/// Why a call failed: a gRPC code, a message for people, and any details and metadata.
///
/// It is tonic's status under another name, so that `?` can turn an error of the runtime into
/// `INVALID_ARGUMENT`. `From` converts in both directions.
///
/// ```
/// use specc_grpc::{Code, Status};
///
/// let status = Status::not_found("there is no order 7");
/// assert_eq!(status.code(), Code::NotFound);
/// assert_eq!(status.to_string(), "NOT_FOUND: there is no order 7");
/// ```
#[derive(Clone)]
pub struct Status(tonic::Status);

macro_rules! codes {
    ($($code:ident $constructor:ident $name:literal,)*) => {
        impl Status {
            $(
                #[doc = concat!("A status with the code `", $name, "`.")]
                pub fn $constructor(message: impl Into<String>) -> Self {
                    Self::new(Code::$code, message)
                }
            )*
        }

        fn name_of(code: Code) -> &'static str {
            match code {
                Code::Ok => "OK",
                $(Code::$code => $name,)*
            }
        }
    };
}

codes! {
    Cancelled cancelled "CANCELLED",
    Unknown unknown "UNKNOWN",
    InvalidArgument invalid_argument "INVALID_ARGUMENT",
    DeadlineExceeded deadline_exceeded "DEADLINE_EXCEEDED",
    NotFound not_found "NOT_FOUND",
    AlreadyExists already_exists "ALREADY_EXISTS",
    PermissionDenied permission_denied "PERMISSION_DENIED",
    ResourceExhausted resource_exhausted "RESOURCE_EXHAUSTED",
    FailedPrecondition failed_precondition "FAILED_PRECONDITION",
    Aborted aborted "ABORTED",
    OutOfRange out_of_range "OUT_OF_RANGE",
    Unimplemented unimplemented "UNIMPLEMENTED",
    Internal internal "INTERNAL",
    Unavailable unavailable "UNAVAILABLE",
    DataLoss data_loss "DATA_LOSS",
    Unauthenticated unauthenticated "UNAUTHENTICATED",
}

impl Status {
    /// A status with `code`.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self(tonic::Status::new(code, message))
    }

    /// A status that also carries bytes for a program to read, such as an encoded message.
    pub fn with_details(code: Code, message: impl Into<String>, details: Bytes) -> Self {
        Self(tonic::Status::with_details(code, message, details))
    }

    /// A status that also carries metadata.
    pub fn with_metadata(code: Code, message: impl Into<String>, metadata: MetadataMap) -> Self {
        Self(tonic::Status::with_metadata(code, message, metadata))
    }

    /// The kind of failure.
    pub fn code(&self) -> Code {
        self.0.code()
    }

    /// What went wrong, in words.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// The bytes that were given to [`with_details`](Self::with_details).
    pub fn details(&self) -> &[u8] {
        self.0.details()
    }

    /// The metadata that came with the status.
    pub fn metadata(&self) -> &MetadataMap {
        self.0.metadata()
    }

    /// The metadata that will go with the status.
    pub fn metadata_mut(&mut self) -> &mut MetadataMap {
        self.0.metadata_mut()
    }

    /// Names every cause of `error`, since the outermost is often just "transport error".
    pub(crate) fn caused_by(code: Code, error: &(dyn Error + 'static)) -> Self {
        let mut message = error.to_string();
        let mut next = error.source();
        while let Some(cause) = next {
            let text = cause.to_string();
            if !message.ends_with(&text) {
                message.extend([": ", &text]);
            }
            next = cause.source();
        }
        Self::new(code, message)
    }
}

impl From<tonic::Status> for Status {
    fn from(status: tonic::Status) -> Self {
        Self(status)
    }
}

impl From<Status> for tonic::Status {
    fn from(status: Status) -> Self {
        status.0
    }
}

/// Gives `INVALID_ARGUMENT`, with the path of the field in the message.
impl From<specc_runtime::Error> for Status {
    fn from(error: specc_runtime::Error) -> Self {
        Self::invalid_argument(error.to_string())
    }
}

/// Chooses the code as tonic does.
impl From<std::io::Error> for Status {
    fn from(error: std::io::Error) -> Self {
        Self(error.into())
    }
}

/// Gives `UNAVAILABLE`.
impl From<tonic::transport::Error> for Status {
    fn from(error: tonic::transport::Error) -> Self {
        Self::caused_by(Code::Unavailable, &error)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.message() {
            "" => f.write_str(name_of(self.code())),
            message => write!(f, "{}: {message}", name_of(self.code())),
        }
    }
}

impl fmt::Debug for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl Error for Status {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.source()
    }
}
