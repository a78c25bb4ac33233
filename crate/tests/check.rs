mod common;

use buddy_playground::check::{Checked, Verdict, check};
use buddy_playground::timeline::Status;
use buddy_playground::{Policy, Script};
use common::{actions, configs, script_text, seeded, timeline};
use proptest::prelude::*;

fn checked(text: &str) -> Checked {
    check(Script::parse(text).unwrap_or_else(|error| panic!("{error} in {text}"))).unwrap()
}

fn mistakes(text: &str) -> Vec<(usize, &'static str)> {
    checked(text).mistakes.iter().map(|mistake| (mistake.step, mistake.message.code())).collect()
}

/// Leaves `A=16 16 B=32 64`.
const TWO: &str = "memory 128; policy best-fit; keep lower; A = 10; B = 20;";
/// Leaves `A=32 32 C=32 D=32`; freeing C then gives neighbours that are not buddies.
const FOUR: &str = "memory 128; keep lower; alloc 32, 32, 32, 32; free B;";

#[test]
fn each_mistake_gets_its_code() {
    let cases = [
        (TWO, "C = 100 -> at 0", "should-fail"),
        (TWO, "C = 100 -> layout A=16 16 B=32 C=64", "should-fail"),
        (TWO, "C = 65 -> free-blocks none", "should-fail"),
        (TWO, "free Z -> at 0", "should-fail"),
        (TWO, "C = 9 -> out of memory", "should-fit"),
        (TWO, "C = 9 -> layout A=16 16 B=32 64", "should-fit"),
        (TWO, "C = 9 -> free-blocks 64 16", "should-fit"),
        (TWO, "C = 9 -> block 12 -> at 3", "not-power-of-two"),
        (TWO, "C = 9 -> waste 0", "not-power-of-two"),
        (TWO, "C = 9 -> layout A=16 C=9 7 B=32 64", "not-power-of-two"),
        (TWO, "C = 9 -> block 8", "rounded-down"),
        (TWO, "C = 9 -> free-blocks 8 64", "rounded-down"),
        (TWO, "C = 9 -> waste 23", "rounded-too-far"),
        (TWO, "C = 9 -> 64-95", "rounded-too-far"),
        (FOUR, "free C -> layout A=32 64 D=32", "merged-non-buddies"),
        (FOUR, "free C -> free-blocks 64", "merged-non-buddies"),
        (TWO, "free A -> layout 16 16 B=32 64", "missed-merge"),
        (TWO, "free A -> free-blocks 2:16 1:64", "missed-merge"),
        (TWO, "free A -> layout 32 B=32", "lost-block"),
        (TWO, "free A -> free-blocks 16 64", "lost-block"),
        (TWO, "C = 9 -> layout 16 C=16 B=32 64", "lost-block"),
        (TWO, "C = 9 -> at 72", "misaligned"),
        (TWO, "C = 9 -> layout A=16 C=16 64 B=32", "misaligned"),
        (TWO, "C = 9 -> at 48", "overlap"),
        (TWO, "C = 9 -> at 64", "wrong-block"),
        (TWO, "C = 9 -> layout A=16 16 B=32 C=16 16 32", "wrong-block"),
        (TWO, "C = 9 -> free-blocks 16 16 32", "wrong-block"),
        (TWO, "C = 9 -> at 128", "wrong-value"),
        (TWO, "free A -> buddy 32", "wrong-value"),
        (TWO, "free A -> longest 64 16 64", "wrong-value"),
        (TWO, "free A -> nodes 2 1 3", "wrong-value"),
        (TWO, "free A -> layout A=16 16 B=32 64", "wrong-value"),
    ];
    for (start, line, code) in cases {
        let text = format!("{start} {line}");
        assert_eq!(mistakes(&text), [(Script::parse(&text).unwrap().ops.len(), code)], "{line}");
    }
}

#[test]
fn right_answers_are_right_however_they_are_put() {
    for text in [
        &format!("{TWO} free A -> buddy 16 -> longest 64 32 64 -> nodes 2 1 2 -> block 16 -> block 32"),
        &format!("{TWO} C = 9 -> layout 16(used) 16(used) 32(used) 64(free)"),
        &format!("{TWO} C = 9 -> layout 64-127 free, 0-15 a, 16-31 c, 32-63 (b)"),
        &format!("{TWO} C = 100 -> block 128 -> fails; free @3 -> refused"),
        "memory 128; A = 10 -> layout 16 16 32 64; B = 60 -> layout 16 16 32 64",
        "memory 128; A = 10 -> at 112; B = 10 -> at 96",
        "memory 1M; A = 70K -> block 128 -> waste 58 -> layout 128(A) 128 256 512; B = 35K -> at 131072",
        "memory 256; header 4; A = 30 -> waste 34; B = 30 -> waste 30",
        "memory 96; base 0x1000; A = 30 -> at 0x1040 -> layout 64 A=32 32(reserved)",
        "memory 1K; min 64; A = 70 -> longest 8 4 8",
    ] {
        assert_eq!(mistakes(text), [], "{text}");
    }
}

#[test]
fn one_slip_costs_once() {
    let only = |rest: &str, code| assert_eq!(mistakes(&format!("{TWO} {rest}")), [(3, code)], "{rest}");
    only("C = 9 -> 64; D = 9 -> 16; E = 9 -> 80; F = 60 -> fails; free @64 -> free-blocks 16 32", "wrong-block");
    only("C = 9 -> 64; D = 9 -> 64; E = 9 -> 80", "wrong-block");
    only("C = 9 -> block 32; D = 30 -> 96", "rounded-too-far");
    only("C = 9 -> fails; D = 9 -> 16", "should-fit");
    only("free A -> layout 16 16 B=32 64; C = 60 -> layout 16 16 B=32 C=64", "missed-merge");
    only("free A -> free-blocks 16 16 64; free B -> free-blocks 16 16 32 64", "missed-merge");
    only("free A -> free-blocks 64; C = 60 -> free-blocks none", "lost-block");
    let merged = format!("{FOUR} free C -> layout A=32 64 D=32; E = 64 -> layout A=32 E=64 D=32");
    assert_eq!(mistakes(&merged), [(6, "merged-non-buddies")]);
    assert_eq!(checked(&merged).score, 0.5);
}

#[test]
fn another_policy_is_named_and_two_policies_cannot_be_mixed() {
    let steps = "A = 64; B = 32; free A; C = 16 -> 0";
    let other = checked(&format!("memory 128; policy lifo; {steps}"));
    assert_eq!((other.verdict, other.policies), (Verdict::OtherPolicy, vec![Policy::Leftmost]));
    assert_eq!(checked(&format!("memory 128; {steps}")).verdict, Verdict::Correct);
    assert_eq!(checked(&format!("memory 128; {steps}; free C; D = 16 -> 96")).verdict, Verdict::Wrong);
    let upper = checked("memory 128; keep lower; A = 64 -> 64");
    assert_eq!((upper.verdict, upper.notices[0].message.key), (Verdict::Wrong, "other-keep"));
}

#[test]
fn nothing_to_check_is_an_error() {
    let error = |text| check(Script::parse(text).unwrap()).unwrap_err().message.key;
    assert_eq!([error("memory 8; A = 1"), error("memory 8; A = 1 -> at ?")], ["no-claims", "unanswered"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The checker has its own ledger, so this holds it to the real heap.
    #[test]
    fn whatever_the_heap_does_is_correct(config in configs(), actions in actions(300), stated: bool) {
        let text = script_text(config, &actions);
        let mut run = timeline(&text);
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        for (step, line) in (1..).zip(&mut lines[4..]) {
            let report = run.report(step).unwrap();
            *line += &if report.status == Status::Ok { format!(" -> {}", report.address.unwrap()) } else { " -> fails".into() };
            *line += " -> layout";
            for block in run.blocks(step) {
                *line += &format!(" {}({})", block.size, block.name.unwrap_or("free"));
            }
            let longest: Vec<_> = run.longest(step.into(), 0..15).iter().map(u64::to_string).collect();
            *line += &format!(" -> longest {}", longest.join(" "));
        }
        if !stated {
            lines.drain(2..4);
        }
        let result = checked(&lines.join("\n"));
        prop_assert!(result.verdict == Verdict::Correct && result.policies.contains(&config.policy), "{:?}", result.mistakes);
    }
}
