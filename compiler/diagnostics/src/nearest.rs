//! Guessing what a misspelled name was meant to be.

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    const LONGEST: usize = 100;
    let name = name.to_lowercase();
    if name.len() > LONGEST {
        return None;
    }
    let tolerance = (name.len() / 3).max(1);
    let mut near = Vec::new();
    for candidate in candidates {
        if candidate.len().abs_diff(name.len()) <= tolerance {
            let distance = strsim::osa_distance(&name, &candidate.to_lowercase());
            if distance <= tolerance {
                near.push((distance, candidate));
            }
        }
    }
    Some(near.into_iter().min()?.1)
}
