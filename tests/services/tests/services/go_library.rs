//! Every method of the Go library's own test service.

#[cfg(not(has_go_library))]
#[test]
#[ignore = "needs ../shared"]
fn every_method_is_called() {
    panic!("../shared/third-party/spec-go was not there when this was built");
}

#[cfg(has_go_library)]
mod present {
    use specc_grpc::tonic::service::Routes;
    use specc_grpc::{Received, Receiver, Request, Response, Sender, Status};
    use specc_service_tests::go_library::pkg4::{self, *};
    use tokio::sync::mpsc;

    use crate::harness::{in_time, serve};

    type Input<T> = Request<Received<T>>;
    type Output<T> = Result<Response<T>, Status>;

    macro_rules! make {
        ($ty:path { $($field:ident: $value:expr),* }) => {{
            let mut made = <$ty>::default();
            $(made.$field = $value;)*
            made
        }};
    }

    /// Methods with no result report here.
    struct Mine(mpsc::UnboundedSender<String>);

    fn reply(msg: String) -> Output<pkg4::Response> {
        Ok(Response::new(make!(pkg4::Response { msg: msg })))
    }

    async fn relay(mut incoming: Receiver<In>, mut outgoing: Sender<Out>) -> Result<(), Status> {
        while let Some(item) = incoming.next().await? {
            outgoing.send(make!(Out { a: item.reader()?.a()? + 1 })).await?;
        }
        Ok(())
    }

    impl Service for Mine {
        async fn subservice(
            &self,
            request: Input<ServiceSubserviceRequest>,
        ) -> Result<Box<dyn DynSubservice>, Status> {
            Ok(Box::new(Inner(request.decode()?.id[0])))
        }

        async fn method(&self, _: Request<()>) -> Result<(), Status> {
            self.0.send("method".into()).unwrap();
            Ok(())
        }

        async fn method0(&self, request: Input<ServiceMethod0Request>) {
            self.0.send(request.decode().unwrap().msg).unwrap();
        }

        async fn method1(&self, request: Input<ServiceMethod1Request>) -> Result<(), Status> {
            self.0.send(request.decode()?.msg).unwrap();
            Ok(())
        }

        async fn method2(
            &self,
            request: Input<ServiceMethod2Request>,
        ) -> Output<ServiceMethod2Response> {
            let ServiceMethod2Request { a, b, c, .. } = request.decode()?;
            Ok(Response::new(make!(ServiceMethod2Response { a: a + 1, b: b * 2.0, c: !c })))
        }

        async fn method3(&self, request: Input<pkg4::Request>) -> Output<pkg4::Response> {
            reply(request.decode()?.msg)
        }

        async fn method4(
            &self,
            request: Input<ServiceMethod4Request>,
        ) -> Output<ServiceMethod4Response> {
            let request = request.decode()?;
            let ok = request.a12 == -12 && request.a71 == ["x"];
            Ok(Response::new(make!(ServiceMethod4Response { ok: ok })))
        }

        async fn method10(&self, _: Request<()>) -> Output<ServiceMethod10Response> {
            Ok(Response::new(make!(ServiceMethod10Response { a22: 22 })))
        }

        async fn method11(&self, _: Request<()>) -> Output<ServiceMethod11Response> {
            Ok(Response::new(make!(ServiceMethod11Response { a70: vec![70] })))
        }

        async fn method20(
            &self,
            request: Input<ServiceMethod20Request>,
            incoming: Receiver<In>,
            outgoing: Sender<Out>,
        ) -> Output<ServiceMethod20Response> {
            relay(incoming, outgoing).await?;
            Ok(Response::new(make!(ServiceMethod20Response { a: request.decode()?.a })))
        }

        async fn method21(
            &self,
            request: Input<pkg4::Request>,
            mut incoming: Receiver<In>,
        ) -> Output<pkg4::Response> {
            let mut msg = request.decode()?.msg;
            while let Some(item) = incoming.next().await? {
                msg.push_str(item.reader()?.c()?);
            }
            reply(msg)
        }

        async fn method22(
            &self,
            request: Input<pkg4::Request>,
            mut outgoing: Sender<Out>,
        ) -> Output<pkg4::Response> {
            outgoing.send(make!(Out { a: 22 })).await?;
            reply(request.decode()?.msg)
        }

        async fn method23(
            &self,
            request: Input<pkg4::Request>,
            incoming: Receiver<In>,
            outgoing: Sender<Out>,
        ) -> Output<pkg4::Response> {
            relay(incoming, outgoing).await?;
            reply(request.decode()?.msg)
        }
    }

    struct Inner(u8);

    impl Subservice for Inner {
        async fn hello(
            &self,
            request: Input<SubserviceHelloRequest>,
        ) -> Output<SubserviceHelloResponse> {
            let msg = format!("{} {}", self.0, request.reader()?.msg()?);
            Ok(Response::new(make!(SubserviceHelloResponse { msg: msg })))
        }
    }

    #[tokio::test]
    #[ignore = "needs ../shared"]
    async fn every_method_is_called() -> Result<(), Status> {
        let (reports, mut reported) = mpsc::unbounded_channel();
        let client =
            ServiceClient::connect(serve(Routes::new(ServiceServer::new(Mine(reports))))).await?;
        let request = make!(pkg4::Request { msg: "hi".into() });

        let inner = client.subservice(make!(ServiceSubserviceRequest { id: [9; 16] }));
        let reply = inner.hello(make!(SubserviceHelloRequest { msg: "hi".into() })).await?;
        assert_eq!(reply.decode()?.msg, "9 hi");

        client.method().await?;
        client.method1(make!(ServiceMethod1Request { msg: "one".into() })).await?;
        client.method0(make!(ServiceMethod0Request { msg: "zero".into() })).await?;
        for expected in ["method", "one", "zero"] {
            assert_eq!(in_time(reported.recv()).await.unwrap(), expected);
        }

        let reply =
            client.method2(make!(ServiceMethod2Request { a: 1, b: 1.5 })).await?.decode()?;
        assert_eq!((reply.a, reply.b, reply.c), (2, 3.0, true));
        assert_eq!(client.method3(&request).await?.decode()?.msg, "hi");
        let wide = make!(ServiceMethod4Request { a12: -12, a71: vec!["x".into()] });
        assert!(client.method4(wide).await?.decode()?.ok);
        assert_eq!(client.method10().await?.decode()?.a22, 22);
        assert_eq!(client.method11().await?.decode()?.a70, [70]);

        let mut call = client.method20(make!(ServiceMethod20Request { a: 20 })).await?;
        call.send(make!(In { a: 1 })).await?;
        assert_eq!(call.next().await?.unwrap().decode()?.a, 2);
        assert_eq!(call.finish().await?.decode()?.a, 20);

        let mut call = client.method21(&request).await?;
        call.send(make!(In { c: "!".into() })).await?;
        assert_eq!(call.finish().await?.decode()?.msg, "hi!");

        let mut call = client.method22(&request).await?;
        assert_eq!(call.next().await?.unwrap().decode()?.a, 22);
        assert_eq!(call.finish().await?.decode()?.msg, "hi");

        let (mut sent, mut received) = client.method23(&request).await?.split();
        sent.send(make!(In { a: 5 })).await?;
        drop(sent);
        assert_eq!(received.next().await?.unwrap().decode()?.a, 6);
        assert_eq!(received.finish().await?.decode()?.msg, "hi");
        Ok(())
    }
}
