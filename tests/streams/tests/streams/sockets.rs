//! The tokio codec, against tokio-util's own.

use std::io::{self, ErrorKind as Io};

use bytes::{Bytes, BytesMut};
use fastrand::Rng;
use futures_util::{SinkExt, StreamExt};
use specc_runtime::frames::Codec;
use specc_runtime::{Decode, Encode, Encoded, Limit};
use specc_stream_tests::frozen::every::Every;
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::{Decoder, Encoder, Framed, LengthDelimitedCodec};

use crate::common::{cause, frames_up_to, log_of, random_every, unwritable};

fn values() -> Vec<Every> {
    let rng = &mut Rng::with_seed(5);
    (0..6).map(|_| random_every(rng, 0)).collect()
}

/// Answers each value with its successor, and knows nothing of our frames.
async fn count_on(socket: TcpStream) -> io::Result<()> {
    let mut peer = Framed::new(socket, LengthDelimitedCodec::new());
    while let Some(bytes) = peer.next().await {
        let mut value = Every::decode(&bytes?)?;
        value.count += 1;
        peer.send(Bytes::from(value.encode_to_vec()?)).await?;
    }
    Ok(())
}

async fn converse() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let mut ours =
        Framed::new(TcpStream::connect(listener.local_addr()?).await?, Codec::<Every>::new());
    let theirs = tokio::spawn(count_on(listener.accept().await?.0));
    let long = Every { blob: vec![9; 3_000_000], ..Every::default() };
    for (index, value) in values().into_iter().chain([long]).enumerate() {
        match index % 3 {
            0 => ours.send(&value).await?,
            1 => ours.send(value.clone()).await?,
            _ => ours.send(Encoded::encode(&value)?).await?,
        }
        let answer: Encoded<Every, Bytes> = ours.next().await.unwrap()?;
        let decoded = tokio::spawn(async move { answer.decode() }).await??;
        assert!(decoded == Every { count: 1, ..value });
    }
    drop(ours);
    theirs.await?
}

#[test]
fn length_delimited_codec_reads_our_frames_and_we_read_its() -> io::Result<()> {
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(converse())
}

#[test]
fn a_stream_cut_at_every_byte_gives_each_whole_frame_once() {
    let values = values();
    let log = log_of(&values);
    let (mut codec, mut held, mut found) = (Codec::<Every>::new(), BytesMut::new(), Vec::new());
    for &byte in &log {
        held.extend_from_slice(&[byte]);
        match codec.decode(&mut held).unwrap() {
            Some(encoded) => {
                found.push(encoded.decode().unwrap());
                assert!(codec.decode_eof(&mut held).unwrap().is_none());
            }
            None => {
                let torn = codec.decode_eof(&mut held).unwrap_err();
                assert_eq!(torn.kind(), Io::UnexpectedEof);
                assert_eq!(cause(&torn).offset(), log_of(&found).len());
            }
        }
    }
    assert_eq!(found, values);
}

#[test]
fn a_claim_takes_no_memory_and_stops_at_the_limit() {
    let mut codec = Codec::<Every>::new();
    let mut held = BytesMut::from(&(64u32 << 20).to_be_bytes()[..]);
    assert!(codec.decode(&mut held).unwrap().is_none() && held.capacity() < 100);
    let refused = codec.decode(&mut BytesMut::from(&[0xff; 4][..])).unwrap_err();
    assert_eq!(cause(&refused).limit(), Some(Limit::FrameBytes));
    let damaged = codec.decode(&mut BytesMut::from(&[0; 4][..])).unwrap_err();
    assert_eq!(damaged.kind(), Io::InvalidData);
}

#[test]
fn a_value_that_is_refused_writes_nothing() {
    let (mut codec, mut out) = (Codec::<Every>::with_limits(frames_up_to(50)), BytesMut::new());
    let long = Every { blob: vec![1; 50], ..Every::default() };
    assert!(codec.encode(unwritable(), &mut out).is_err());
    assert!(codec.encode(&long, &mut out).is_err());
    assert!(codec.encode(Encoded::encode(&long).unwrap(), &mut out).is_err());
    assert!(out.is_empty());
}
