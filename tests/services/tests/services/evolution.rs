//! Clients and servers whose schemas are of different ages.

use specc_grpc::tonic::service::Routes;
use specc_grpc::{Code, Received, Request, Response, Sender, Status};
use specc_service_tests::new::v1 as new;
use specc_service_tests::old::v1 as old;

use crate::harness::{fails, serve};

struct Shop;

fn new_order(query: &Received<new::Query>) -> Result<new::Order, Status> {
    let query = query.reader()?;
    Ok(new::Order {
        id: query.id()?,
        note: format!("in [{}]", query.locale()?),
        ..Default::default()
    })
}

impl new::Orders for Shop {
    async fn get(
        &self,
        query: Request<Received<new::Query>>,
    ) -> Result<Response<new::Order>, Status> {
        new_order(&query).map(Response::new)
    }

    async fn list(
        &self,
        query: Request<Received<new::Query>>,
        mut orders: Sender<new::Order>,
    ) -> Result<Response<new::Order>, Status> {
        orders.send(new_order(&query)?).await?;
        new_order(&query).map(Response::new)
    }

    async fn refresh(
        &self,
        query: Request<Received<new::Query>>,
    ) -> Result<Response<new::Order>, Status> {
        new_order(&query).map(Response::new)
    }

    async fn shelf(
        &self,
        _: Request<Received<new::Query>>,
    ) -> Result<Box<dyn new::DynShelf>, Status> {
        Ok(Box::new(Self))
    }
}

impl new::Shelf for Shop {
    async fn first(&self, _: Request<()>) -> Result<Response<new::Order>, Status> {
        Ok(Response::new(new::Order { id: 1, ..Default::default() }))
    }
}

impl old::Orders for Shop {
    async fn get(
        &self,
        query: Request<Received<old::Query>>,
    ) -> Result<Response<old::Order>, Status> {
        Ok(Response::new(old::Order { id: query.reader()?.id()?, ..Default::default() }))
    }

    async fn refresh(&self, _: Request<()>) -> Result<(), Status> {
        Ok(())
    }

    async fn shelf(
        &self,
        _: Request<Received<old::Query>>,
    ) -> Result<Box<dyn old::DynShelf>, Status> {
        Ok(Box::new(Self))
    }
}

impl old::Shelf for Shop {}

#[tokio::test]
async fn an_old_client_works_with_a_newer_server() {
    let url = serve(Routes::new(new::OrdersServer::new(Shop)));
    let client = old::OrdersClient::connect(url).await.unwrap();
    let query = old::Query { id: 7, ..Default::default() };

    let order = client.get(&query).await.unwrap().decode().unwrap();
    assert_eq!((order.id, order.unknown_fields.len()), (7, 1));
    let mut call = client.list(&query).await.unwrap();
    assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap(), order);
    assert_eq!(call.finish().await.unwrap().decode().unwrap(), order);
    client.refresh().await.unwrap();
    assert_eq!(client.shelf(&query).first().await.unwrap().decode().unwrap().id, 1);
}

#[tokio::test]
async fn a_new_client_gets_unimplemented_from_an_older_server() {
    let url = serve(Routes::new(old::OrdersServer::new(Shop)));
    let client = new::OrdersClient::connect(&url).await.unwrap();
    let query = new::Query { id: 7, locale: "fr".into(), ..Default::default() };
    assert_eq!(client.get(&query).await.unwrap().decode().unwrap().id, 7);
    assert_eq!(client.refresh(&query).await.unwrap().decode().unwrap(), new::Order::default());

    let code = Code::Unimplemented;
    fails(client.cancel(&query).await, code, "/shop.v1.Orders/cancel");
    fails(client.remind(&query).await, code, "/shop.v1.Orders/remind");
    fails(client.follow(&query).await, code, "/shop.v1.Orders/follow");
    fails(client.import().await.unwrap().finish().await, code, "/shop.v1.Orders/import");
    fails(client.sync().await.unwrap().next().await, code, "/shop.v1.Orders/sync");
    fails(client.shelf(&query).last().await, code, "/shop.v1.Orders/shelf.last");
    fails(client.archive(&query).first().await, code, "/shop.v1.Orders/archive.first");
    fails(new::ReturnsClient::connect(&url).await.unwrap().open(&query).await, code, "");
}
