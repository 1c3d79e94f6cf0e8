//! The Rust names that awkward schema names get. Most of the test is that this compiles.

use specc_runtime::{Decode, Encode, WriteBuffer};

use awkward_2024::one::two::three::{
    _2fa, billing_v1, chain_plain, durable_names, example_com, geo, layout_names,
};
use awkward_2024::one::two::three::{
    my_api, names, shapes, specc_runtime_, r#type, users_v1, wide,
};

#[test]
fn names_that_meet_keep_their_spelling() {
    let value = names::IO { line2: 1, line_2: 2, userId: 3, user_id: 4, ..Default::default() };
    assert_eq!(names::Io::decode(&value.encode_to_vec().unwrap()).unwrap().unknown_fields.len(), 4);
    assert_eq!(
        [names::Members::A_B, names::Members::AB, names::Members::a_b].map(|member| member.value()),
        [0, 1, 2]
    );
    let letters =
        names::Letters { größe: 1, 名前: 2, a: 3, z: 4, z_2: 5, ..Default::default() };
    assert_eq!(
        names::LettersReader::new(&letters.encode_to_vec().unwrap()).unwrap().z_2().unwrap(),
        5
    );
}

#[test]
fn the_schema_wins_over_generated_names_but_not_over_fixed_methods() {
    let mut buffer = WriteBuffer::new();
    let mut user = names::UserWriter::new(&mut buffer);
    user.new_(1)
        .end_(2)
        .verify_(3)
        .clone(4)
        .x(5)
        .has_x(6)
        .r#type(7)
        .self_(8)
        .__(9)
        .match_op(names::MatchOp::Self_);
    let user = names::UserReader_::new(user.end().unwrap()).unwrap();
    assert_eq!(
        (user.new_(), user.has_x(), user.has_x_(), user.has_type()),
        (Ok(1), Ok(6), true, Ok(0))
    );
    assert_eq!((user.has_type_(), user.has_self_(), user.verify()), (true, true, Ok(())));
    assert_eq!(names::UserReader::default().encode_to_vec().unwrap(), [0, 0, 70]);
    assert_eq!(names::MatchOp::from(7), names::MatchOp::Unrecognized_(7));
}

#[test]
fn text_stays_text() {
    assert_eq!(names::AWKWARD, "\"quoted\" \\ {braces}\n*/");
    assert_eq!(layout_names::IO::NAME, "\"quoted\" \\ {braces}\n");
    assert_eq!(durable_names::_3dSelf::NAME, "3d.\"Self\"");
}

#[test]
fn layout_and_durable_name_things_alike() {
    let entity = layout_names::IO {
        line2: 1,
        line_2: 2,
        userId: 3,
        user_id: 4,
        new: 5,
        self_: 6,
        ..Default::default()
    };
    assert_eq!(
        layout_names::IOReader_::new(&entity.encode_to_vec().unwrap()).unwrap().new_(),
        Ok(5)
    );
    assert_eq!(
        layout_names::Entity_::from(layout_names::Entity {}).fingerprint(),
        layout_names::Entity::FINGERPRINT
    );
    let structure = durable_names::IO { Y: 1, y: 2, new: 3, self_: 4, ..Default::default() };
    assert_eq!(
        durable_names::IOReader_::new(&structure.encode_to_vec().unwrap()).unwrap().new_(),
        Ok(3)
    );
}

#[test]
fn modules_are_named_after_their_directories() {
    let all = (
        _2fa::M,
        my_api::M,
        example_com::M,
        r#type::M,
        specc_runtime_::M,
        billing_v1::M,
        users_v1::M,
    );
    assert_eq!(
        all,
        ("2fa", "my-api", "example.com", "type", "specc_runtime", "billing/v1", "users/v1")
    );
    assert_eq!(geo::Place::default().shape, shapes::Shape::default());
}

#[test]
fn large_and_recursive_types_go_round() {
    let wide = wide::Wide { f300: "last".into(), ..Default::default() };
    assert_eq!(wide::Wide::decode(&wide.encode_to_vec().unwrap()).unwrap(), wide);
    assert_eq!(chain_plain::T1::decode(&[0, 0, 70]).unwrap(), chain_plain::T1::default());
    let mut node = names::Node { next: Some(names::Node::default().into()), ..Default::default() };
    node.list.push(node.clone());
    assert_eq!(names::Node::decode(&node.encode_to_vec().unwrap()).unwrap(), node);
}
