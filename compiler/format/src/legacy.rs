//! Keeping the bytes of comments that are not UTF-8. They are read as Windows-1252, but may be in any
//! encoding, so to save them as UTF-8 could garble them.

use specc_diagnostics::has_utf_16_mark;

/// For each character of a file beyond ASCII, its byte if that was not UTF-8.
#[derive(Debug, Default)]
pub struct Legacy(Vec<Option<u8>>);

impl Legacy {
    pub fn of(content: &[u8]) -> Self {
        if has_utf_16_mark(content) || str::from_utf8(content).is_ok() {
            return Self::default();
        }
        let mut bytes = Vec::new();
        for chunk in content.utf8_chunks() {
            bytes.extend(chunk.valid().chars().filter(|c| !c.is_ascii()).map(|_| None));
            bytes.extend(chunk.invalid().iter().copied().map(Some));
        }
        Self(bytes)
    }

    /// Puts the bytes back into `encoded`, the formatted form of the text `original`.
    pub fn restore(&self, original: &str, encoded: Vec<u8>) -> Vec<u8> {
        if self.0.is_empty() {
            return encoded;
        }
        // From the end, since the text lacks the file's byte-order mark.
        let wide = original.chars().rev().filter(|c| !c.is_ascii());
        let mut sources = wide.zip(self.0.iter().rev());
        let mut restored = Vec::with_capacity(encoded.len());
        for c in String::from_utf8_lossy(&encoded).chars().rev() {
            // Formatting keeps the order of all characters, and drops only spaces.
            let source = if c.is_ascii() { None } else { sources.find(|(old, _)| *old == c) };
            match source {
                Some((_, Some(byte))) => restored.push(*byte),
                _ => restored.extend(c.encode_utf8(&mut [0; 4]).bytes().rev()),
            }
        }
        restored.reverse();
        restored
    }
}
