//! A gRPC server and its client, in one process on the loopback interface.

mod schemas {
    specc_runtime::include_generated!();
}
mod server;

use std::error::Error;
use std::time::Duration;

use schemas::greenhouse::{Bed, GreenhouseClient, GreenhouseServer, Watering};
use specc_grpc::MetadataMap;
use specc_grpc::tonic::transport::Server;
use specc_grpc::tonic::transport::server::TcpIncoming;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    // Port 0 asks the system for one that is free.
    let incoming = TcpIncoming::bind("127.0.0.1:0".parse()?)?.with_nodelay(Some(true));
    let url = format!("http://{}", incoming.local_addr()?);
    let service = GreenhouseServer::with_interceptor(server::Beds::new(), server::check_token);
    tokio::spawn(Server::builder().add_service(service).serve_with_incoming(incoming));

    let stranger = GreenhouseClient::connect(url).await?;
    let tomatoes = Bed { name: "tomatoes".into(), ..Default::default() };
    if let Err(status) = stranger.measure(&tomatoes).await {
        println!("with no token: {status}");
    }

    let mut metadata = MetadataMap::new();
    metadata.insert("authorization", server::TOKEN.parse()?);
    let gardener = stranger.with_metadata(metadata);
    let reading = gardener.measure(&tomatoes).await?;
    println!("the tomatoes are at {}%", reading.get_ref().reader()?.moisture()?);

    let watering = Watering { bed: tomatoes.name, litres: 3, ..Default::default() };
    let mut readings = gardener.water(&watering).await?;
    while let Some(reading) = readings.next().await? {
        println!("one more litre: {}%", reading.reader()?.moisture()?);
    }

    if let Err(status) = gardener.with_timeout(Duration::from_millis(100)).air().await {
        println!("in a hurry: {status}");
    }
    Ok(())
}
