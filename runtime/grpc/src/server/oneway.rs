//! Counting the oneway handlers that run on after their calls have been answered.

use tokio::sync::watch;

use crate::status::Status;

#[derive(Clone, Debug)]
pub struct Oneways {
    running: watch::Sender<usize>,
    pub most: usize,
}

/// One running handler's share of the bound.
pub struct Place(watch::Sender<usize>);

impl Oneways {
    pub fn new() -> Self {
        Self { running: watch::Sender::new(0), most: 1024 }
    }

    /// It refuses rather than waits, since each call that waited would hold its message too.
    pub fn enter(&self) -> Result<Place, Status> {
        let has_entered = self.running.send_if_modified(|running| {
            let has_room = *running < self.most;
            *running += usize::from(has_room);
            has_room
        });
        if !has_entered {
            let most = self.most;
            let message =
                format!("the server is running {most} oneway handlers, and takes no more");
            return Err(Status::resource_exhausted(message));
        }
        Ok(Place(self.running.clone()))
    }

    pub async fn all_done(&self) {
        // It fails only when every sender is gone, and `self` holds one.
        let _ = self.running.subscribe().wait_for(|running| *running == 0).await;
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        self.0.send_modify(|running| *running -= 1);
    }
}
