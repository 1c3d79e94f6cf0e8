//! Between URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode, utf8_percent_encode,
};

const IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// What no URI may hold, though some editors send it.
#[rustfmt::skip]
const ILLEGAL: &AsciiSet = &CONTROLS
    .add(b' ').add(b'"').add(b'<').add(b'>').add(b'[').add(b']').add(b'\\').add(b'^').add(b'`')
    .add(b'{').add(b'|').add(b'}');

pub fn made_legal(uri: &str) -> String {
    utf8_percent_encode(uri, ILLEGAL).to_string()
}

/// `None` for what is not a file, such as a buffer that has no name yet.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    if !uri.scheme()?.as_str().eq_ignore_ascii_case("file") {
        return None;
    }
    let host = uri.authority().map(|authority| authority.as_str());
    let host = host.filter(|host| !matches!(*host, "" | "localhost"));
    let path = native(host, percent_decode_str(uri.path().as_str()).collect())?;
    path.is_absolute().then(|| path.components().collect())
}

#[cfg(unix)]
fn native(host: Option<&str>, path: Vec<u8>) -> Option<PathBuf> {
    use std::os::unix::ffi::OsStringExt;
    host.is_none().then(|| std::ffi::OsString::from_vec(path).into())
}

#[cfg(not(unix))]
fn native(host: Option<&str>, path: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(path).ok()?;
    Some(match host {
        Some(host) => format!("//{host}{path}").into(),
        None => path.trim_start_matches('/').into(),
    })
}

pub fn from_path(path: &Path) -> Option<Uri> {
    let mut text = percent_encode(path.as_os_str().as_encoded_bytes(), IN_PATH).to_string();
    if cfg!(windows) {
        text = text.replace("%5C", "/").replacen("%3A", ":", 1);
    }
    let before = match text.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{before}{text}").parse().ok()
}
