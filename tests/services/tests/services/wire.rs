//! Paths and bytes, written out from the format's rules.

use specc_grpc::tonic::service::Routes;
use specc_grpc::{Code, Received, Request, Response, Sender, Status};

use crate::demo_server::Mine;
use crate::harness::{channel, fails, serve};
use crate::raw::{call, hex};

const EMPTY: &str = "0000 46";
const HI: &str = "6869 00 02 33  01 0005  05 03 46";
/// `{1: uint32 1}`, which is a `Range` of one item, and also that item.
const ONE: &str = "01 14  01 0002  02 03 46";
const TOTAL_OF_ONE: &str = "01 15  01 0002  02 03 46";

async fn exchange(url: &str, path: &str, sent: &[&str], expected: &[&str]) {
    let sent: Vec<_> = sent.iter().map(|message| hex(message)).collect();
    let sent: Vec<_> = sent.iter().map(Vec::as_slice).collect();
    let expected: Vec<_> = expected.iter().map(|message| hex(message)).collect();
    assert_eq!(call(&channel(url).await, path, &sent).await.unwrap(), expected, "{path}");
}

#[tokio::test]
async fn each_kind_of_method_has_its_messages() {
    let (_, url) = Mine::serve();
    exchange(&url, "/demo.Demo/echo", &[HI], &[HI]).await;
    exchange(&url, "/demo.Demo/ping", &[EMPTY], &[EMPTY]).await;
    exchange(&url, "/demo.Demo/notify", &[HI], &[EMPTY]).await;
    exchange(&url, "/demo.Demo/watch", &[ONE], &[ONE]).await;
    exchange(&url, "/demo.Demo/sum", &[ONE], &[TOTAL_OF_ONE]).await;
    exchange(&url, "/demo.Demo/discard", &[], &[EMPTY]).await;
    exchange(&url, "/demo.Demo/upload", &[EMPTY, ONE], &[TOTAL_OF_ONE]).await;
    exchange(&url, "/demo.Demo/chat", &[HI, EMPTY], &["686920 00 03 33  01 0006  06 03 46"]).await;

    let (item, result) =
        (format!("{ONE} 01 0008 08 03 46"), format!("{TOTAL_OF_ONE} 02 0008 08 03 46"));
    exchange(&url, "/demo.Demo/count", &[ONE], &[&item, &result]).await;
    exchange(&url, "/demo.Demo/tally", &[ONE], &[&item, &result]).await;
}

#[tokio::test]
async fn a_subservices_call_begins_with_a_list_of_inputs() {
    let (_, url) = Mine::serve();
    let list = format!("{HI} {HI}  000b 0016  16 04 3c");
    let reply = "68693a206869 00 06 33  01 0009  09 03 46";
    exchange(&url, "/demo.Demo/room.say", &[&list], &[reply]).await;

    let list = format!("{EMPTY} {EMPTY}  0003 0006  06 04 3c");
    exchange(&url, "/demo.Demo/room.feed", &[&list, ONE], &[TOTAL_OF_ONE]).await;

    let (channel, list) = (channel(&url).await, hex(&list));
    let too_few = call(&channel, "/demo.Demo/room.lobby.say", &[&list]).await;
    fails(too_few, Code::InvalidArgument, "the path has 3 steps");
    let no_list = call(&channel, "/demo.Demo/room.say", &[&hex(HI)]).await;
    fails(no_list, Code::InvalidArgument, "list");
}

#[tokio::test]
async fn a_path_that_the_server_lacks_is_unimplemented_whatever_is_sent() {
    let (mine, url) = Mine::serve();
    let channel = channel(&url).await;
    for method in
        ["nope", "Echo", "echo.say", "room", "room.", "room.nope", "room.lobby", ".", "a/b"]
    {
        let refused = call(&channel, &format!("/demo.Demo/{method}"), &[b"\xff"]).await;
        fails(refused, Code::Unimplemented, &format!("no method /demo.Demo/{method}"));
    }
    for path in ["/demo.Room/say", "/Demo/echo", "/demo.Demo/"] {
        fails(call(&channel, path, &[&hex(HI)]).await, Code::Unimplemented, "");
    }
    assert_eq!(mine.0.borrow().running, 0);
}

/// `go` and `baseproto` agree on the codes of these types.
macro_rules! other_wire {
    ($test:ident, $wire:ident) => {
        #[tokio::test]
        async fn $test() {
            use specc_service_tests::$wire::demo::*;

            struct Other;

            impl Demo for Other {
                async fn ping(&self, _: Request<()>) -> Result<(), Status> {
                    Ok(())
                }

                async fn room(
                    &self,
                    _: Request<Received<Name>>,
                ) -> Result<Box<dyn DynRoom>, Status> {
                    Ok(Box::new(Other))
                }
            }

            impl Room for Other {
                async fn listen(
                    &self,
                    _: Request<Received<Range>>,
                    mut items: Sender<Item>,
                ) -> Result<Response<Total>, Status> {
                    items.send(&Item { number: 1, ..Default::default() }).await?;
                    Ok(Response::new(Total::default()))
                }
            }

            let url = serve(Routes::new(DemoServer::new(Other)));
            exchange(&url, "/demo.Demo/ping", &["0000 50"], &["0000 50"]).await;
            let list = "000050 000050  0003 0006  06 04 46";
            let replies = ["0115 010002 020350  01 0008 08 03 50", "000050  02 0003 03 03 50"];
            exchange(&url, "/demo.Demo/room.listen", &[list], &replies).await;

            let client = DemoClient::connect(&url).await.unwrap();
            client.ping().await.unwrap();
            let mut call = client.room(Name::default()).listen(Range::default()).await.unwrap();
            assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap().number, 1);
            assert_eq!(call.finish().await.unwrap().decode().unwrap(), Total::default());

            let mismatched = crate::demo_server::DemoClient::connect(&url).await.unwrap();
            fails(mismatched.ping().await, Code::InvalidArgument, "`spec` wire");
        }
    };
}

other_wire!(the_go_wire_has_its_own_envelopes, go);
other_wire!(the_baseproto_wire_has_its_own_envelopes, baseproto);
