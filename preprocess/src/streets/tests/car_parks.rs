use super::*;
use crate::osm::sketch::near;

/// Each as its name and the node of the sketch nearest to where the car is left.
fn car_parks(town: &Town) -> Vec<(&str, i64)> {
    let nearest =
        |node: NodeId| (0..100).min_by_key(|&id| at(id).metres_to(town.streets().point(node)) as u32);
    let mut found: Vec<_> =
        town.parking.iter().map(|it| (it.name.as_str(), nearest(it.node).unwrap())).collect();
    found.sort_unstable();
    found
}

fn street() -> Sketch {
    Sketch::default().road(&[10, 11, 12, 13, 14, 15, 16, 17, 18, 19])
}

#[test]
fn only_car_parks_for_the_public_count() {
    let counts = |tags: &str| !Town::new(street().node_at(99, near(13, 30.0, 0.0), tags)).parking.is_empty();
    for tags in [
        "",
        "access=permissive, fee=yes",
        "parking=multi-storey",
        "access=no, motorcar=yes",
        "access=customers, park_ride=train",
        "parking=street_side, park_ride=yes",
        "maxstay=1 day",
        "maxstay=unlimited",
    ] {
        assert!(counts(&format!("amenity=parking, {tags}")), "{tags}");
    }
    for tags in [
        "access=private",
        "access=private, park_ride=yes",
        "access=customers",
        "access=customers, park_ride=no",
        "access=permit",
        "motor_vehicle=no",
        "parking=garage_boxes",
        "parking=lane",
        "hgv=designated",
        "maxstay=90 minutes",
        "disused=yes",
    ] {
        assert!(!counts(&format!("amenity=parking, {tags}")), "{tags}");
    }
    assert!(!counts("amenity=bicycle_parking") && !counts("amenity=parking_entrance"));
    assert!(counts("amenity=parking_entrance, access=yes") && counts("amenity=parking_entrance, fee=yes"));
}

#[test]
fn a_street_is_cut_beside_a_car_park_far_from_any_junction() {
    let town =
        Town::new(street().node_at(99, near(14, 60.0, 0.0), "amenity=parking, name=Mill, park_ride=bus"));
    assert_eq!(car_parks(&town), [("Mill", 14)]);
    assert!(town.parking[0].park_and_ride && town.parking[0].point == near(14, 60.0, 0.0));
}

#[test]
fn the_car_is_left_at_the_entrance_or_else_inside() {
    let lot = |tags: &str| {
        street()
            .way(&[14, 24, 34], "highway=service")
            .way(&[23, 24, 25, 45, 43, 23], &format!("amenity=parking, {tags}"))
    };
    assert_eq!(car_parks(&Town::new(lot("name=Yard"))), [("Yard", 34)]);
    let entrance = |tags: &str| lot(tags).node(24, "amenity=parking_entrance");
    assert_eq!(car_parks(&Town::new(entrance("name=Deep, parking=underground"))), [("Deep", 24)]);
    assert_eq!(car_parks(&Town::new(entrance("access=private"))), []);
    let staff_gate = lot("name=Yard").node(24, "amenity=parking_entrance, access=private");
    assert_eq!(car_parks(&Town::new(staff_gate)), [("Yard", 34)]);
}

#[test]
fn a_multipolygon_is_one_car_park_and_its_hole_is_outside() {
    let town = Town::new(
        (street().way(&[14, 34, 54], "highway=service").way(&[34, 37], "highway=service"))
            .way(&[1, 8, 88], "")
            .way(&[88, 81, 1], "")
            .way(&[22, 26, 76, 72, 22], "")
            .relation("outer=w4, outer=w5, inner=w6", "type=multipolygon, amenity=parking, name=Ring"),
    );
    assert_eq!(car_parks(&town), [("Ring", 37)]);
}

#[test]
fn the_node_is_one_that_cars_can_reach_and_walkers_can_leave() {
    for tags in ["highway=motorway, oneway=no", "highway=footway", "highway=service, oneway=-1"] {
        let sketch = street().road(&[12, 2]).road(&[16, 6]).way(&[14, 24, 34], tags);
        let beside = Town::new(sketch.clone().node_at(99, near(24, -20.0, 0.0), "amenity=parking"));
        assert!(
            car_parks(&beside).iter().all(|&(_, node)| node == 14) && beside.parking.len() == 1,
            "{tags}"
        );
        let beyond = Town::new(sketch.node(34, "amenity=parking"));
        assert!(beyond.parking.is_empty() && beyond.findings()[0].contains("no street"), "{tags}");
    }
}

#[test]
fn of_several_at_one_node_the_park_and_ride_stays() {
    let sketch = ["", "name=Rail, park_ride=yes", "name=Shops"].into_iter().zip(97..).fold(
        street(),
        |sketch, (tags, id)| {
            sketch.node_at(id, near(19, 0.0, id as f64 - 80.0), &format!("amenity=parking, {tags}"))
        },
    );
    assert_eq!(car_parks(&Town::new(sketch)), [("Rail", 19)]);
}

#[test]
fn a_lay_by_is_kept_apart_from_the_car_parks() {
    let counts = |metres: f64, tags: &str| {
        let town = Town::new(street().node_at(99, near(13, metres, 0.0), tags));
        (town.lay_bys.len(), town.parking.len())
    };
    for tags in [
        "amenity=parking, parking=layby",
        "highway=rest_area",
        "amenity=car_pooling",
        "amenity=parking, kiss_ride=yes, maxstay=10 minutes",
    ] {
        assert_eq!(counts(8.0, tags), (1, 0), "{tags}");
        assert_eq!(counts(40.0, tags), (0, 0), "{tags}");
        assert_eq!(counts(8.0, &format!("{tags}, access=private")), (0, 0), "{tags}");
        assert_eq!(counts(8.0, &format!("{tags}, hgv=designated")), (0, 0), "{tags}");
    }
    assert_eq!(counts(8.0, "amenity=parking, parking=layby, park_ride=yes"), (0, 1));
    assert_eq!(counts(8.0, "amenity=parking, parking=street_side"), (0, 0));
    assert_eq!(counts(8.0, "highway=emergency_bay"), (0, 0));
}
