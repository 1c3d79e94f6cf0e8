use specc_symatem::{
    Diff, EncryptionKey, ErrorKind, Packing, Result, SigningKey, Unpacking, VerifyingKey,
};

fn diff() -> Diff {
    Diff::from_json(r#"{"symbols":[-5,7,[true,null,[0,0,40]]],"dataSource":{"data":"8456C6C6F6"}}"#)
        .unwrap()
}

fn pack(compress: bool, encrypt: Option<&EncryptionKey>, sign: Option<&SigningKey>) -> Vec<u8> {
    let mut packing = Packing::default();
    (packing.compress, packing.encrypt, packing.sign) = (compress, encrypt, sign);
    diff().pack(packing).unwrap()
}

fn unpack(
    file: &[u8],
    decrypt: Option<&EncryptionKey>,
    verify: Option<&VerifyingKey>,
) -> Result<Diff> {
    let mut unpacking = Unpacking::default();
    (unpacking.decrypt, unpacking.verify) = (decrypt, verify);
    Diff::unpack(file, unpacking)
}

#[test]
fn every_combination_goes_round_and_no_protected_byte_can_change() -> Result<()> {
    let (secret, signer) = (EncryptionKey::generate()?, SigningKey::generate()?);
    for steps in 0..8 {
        let (key, signer) =
            (Some(&secret).filter(|_| steps & 2 != 0), Some(&signer).filter(|_| steps & 4 != 0));
        let (file, public) =
            (pack(steps & 1 != 0, key, signer), signer.map(SigningKey::verifying_key));
        assert_eq!(
            (&file[..6], unpack(&file, key, public.as_ref())?),
            (&[0x89, b'S', b'Y', b'M', 1, steps][..], diff())
        );
        assert!(key.is_none() || !file.windows(5).any(|window| window == b"Hello"));
        for at in (0..file.len()).filter(|_| [2, 4, 7].contains(&steps)) {
            let mut changed = file.clone();
            changed[at] ^= 1 << (at % 3);
            assert!(
                unpack(&changed, key, public.as_ref()).is_err()
                    && unpack(&file[..at], key, public.as_ref()).is_err(),
                "byte {at}"
            );
        }
    }
    assert_ne!(
        pack(false, Some(&secret), None),
        pack(false, Some(&secret), None),
        "each nonce is new"
    );
    Ok(())
}

#[test]
fn wrong_keys_and_missing_protection_are_refused() -> Result<()> {
    let (secret, signer) = (EncryptionKey::generate()?, SigningKey::generate()?);
    let mut stripped = pack(false, None, Some(&signer));
    stripped.truncate(stripped.len() - 64);
    stripped[5] = 0;
    let refusals = [
        (
            unpack(&pack(true, Some(&secret), None), Some(&EncryptionKey::generate()?), None),
            "does not decrypt",
        ),
        (unpack(&pack(true, Some(&secret), None), None, None), "no key was given"),
        (unpack(&pack(true, None, None), Some(&secret), None), "not encrypted"),
        (unpack(&stripped, None, Some(&signer.verifying_key())), "not signed"),
        (
            unpack(
                &pack(true, Some(&secret), Some(&signer)),
                None,
                Some(&SigningKey::generate()?.verifying_key()),
            ),
            "signature is wrong",
        ),
    ];
    for (error, why) in refusals.map(|(result, why)| (result.unwrap_err(), why)) {
        assert!(error.kind() == ErrorKind::Untrusted && error.to_string().contains(why), "{error}");
    }
    Ok(())
}

#[test]
fn a_zstd_bomb_is_refused_before_it_is_unpacked() {
    // A frame that states its size, then blocks that each repeat one byte 128 KiB times.
    let bomb = |stated: u64| {
        [
            &b"\x89SYM\x01\x01\x28\xb5\x2f\xfd\xc0\x38"[..],
            &stated.to_le_bytes(),
            &[2, 0, 16, 0].repeat(1 << 14),
        ]
        .concat()
    };
    assert_eq!(unpack(&bomb(1 << 31), None, None).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(unpack(&bomb(1000), None, None).unwrap_err().kind(), ErrorKind::Malformed);

    let (file, mut unpacking) = (pack(true, None, None), Unpacking::default());
    unpacking.limits.expanded_bytes = pack(false, None, None).len() - 6;
    assert!(Diff::unpack(&file, unpacking).is_ok());
    unpacking.limits.expanded_bytes -= 1;
    assert_eq!(Diff::unpack(&file, unpacking).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn keys_go_round_and_never_show() -> Result<()> {
    let signer = SigningKey::generate()?;
    assert_eq!(
        SigningKey::from_text(&signer.to_text())?.verifying_key(),
        VerifyingKey::from_text(&signer.verifying_key().to_text())?
    );
    assert_eq!(
        EncryptionKey::from_text(&signer.to_text()).unwrap_err().to_string(),
        "expected the kind `encryption-key`, but this file has `signing-key`"
    );
    assert_eq!(
        format!("{signer:?} {:?}", EncryptionKey::generate()?),
        "SigningKey { .. } EncryptionKey { .. }"
    );
    Ok(())
}
