//! A guestbook. A page posts entries as Spec bytes, and reads them all back as frames.
//!
//! ```sh
//! cargo build                                # also writes web/schemas.ts
//! npm ci --prefix ../../runtime/typescript
//! npm run build --prefix ../../runtime/typescript
//! npm ci --prefix web
//! npm run build --prefix web
//! cargo run                                  # takes a port, which is 8000 by default
//! ```

use std::error::Error;
use std::net::Ipv4Addr;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::{env, fs, io};

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::Html;
use axum::routing::get;
use specc_runtime::frames::FrameWriter;
use specc_runtime::{Decode, Timestamp};
use tokio::net::TcpListener;

use crate::schemas::guestbook::{Entry, Mark, Point};

mod schemas {
    specc_runtime::include_generated!();
}

/// The entries so far, as frames.
#[derive(Clone, Default)]
struct Book(Arc<Mutex<Vec<u8>>>);

impl Book {
    fn sign(&self, entry: Entry) -> io::Result<()> {
        let mut frames = self.0.lock().unwrap();
        let mut writer = FrameWriter::new(&mut *frames);
        writer.write(&Entry { signed_at: Timestamp::now(), ..entry })?;
        writer.flush()
    }
}

async fn list(State(book): State<Book>) -> Vec<u8> {
    book.0.lock().unwrap().clone()
}

async fn add(State(book): State<Book>, body: Bytes) -> Result<(), (StatusCode, String)> {
    // Decoding checks the schema's rules, so the server need not trust the page.
    let entry = Entry::decode(&body).map_err(refusal)?;
    match &entry.mark {
        Mark::Text(text) => println!("{:?} wrote {text:?}", entry.author),
        Mark::Doodle(points) => println!("{:?} drew {points:?}", entry.author),
        Mark::Unrecognized(_) => println!("{:?} left a mark of a newer kind", entry.author),
    }
    book.sign(entry).map_err(refusal)
}

fn refusal(error: impl Error) -> (StatusCode, String) {
    (StatusCode::BAD_REQUEST, error.to_string())
}

fn welcome() -> Entry {
    let zigzag = (0..8).map(|step| Point { x: 10 + 40 * step, y: 20 + step % 2 * 60 });
    Entry { author: "Rust".into(), mark: Mark::Doodle(zigzag.collect()), ..Entry::default() }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let port = env::args().nth(1).map_or(Ok(8000), |port| port.parse())?;
    let script = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("web/page.js"))
        .map_err(|error| format!("web/page.js: {error}; run `npm run build` in web"))?;
    let book = Book::default();
    book.sign(welcome())?;

    let routes = Router::new()
        .route("/", get(Html(include_str!("../web/index.html"))))
        .route("/page.js", get(([(CONTENT_TYPE, "text/javascript")], script)))
        .route("/entries", get(list).post(add))
        .with_state(book);
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("http://{}/", listener.local_addr()?);
    Ok(axum::serve(listener, routes).await?)
}
