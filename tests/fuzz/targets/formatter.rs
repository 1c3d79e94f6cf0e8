#![no_main]

use specc_compiler::format::Formatted;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    for name in ["a.spec", "a.layout"] {
        match Formatted::new(name.as_ref(), text.to_vec(), None) {
            Ok(once) => assert_eq!(
                Formatted::new(name.as_ref(), once.to_bytes(), None).unwrap().after(),
                once.after()
            ),
            Err(errors) => {
                assert!(errors.iter().all(|error| !error.message.starts_with("formatting would")))
            }
        }
    }
});
