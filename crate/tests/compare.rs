mod common;

use buddy_playground::Script;
use buddy_playground::compare::{ALLOCATORS, Allocator, Comparison, Extent, Standing, Use, allocator, workload};
use common::{Action, actions, seeded, timeline};
use proptest::prelude::*;

fn make(name: &str, settings: &str) -> Box<dyn Allocator> {
    allocator(name, &Script::parse(&format!("min 1; {settings}")).unwrap()).unwrap()
}

fn extents(allocator: &dyn Allocator) -> Vec<(Extent, Use)> {
    let mut all = Vec::new();
    allocator.each_extent(&mut |extent, usage| all.push((extent, usage)));
    all
}

/// A positive number requests that size; `-n` frees the nth request. Returns each request's offset and size.
fn play(allocator: &mut dyn Allocator, moves: &[i64]) -> Vec<Option<(u64, u64)>> {
    let mut results: Vec<Option<Extent>> = Vec::new();
    for &number in moves {
        if number > 0 {
            results.push(allocator.alloc(number as u64));
        } else {
            allocator.free(results[(-number - 1) as usize].unwrap());
        }
    }
    results.iter().map(|result| result.map(|extent| (extent.offset, extent.size))).collect()
}

/// The expected values are worked out on paper from each design.
fn worked(name: &str, settings: &str, moves: &[i64], expected: &[Option<(u64, u64)>], examined: u64) {
    let mut allocator = make(name, settings);
    assert_eq!((&play(&mut *allocator, moves)[..], allocator.examined()), (expected, examined));
}

#[test]
fn buddy() {
    // The root and two halves; one block; then a buddy that is in use.
    worked("buddy", "memory 64", &[10, 20, -1, 40], &[Some((0, 16)), Some((32, 32)), None], 3 + 1 + 2);
}

#[test]
fn bitmap() {
    // The hole of two partitions is too short for 17, which needs three.
    let expected = [Some((0, 16)), Some((16, 8)), Some((24, 24)), Some((0, 8)), None];
    worked("bitmap", "memory 64; partition 8", &[10, 8, -1, 17, 3, 24], &expected, 2 + 3 + 6 + 1 + 8);
}

#[test]
fn implicit_list() {
    // The first two blocks merge into 30, which then serves 25.
    let expected = [Some((0, 10)), Some((10, 20)), Some((30, 5)), Some((0, 25)), Some((35, 6))];
    worked("implicit-list", "memory 64", &[10, 20, 5, -1, -2, 25, 6], &expected, 1 + 2 + 3 + 1 + 2 + 1 + 4);
}

#[test]
fn explicit_list() {
    // The block freed last is first on the list, though it lies higher.
    let expected = [Some((0, 10)), Some((10, 5)), Some((15, 10)), Some((25, 5)), Some((15, 8)), Some((30, 20))];
    worked("explicit-list", "memory 64", &[10, 5, 10, 5, -1, -3, 8, 20], &expected, 4 + 1 + 2 + 1 + 3);
}

#[test]
fn size_classes() {
    // 65 and 70 share the class of 80. Its free block cannot serve 48.
    worked(
        "size-classes",
        "memory 200",
        &[65, 33, -1, 48, 70, 33],
        &[Some((0, 80)), Some((80, 40)), Some((120, 48)), Some((0, 80)), None],
        4,
    );
    worked(
        "size-classes",
        "memory 200; classes 12 30",
        &[1, 13, 31],
        &[Some((0, 12)), Some((12, 30)), Some((42, 32))],
        3,
    );
}

#[test]
fn slab() {
    // Two objects share a page, another class opens another, and the emptied page serves a large request.
    let expected = [Some((0, 10)), Some((10, 10)), Some((64, 4)), Some((0, 64))];
    worked("slab", "memory 256; page 64", &[9, 10, 4, -1, -2, 40], &expected, 3 + (3 + 1 + 1 + 1));
}

fn standings(text: &str, names: &[&str]) -> Vec<Standing> {
    let mut comparison = Comparison::new(&timeline(text), names).unwrap();
    while comparison.seek(usize::MAX, 500) < 1.0 {}
    comparison.standings(40)
}

#[test]
fn a_free_means_the_block_that_it_means_under_buddy() {
    for standing in standings("memory 256; A = 20; B = 9; free @32", &ALLOCATORS) {
        assert_eq!(standing.requested, 20, "{}", standing.name);
    }
}

#[test]
fn a_block_that_buddy_had_no_room_for_is_still_freed_elsewhere() {
    for free in ["free B", "release 40"] {
        let result = standings(&format!("memory 128; A = 65; B = 40; {free}"), &["buddy", "implicit-list"]);
        assert_eq!(result.iter().map(|s| (s.failed, s.requested)).collect::<Vec<_>>(), [(1, 65), (0, 65)]);
    }
}

#[test]
fn fragmentation_and_headers() {
    let list = &standings("memory 100; header 5; A = 15; B = 15; free A", &["implicit-list"])[0];
    assert_eq!((list.used, list.internal_fragmentation, list.external_fragmentation), (20, 0.25, 0.25));
}

#[test]
fn going_back_gives_the_same_standings() {
    let mut comparison = Comparison::new(&timeline(&workload("7", 400)), &ALLOCATORS).unwrap();
    let mut at = |step| (comparison.seek(step, u64::MAX), comparison.standings(40));
    let (first, last, again) = (at(150), at(400), at(150));
    assert!(first == again && first != last);
    assert!(last.1.iter().all(|standing| standing.pieces.len() <= 81));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn all_six_keep_their_books(memory in prop_oneof![Just(1024u64), 64..2000u64], actions in actions(400)) {
        for name in ALLOCATORS {
            let (mut allocator, mut live) = (make(name, &format!("memory {memory}")), Vec::<Extent>::new());
            let empty = extents(&*allocator);
            for action in &actions {
                match *action {
                    Action::Alloc(size) => {
                        let extent = allocator.alloc(size.max(1));
                        prop_assert!(extent.is_none_or(|extent| extent.size >= size));
                        live.extend(extent);
                    }
                    Action::Free(_) if live.is_empty() => {}
                    Action::Free(index) => allocator.free(live.remove(index % live.len())),
                }
                // Extents tile memory, so none overlaps or lies outside, and the used ones are the live ones.
                let all = extents(&*allocator);
                let end = all.iter().try_fold(0, |end, (extent, _)| (extent.offset == end).then_some(end + extent.size));
                prop_assert_eq!(end, Some(memory), "{}", name);
                live.sort_by_key(|extent| extent.offset);
                prop_assert_eq!(&all.iter().filter(|entry| entry.1 == Use::Used).map(|entry| entry.0).collect::<Vec<_>>(), &live);
            }
            live.iter().for_each(|extent| allocator.free(*extent));
            if name == "size-classes" {
                // It never merges, and promises only that each block serves its own class again.
                prop_assert!(live.iter().all(|extent| allocator.alloc(extent.size).is_some()));
            } else {
                prop_assert_eq!(extents(&*allocator), empty, "{}", name);
            }
        }
    }
}
