//! Names that Rust or the generated code has other uses for. On the wire they stay the schema's.

use specc_grpc::tonic::server::NamedService;
use specc_grpc::tonic::service::Routes;
use specc_grpc::{Received, Request, Response, Status};
use specc_runtime::Decode;
use specc_service_tests::awkward::{my_api, names, only_services, types};

use crate::harness::{channel, serve};
use crate::raw::call;

struct Named;

/// Each row is a method's name in the schema, in the trait and in the client.
macro_rules! methods {
    ($($name:literal $handler:ident $caller:ident;)*) => {
        impl names::Clash for Named {$(
            async fn $handler(
                &self,
                _: Request<Received<names::Request>>,
            ) -> Result<Response<names::Request>, Status> {
                Ok(Response::new(names::Request { text: $name.into(), ..Default::default() }))
            }
        )*
            async fn again(&self, _: Request<()>) -> Result<Box<dyn names::DynClash_>, Status> {
                Ok(Box::new(Self))
            }
        }

        #[tokio::test]
        async fn each_method_reaches_its_own_handler() {
            let channel = channel(&serve(Routes::new(names::ClashServer_::new(Named)))).await;
            let client = names::ClashClient_::new(channel.clone());
            $(
                for client in [client.clone(), client.again().again()] {
                    let reply = client.$caller(names::Request::default()).await.unwrap();
                    assert_eq!(reply.decode().unwrap().text, $name);
                }
                let path = concat!("/names.Clash/", $name);
                let replies = call(&channel, path, &[b"\x00\x00\x46"]).await.unwrap();
                assert_eq!(names::Request::decode(&replies[0]).unwrap().text, $name);
            )*
        }
    };
}

methods! {
    "new" new new_;
    "connect" connect connect_;
    "clone" clone clone_;
    "into" into into_;
    "drop" drop drop;
    "call" call call;
    "with_timeout" with_timeout with_timeout_;
    "type" r#type r#type;
    "self" self_ self_;
    "async" r#async r#async;
    "getUser" getUser getUser;
    "get_user" get_user get_user;
    "GetOrder" get_order get_order;
    "größe" größe größe;
    "__dispatch" dispatch dispatch;
}

impl my_api::Spaced for Named {
    async fn next(&self, _: Request<()>) -> Result<Box<dyn only_services::DynÜber>, Status> {
        Ok(Box::new(Self))
    }
}

impl only_services::Über for Named {
    async fn say(
        &self,
        word: Request<Received<types::Word>>,
    ) -> Result<Response<types::Word>, Status> {
        Ok(Response::encoded(word.into_inner()))
    }
}

#[tokio::test]
async fn any_directory_and_any_name_make_a_path() {
    assert_eq!(my_api::SpacedServer::NAME, "my%20api.Spaced");
    assert_eq!(only_services::ÜberServer::NAME, "only-services.Über");
    let routes = Routes::new(my_api::SpacedServer::new(Named));
    let channel = channel(&serve(routes.add_service(only_services::ÜberServer::new(Named)))).await;

    let word = types::Word { text: "hi".into(), ..Default::default() };
    let spaced = my_api::SpacedClient::new(channel.clone());
    for client in [only_services::ÜberClient::new(channel), spaced.next()] {
        assert_eq!(client.say(&word).await.unwrap().decode().unwrap(), word);
    }
}
