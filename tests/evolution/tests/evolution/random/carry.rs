//! Whether a new schema reads some bytes as the schemas before it did.

use specc_reflect::Value;

use super::meaning::{Fields, Label, Meaning};

/// What differs, if anything does.
pub type Outcome = Result<(), String>;

fn require(holds: bool, otherwise: &str) -> Outcome {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

/// Compares `known` with what was just `read`, and brings its names up to date.
pub fn carry(known: &mut Meaning, read: Meaning) -> Outcome {
    use Meaning::{Identified, List, Map, Member, Message, Nothing, Plain, Positions, Raw, Union};
    match (&mut *known, read) {
        (_, Raw) => *known = Raw,
        (Nothing, read) if read.is_zero() => *known = read,
        (before, Nothing) if before.is_zero() && *before != Raw => *known = Nothing,
        (Plain(before), Plain(now)) if *before == now => {}
        (
            Plain(time @ (Value::Timestamp(_) | Value::TimestampTz(_))),
            read @ Positions(None, _),
        ) => {
            *known = Positions(None, parts_of(time));
            carry(known, read)?;
        }
        (Member(number, label, names), Member(now, new_label, new_names)) => {
            carry(number, *now)?;
            relabel(label, new_label, &new_names)?;
            *names = new_names;
        }
        (Member(number, ..), read @ Plain(_)) => {
            *known = (**number).clone();
            carry(known, read)?;
        }
        (before @ Plain(_), read @ Member(..)) if before == read.number() => *known = read,
        (Identified(id, before), Identified(new_id, now)) if *id == new_id => carry(before, *now)?,
        (List(before), List(now)) if before.len() == now.len() => {
            before.iter_mut().zip(now).try_for_each(|(before, now)| carry(before, now))?;
        }
        (Map(before), Map(now)) if before.len() == now.len() => {
            for (before, now) in before.iter_mut().zip(now) {
                carry(&mut before.0, now.0)?;
                carry(&mut before.1, now.1)?;
            }
        }
        (Positions(id, before), Positions(new_id, now)) if before.len() == now.len() => {
            let names = live_names(now.iter().map(|position| &position.0));
            let is_another_id = std::mem::replace(id, new_id) != new_id;
            for (before, now) in before.iter_mut().zip(now) {
                require(
                    !is_another_id || before.0 == now.0,
                    "another id with other names means another thing",
                )?;
                relabel(&mut before.0, now.0, &names)?;
                carry(&mut before.1, now.1)?;
            }
        }
        (Message(before), Message(now)) | (Union(before), Union(now)) => fields(before, now)?,
        (Union(before), Message(now)) => {
            let was_a_case =
                |tag| before.get(tag).is_some_and(|case| matches!(case.label, Label::Live(_)));
            let is_told = now.iter().all(|(tag, field)| field.is_optional || !was_a_case(tag));
            require(is_told, "a case that holds zero cannot be told from no case")?;
            fields(before, now)?;
            *known = Message(std::mem::take(before));
        }
        (before, now) => return Err(format!("{before:?} is read as {now:?}")),
    }
    Ok(())
}

/// A timestamp is stored as a value with these fields.
fn parts_of(time: &Value) -> Vec<(Label, Meaning)> {
    let parts: Vec<Value> = match time {
        Value::Timestamp(time) => vec![time.seconds.into(), time.nanos.into()],
        Value::TimestampTz(time) => {
            vec![time.seconds.into(), time.nanos.into(), time.offset.into()]
        }
        other => unreachable!("{other:?} is no timestamp"),
    };
    parts.into_iter().map(|part| (Label::Unknown, Meaning::Plain(part))).collect()
}

fn live_names<'l>(labels: impl Iterator<Item = &'l Label>) -> Vec<String> {
    labels
        .filter_map(|label| if let Label::Live(name) = label { Some(name.clone()) } else { None })
        .collect()
}

/// `names` are all those of the new type.
fn relabel(label: &mut Label, now: Label, names: &[String]) -> Outcome {
    match (&*label, &now) {
        (Label::Live(old) | Label::Retired(old), Label::Live(new)) if old == new => {}
        (Label::Live(old), _) if names.contains(old) => {
            return Err(format!("`{old}` is looked for elsewhere"));
        }
        (Label::Retired(old), Label::Live(new)) => {
            return Err(format!("the retired `{old}` is read as `{new}`"));
        }
        (Label::Live(old) | Label::Retired(old), Label::Unknown) => {
            *label = Label::Retired(old.clone());
            return Ok(());
        }
        _ => {}
    }
    *label = now;
    Ok(())
}

fn fields(known: &mut Fields, mut read: Fields) -> Outcome {
    let names = live_names(read.values().map(|field| &field.label));
    for (tag, before) in known.iter_mut() {
        let Some(now) = read.remove(tag) else {
            relabel(&mut before.label, Label::Unknown, &names)?;
            lose_sight_of(&mut before.value);
            continue;
        };
        relabel(&mut before.label, now.label, &names)?;
        require(
            before.default == now.default,
            "data from before the field would read as another default",
        )?;
        // A field whose zero is refused is never absent either, but the rule is simpler without that.
        require(before.is_required || !now.is_required, "a field is newly required")?;
        before.is_required = now.is_required;
        carry(&mut before.value, now.value)?;
    }
    known.append(&mut read);
    Ok(())
}

/// For a value whose own type is gone: the names of its rows are retired.
pub fn retire(known: &mut Meaning) {
    let retired = |label: &mut Label| _ = relabel(label, Label::Unknown, &[]);
    match known {
        Meaning::Member(_, label, _) => retired(label),
        Meaning::Positions(_, positions) => {
            for (label, value) in positions {
                retired(label);
                lose_sight_of(value);
            }
        }
        Meaning::Message(fields) | Meaning::Union(fields) => {
            for field in fields.values_mut() {
                retired(&mut field.label);
                lose_sight_of(&mut field.value);
            }
        }
        other => lose_sight_of(other),
    }
}

/// While nothing reads a value, the types in it may be renamed and changed unseen.
pub fn lose_sight_of(known: &mut Meaning) {
    match known {
        Meaning::Nothing | Meaning::Plain(_) | Meaning::Raw => {}
        Meaning::Member(_, label, _) => *label = Label::Unknown,
        Meaning::Identified(_, inner) => lose_sight_of(inner),
        Meaning::List(items) => items.iter_mut().for_each(lose_sight_of),
        Meaning::Map(entries) => {
            entries.iter_mut().flat_map(|(key, value)| [key, value]).for_each(lose_sight_of)
        }
        Meaning::Positions(_, positions) => {
            for (label, value) in positions {
                *label = Label::Unknown;
                lose_sight_of(value);
            }
        }
        Meaning::Message(fields) | Meaning::Union(fields) => {
            for field in fields.values_mut() {
                field.label = Label::Unknown;
                lose_sight_of(&mut field.value);
            }
        }
    }
}
