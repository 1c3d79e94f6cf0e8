//! Spec on the traffic, the profiles and the mesh.

use crate::generated::profiles::{Profile, Profiles, Stack};
use crate::model::{self, Data};
use crate::race::{Race, Set};
use crate::spec::verified;

macro_rules! with_sequences {
    ($module:ident, $name:literal) => {
        mod $module {
            use super::{Data, Race, Set, model, verified};
            use crate::generated::$module::*;

            fn vehicle(vehicle: model::Vehicle) -> Vehicle {
                let model::Motion { level, bearing, x, y, speed } = vehicle.motion;
                let motion = Motion { level, bearing, place: Place { x, y }, speed };
                let model::Intent { bearing, braking, speed } = vehicle.intent;
                Vehicle {
                    id: vehicle.id,
                    fuel: vehicle.fuel,
                    build: vehicle.build.map(Build::from),
                    route: vehicle.route,
                    motion,
                    intent: Intent { bearing, braking, speed },
                    seats: vehicle.seats,
                    axles: vehicle.axles,
                    ..Vehicle::default()
                }
            }

            pub fn enter(race: &mut Race, data: &Data) {
                let mut traffic = Traffic::default();
                for model::Snapshot { tick, vehicles } in data.traffic.iter().cloned() {
                    let vehicles = vehicles.into_iter().map(vehicle).collect();
                    traffic.snapshots.push(Snapshot { tick, vehicles, ..Snapshot::default() });
                }
                verified(race, Set::Traffic, $name, traffic);

                let mut mesh = Mesh::default();
                for points in &data.mesh {
                    let [a, b, c, normal] = points.map(|[x, y, z]| Point { x, y, z });
                    mesh.triangles.push(Triangle { a, b, c, normal });
                }
                verified(race, Set::Mesh, $name, mesh);
            }
        }
    };
}

with_sequences!(lists, "specc, list");
with_sequences!(arrays, "specc, array");

fn profile(model::Profile { name, level, recipes, visited, chest }: model::Profile) -> Profile {
    let stack =
        |model::Stack { slot, count, name }| Stack { slot, count, name, ..Stack::default() };
    let chest = chest.into_iter().map(stack).collect();
    Profile { name, level, recipes, visited, chest, ..Profile::default() }
}

pub fn enter(race: &mut Race, data: &Data) {
    lists::enter(race, data);
    arrays::enter(race, data);
    let profiles = data.profiles.iter().cloned().map(profile).collect();
    verified(race, Set::Profiles, "specc", Profiles { profiles, ..Profiles::default() });
}
