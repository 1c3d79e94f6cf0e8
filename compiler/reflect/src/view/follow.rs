//! Following a path.

use specc_runtime::__private::durable::Arrangement;
use specc_runtime::spec::Kind;

use super::part::{Part, Position, SelfName};
use super::target::{Target, Way, not_found};
use crate::error::{Error, Result};
use crate::model::{Form, Model};
use crate::path::{Spelling, Step, leading_names, spelled};
use crate::walk::Walker;

/// Goes as far as the first `[*]` that has elements to go through. Gives the part there, and the
/// steps that are left.
pub fn follow<'a, 's>(
    walker: &mut Walker<'_>,
    mut part: Part<'a>,
    steps: &'s [Step],
) -> Result<(Part<'a>, &'s [Step])> {
    let mut done = 0;
    while done < steps.len() {
        let advanced = advance(walker, &part, &steps[done..]);
        let Some((next, taken)) =
            advanced.map_err(|error| error.inside(&spelled(&steps[..done])))?
        else {
            break;
        };
        (part, done) = (next, done + taken);
    }
    Ok((part, &steps[done..]))
}

/// The next part on the way, and how many steps lead to it. `None` at a `[*]`.
fn advance<'a>(
    walker: &mut Walker<'_>,
    part: &Part<'a>,
    steps: &[Step],
) -> Result<Option<(Part<'a>, usize)>> {
    let (model, shape) = (walker.model, &walker.model[part.shape]);
    if let Some(inner) = part.unwrapped(walker).map_err(|error| part.blame(model, error))? {
        return Ok(Some((inner, 0)));
    }
    if let Some((name, content)) = part.named(walker).map_err(|error| part.blame(model, error))? {
        return Ok(Some(past_name(model, shape.form, name, content, steps)));
    }
    if matches!(shape.form, Form::Any | Form::AnyMessage | Form::Tagged(_) | Form::Versioned(_)) {
        // Only a value could tell its type, and there is none.
        return Ok(Some((part.clone(), steps.len())));
    }
    if steps[0].is_every() {
        return every(walker, part, steps);
    }
    let target = Target::of(model, shape, steps, walker.budget.limits())?;
    match target.locate(part, walker) {
        Ok(Ok(child)) => Ok(Some((child, target.steps))),
        Ok(Err(count)) => Err(missing(&target, &spelled(&steps[..target.steps]), count)),
        Err(error) => {
            let error = Error::from(part.blame(model, error));
            let is_in_field = matches!(target.way, Way::Tag(..));
            Err(if is_in_field { error.inside(&steps[0].to_string()) } else { error })
        }
    }
}

fn missing(target: &Target<'_>, step: &str, count: usize) -> Error {
    match target.way {
        Way::Nth(_) => {
            not_found(format_args!("there is no element `{step}`, since the length is {count}"))
        }
        Way::Element(_) => not_found(format_args!("the map has nothing at `{step}`"))
            .with_help("write a key that is all digits in quotes"),
        Way::Tag(..) | Way::Key(..) | Way::Digits(..) | Way::Entry(_) => {
            not_found(format_args!("the map has no entry `{step}`"))
        }
    }
}

/// How many of the first steps spell `name`.
pub fn steps_naming(name: &str, steps: &[Step]) -> Option<usize> {
    let mut names = leading_names(steps).into_iter();
    names.find(|(spelled, _)| spelled == name).map(|(_, taken)| taken)
}

/// Whether a step could be a field of a value of this form.
pub fn is_field(model: &Model, form: Form, step: &Step) -> bool {
    match form {
        Form::Message(Some(id)) | Form::Union(id) | Form::Struct(id) => {
            model.record(id).index_of(&step.text).is_some()
        }
        _ => false,
    }
}

/// A path may name the type of a value that names its own, as JSON does, or go straight on.
fn past_name<'a>(
    model: &Model,
    form: Form,
    name: SelfName,
    mut content: Part<'a>,
    steps: &[Step],
) -> (Part<'a>, usize) {
    let (first, inner) = (&steps[0], model[content.shape].form);
    let taken = match name {
        SelfName::Raw(kind) => match Kind::from_name(&first.text) {
            Some(named) if named == kind => 1,
            Some(_) => {
                content.position = Position::Nowhere;
                steps.len()
            }
            None => 0,
        },
        // Where the definition goes without saying, brackets name an entry of its map.
        SelfName::Definition(_)
            if matches!((form, inner), (Form::Tagged(Some(_)), Form::Entries(_)))
                && first.spelling != Spelling::Dotted =>
        {
            0
        }
        SelfName::Definition(_) if is_field(model, inner, first) => 0,
        SelfName::Definition(id) => steps_naming(model.key(id), steps)
            .or(steps_naming(&model.ir[id].name, steps))
            .unwrap_or(0),
    };
    (content, taken)
}

/// Checks the steps after a `[*]` against the elements' type, since there may be no elements.
fn every<'a>(
    walker: &mut Walker<'_>,
    part: &Part<'a>,
    steps: &[Step],
) -> Result<Option<(Part<'a>, usize)>> {
    let model = walker.model;
    let element = match model[part.shape].form {
        Form::List(element)
        | Form::Array(element)
        | Form::Bare(element)
        | Form::Map(_, element) => element,
        Form::Tuple => model.any_raw(),
        Form::Entries(Arrangement::Named | Arrangement::Tagged(_)) => model.any_tagged(),
        _ => return Err(not_found("this is no list or map, so it has no `[*]`")),
    };
    let element = Part { shape: element, position: Position::Nowhere, ..part.clone() };
    if part.is_nowhere() {
        return Ok(Some((element, 1)));
    }
    follow(walker, element, &steps[1..]).map_err(|error| error.inside("[*]"))?;
    Ok(None)
}
