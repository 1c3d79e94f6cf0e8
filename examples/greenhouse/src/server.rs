//! The service, and the check of each caller's token.

use std::collections::HashMap;
use std::sync::Mutex;
use std::time::Duration;

use specc_grpc::{Received, Request, Response, Sender, Status, tonic};

use crate::schemas::greenhouse::{Bed, Greenhouse, Reading, Watering};

pub const TOKEN: &str = "Bearer green-fingers";

/// An interceptor sees a call's metadata before any of its messages is read.
pub fn check_token(request: tonic::Request<()>) -> Result<tonic::Request<()>, tonic::Status> {
    match request.metadata().get("authorization") {
        Some(token) if token == TOKEN => Ok(request),
        _ => Err(tonic::Status::unauthenticated("only gardeners may come in")),
    }
}

pub struct Beds {
    moisture: Mutex<HashMap<&'static str, u32>>,
}

impl Beds {
    pub fn new() -> Self {
        Self { moisture: Mutex::new([("basil", 35), ("tomatoes", 20)].into()) }
    }

    fn pour(&self, bed: &str, litres: u32) -> Result<Reading, Status> {
        let mut beds = self.moisture.lock().unwrap();
        let Some(moisture) = beds.get_mut(bed) else {
            return Err(Status::not_found(format!("there is no bed of {bed}")));
        };
        *moisture = (*moisture + 10 * litres).min(100);
        Ok(Reading { moisture: *moisture, ..Default::default() })
    }
}

impl Greenhouse for Beds {
    async fn measure(&self, request: Request<Received<Bed>>) -> Result<Response<Reading>, Status> {
        // The name is borrowed from the bytes that arrived.
        let name = request.get_ref().reader()?.name()?;
        Ok(Response::new(self.pour(name, 0)?))
    }

    async fn water(
        &self,
        request: Request<Received<Watering>>,
        mut readings: Sender<Reading>,
    ) -> Result<(), Status> {
        let watering = request.get_ref().reader()?;
        for _ in 0..watering.litres()? {
            readings.send(self.pour(watering.bed()?, 1)?).await?;
        }
        Ok(())
    }

    /// If the caller's deadline comes first, this is dropped while it sleeps.
    async fn air(&self, _: Request<()>) -> Result<(), Status> {
        tokio::time::sleep(Duration::from_secs(60)).await;
        Ok(())
    }
}
