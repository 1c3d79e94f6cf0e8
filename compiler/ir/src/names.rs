//! The spellings of a Durable definition's name.

pub fn without_category<'n>(name: &'n str, category: Option<&str>) -> &'n str {
    category.and_then(|category| name.strip_prefix(category)?.strip_prefix('.')).unwrap_or(name)
}

/// A Durable name as one identifier: `Colors3b.Reference` is `Colors3bReference`, `V3f[]` is `V3fArray`.
pub fn undotted(name: &str) -> String {
    let mut joined = String::new();
    for word in name.replace("[]", ".Array").split(is_punctuation) {
        let mut chars = word.chars();
        if let Some(first) = chars.next() {
            joined.extend(first.to_uppercase());
            joined.extend(chars);
        }
    }
    joined
}

fn is_punctuation(c: char) -> bool {
    c.is_ascii() && !c.is_ascii_alphanumeric()
}
