mod common;

use buddy_playground::script::script_of;
use buddy_playground::timeline::{Detail, Moment, NodeState, Status};
use buddy_playground::{Config, Heap, Policy, Script, Snapshot, Timeline};
use common::{Action, actions, configs, script_text, seeded, timeline};
use proptest::prelude::*;

fn story(text: &str, step: usize) -> (Vec<String>, Vec<String>) {
    let told = timeline(text).explain(step);
    (
        told.beats.iter().map(|beat| beat.message.to_string()).collect(),
        told.notes.iter().map(ToString::to_string).collect(),
    )
}

fn keys(sentences: &[String]) -> Vec<&str> {
    sentences.iter().map(|sentence| sentence.split(' ').next().unwrap()).collect()
}

#[test]
fn a_request_rounds_chooses_splits_takes_and_updates() {
    let (beats, _) = story("memory 512; A = 70", 1);
    assert_eq!(keys(&beats), ["round", "choose.smallest", "split.lower", "split.lower", "take", "update"]);
    assert_eq!(beats[3], "split.lower (address 0, size 256, half 128, spare 128)");
    assert_eq!(beats[5], "update (count 2, largest 256)");
}

#[test]
fn a_free_says_why_merging_stops() {
    let stop = |text, step| story(text, step).0.into_iter().find(|beat| beat.starts_with("stop")).unwrap();
    assert_eq!(stop("memory 64; A = 16; B = 32; free A", 3), r#"stop.used (address 32, size 32, name "B")"#);
    assert_eq!(stop("memory 64; A = 32; B = 8; free A", 3), "stop.split (address 32, size 32)");
    assert_eq!(stop("memory 64; A = 8; free A", 2), "stop.root (address 0, size 64)");
    assert_eq!(stop("memory 48; A = 32; free A", 2), "stop.reserved (address 32, size 32)");
}

#[test]
fn the_two_common_confusions_get_a_note() {
    let text = "memory 128; alloc 32, 32, 32, 32; free B, C; alloc 64";
    assert_eq!(story(text, 5).1, [""; 0]);
    assert_eq!(story(text, 6).1, ["note.neighbours (address 32, size 32, other 64, buddy 0)"]);
    assert_eq!(keys(&story(text, 7).1), ["note.fragmented", "note.neighbours"]);
}

#[test]
fn another_policy_is_mentioned_where_it_differs() {
    let (_, notes) = story("memory 1024; A=70, B=35, C=80, free A, D=60", 5);
    assert_eq!(notes, [r#"note.other-policy (address 0, size 64, policy "leftmost")"#]);
}

#[test]
fn refused_frees_say_why_and_the_script_goes_on() {
    let run = timeline(
        "memory 64; base 100; A=16; B=99; free @101; free @132; free @9; free B; free Z; release 5; (A: -9); free A; free A",
    );
    let reasons: Vec<_> = run.steps().iter().filter_map(|step| step.refusal.as_ref()).map(|why| why.key).collect();
    let expected = [
        "inside-block.named",
        "double-free",
        "out-of-range",
        "never-allocated",
        "unknown-name",
        "no-such-request",
        "size-mismatch",
        "double-free.name",
    ];
    assert_eq!(reasons, expected);
    assert_eq!(run.steps()[9].status, Status::Ok);
}

#[test]
fn what_could_be_read_two_ways_is_an_error_or_a_notice() {
    let error =
        |text| Timeline::new(Script::parse(text).unwrap()).err().map(|error| (error.place.line, error.message.key));
    assert_eq!(error("memory 64\nalloc 8, 8\nrelease 8"), Some((3, "ambiguous.size")));
    assert_eq!(error("memory 64\nA = 8\nA = 4"), Some((3, "name-in-use")));
    let notices =
        |text| timeline(text).script().notices.iter().map(|notice| notice.message.to_string()).collect::<Vec<_>>();
    assert_eq!(notices("memory 64; A = 16; B = 9; free 16"), [r#"read-as-address (number 16, name "A")"#]);
    assert_eq!(notices("memory 64; A = 16; B = 9; release 16"), [r#"read-as-size (number 16, name "B")"#]);
    assert_eq!(notices("memory 64; A = 9; B = 16; free 16"), [""; 0]);
}

#[test]
fn seeking_across_checkpoints_in_any_order() {
    let actions: Vec<_> = (0..5000u64)
        .map(|n| if n % 5 < 3 { Action::Alloc(n * 7 % 23) } else { Action::Free(n as usize * 31) })
        .collect();
    let mut run = timeline(&script_text(Config::new(1 << 14), &actions));
    for step in [5000, 2048, 1, 4097, 4096, 2049, 0, 3000, 3001, 2047] {
        let expected: Vec<u64> =
            run.heap(step).unwrap().snapshot().longest.iter().map(|value| u64::from(*value)).collect();
        assert!(run.longest(step.into(), 0..u64::MAX) == expected, "step {step}");
    }
}

#[test]
fn an_outline_fits_its_columns_and_keeps_the_focus_in_sight() {
    let mut run = timeline(&script_text(Config::new(4096), &[Action::Alloc(1); 3000]));
    let nodes = run.outline(3000.into(), Detail { columns: 20, focus: Some(1234), ..Detail::ALL });
    let leaves: Vec<_> = nodes.iter().filter(|node| node.folded || node.state != NodeState::Split).collect();
    assert!(leaves.len() <= 20 && leaves.iter().any(|leaf| leaf.name == Some("p1234")));
    assert_eq!(leaves.iter().fold((0, 0), |sum, leaf| (sum.0 + leaf.size, sum.1 + leaf.used)), (4096, 3000));
}

#[test]
fn a_bare_array_may_hold_sizes_or_logarithms() {
    let script = |array: &[u32]| script_of(&[Snapshot::from_array(array.into()).unwrap()]).unwrap();
    assert_eq!(script(&[2, 2, 0, 1, 1, 1, 1]), "memory 4\nmin 1\npolicy leftmost\nkeep lower\nA = place 2 @2\n");
    assert_eq!(
        script(&[3, 0, 3, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1]),
        script(&[4, 0, 4, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1])
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_view_agrees_with_the_heap(config in configs(), actions in actions(300)) {
        let mut run = timeline(&script_text(config, &actions));
        for step in (1..=actions.len()).rev() {
            let (before, after) = (run.heap(step - 1).unwrap().snapshot(), run.heap(step).unwrap().snapshot());
            let sizes: Vec<_> = after.longest.iter().map(|value| u64::from(*value) * config.min_block).collect();
            prop_assert_eq!(run.longest(step.into(), 0..u64::MAX), sizes.clone());
            if let Some(lists) = &after.free_lists {
                let starts = |offsets: Vec<u64>| offsets.iter().map(|offset| (offset / config.min_block) as u32).collect::<Vec<_>>();
                prop_assert_eq!(&run.free_lists(step.into(), 999).into_iter().map(|list| starts(list.offsets)).collect::<Vec<_>>(), lists);
            }

            let told = run.explain(step);
            let changed: Vec<_> = (0..sizes.len()).rev().filter(|&node| before.longest[node] != after.longest[node]).map(|node| node as u64).collect();
            prop_assert_eq!(told.changed, changed);
            let last = Moment { step, changes: Some(told.beats.last().unwrap().changes) };
            prop_assert_eq!(run.longest(last, 0..u64::MAX), sizes);

            // Each note names the place where a heap with that policy would really put the request.
            for note in told.notes.iter().filter(|note| note.key == "note.other-policy") {
                let policy = Policy::ALL.into_iter().find(|policy| note.to_string().contains(policy.name())).unwrap();
                prop_assert_ne!(policy, config.policy);
                if !policy.remembers_order() {
                    let mut other = Heap::from_snapshot(&Snapshot { policy, ..before.clone() }).unwrap();
                    prop_assert_eq!(other.alloc(note.number("size").unwrap()).map(|block| block.offset), note.number("address"));
                }
            }
        }
    }

    #[test]
    fn snapshots_retold_as_a_script_end_in_the_same_heap(config in configs(), actions in actions(300)) {
        let run = timeline(&script_text(config, &actions));
        let snapshots = [actions.len() / 2, actions.len()].map(|step| run.heap(step).unwrap().snapshot());
        prop_assert_eq!(&timeline(&script_of(&snapshots).unwrap()).heap(usize::MAX).unwrap().snapshot(), &snapshots[1]);
    }
}
