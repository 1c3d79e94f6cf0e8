//! An imported service, with each of the four kinds of `rpc`, served and called over a socket.

use specc_grpc::tonic::transport::Server;
use specc_grpc::tonic::transport::server::TcpIncoming;
use specc_grpc::{Received, Receiver, Request, Response, Sender, Status};
use specc_protobuf_tests::samples::money::Amount;
use specc_protobuf_tests::samples::v1::{
    Order, OrderDelivery, OrderLine, Orders, OrdersClient, OrdersServer, Receipt,
};
use specc_runtime::{Decode, Encode};

use crate::common::Project;

struct Shop;

impl Orders for Shop {
    async fn place(&self, request: Request<Received<Order>>) -> Result<Response<Order>, Status> {
        Ok(Response::new(Order { id: 7, ..request.get_ref().decode()? }))
    }

    async fn lines(
        &self,
        request: Request<Received<Order>>,
        mut lines: Sender<OrderLine>,
    ) -> Result<(), Status> {
        for line in &request.get_ref().decode()?.lines {
            lines.send(line).await?;
        }
        Ok(())
    }

    async fn place_many(
        &self,
        _: Request<()>,
        mut orders: Receiver<Order>,
    ) -> Result<Response<Receipt>, Status> {
        let mut receipt = Receipt::default();
        while orders.next().await?.is_some() {
            receipt.orders += 1;
        }
        Ok(Response::new(receipt))
    }

    async fn quote(
        &self,
        _: Request<()>,
        mut lines: Receiver<OrderLine>,
        mut prices: Sender<Amount>,
    ) -> Result<(), Status> {
        while let Some(line) = lines.next().await? {
            let units = 250 * i64::from(line.reader()?.count()?);
            prices.send(&Amount { units, ..Default::default() }).await?;
        }
        Ok(())
    }
}

#[tokio::test]
async fn every_kind_of_rpc_is_served_and_called() {
    // One line of 2 of "tea", for the locker "B".
    let stored = b"\x2a\x0a\x0a\x03tea\x15\x02\0\0\0\x52\x01B";
    let mut converter = Project::of_samples().imported().pair("Order").converter;
    let order = Order::decode(&converter.encode(stored).unwrap()).unwrap();
    assert_eq!(order.delivery, OrderDelivery::Locker("B".into()));
    assert_eq!(order.encode_to_vec().unwrap(), *converter.encode(stored).unwrap());

    let incoming = TcpIncoming::bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let url = format!("http://{}", incoming.local_addr().unwrap());
    tokio::spawn(
        Server::builder().add_service(OrdersServer::new(Shop)).serve_with_incoming(incoming),
    );
    let client = OrdersClient::connect(url).await.unwrap();

    let placed = client.place(&order).await.unwrap();
    assert_eq!(
        converter.decode(placed.get_ref().as_bytes()).unwrap(),
        [&[0x08, 7], &stored[..]].concat()
    );

    let mut lines = client.lines(&order).await.unwrap();
    assert_eq!(lines.next().await.unwrap().unwrap().reader().unwrap().sku().unwrap(), "tea");
    assert!(lines.next().await.unwrap().is_none());

    let mut call = client.place_many().await.unwrap();
    for _ in 0..3 {
        call.send(&order).await.unwrap();
    }
    assert_eq!(call.finish().await.unwrap().decode().unwrap().orders, 3);

    let (mut asked, mut prices) = client.quote().await.unwrap().split();
    asked.send(&order.lines[0]).await.unwrap();
    assert_eq!(prices.next().await.unwrap().unwrap().decode().unwrap().units, 500);
}
