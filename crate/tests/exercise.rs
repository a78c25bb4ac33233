mod common;

use buddy_playground::exercise::{Blank, Difficulty, Exercise, Mark, Sheet, generate};
use buddy_playground::script::{Claim, Entry, Holder, Question, read_answer};
use common::{seeded, timeline};
use proptest::prelude::*;

const DIFFICULTIES: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

fn generated(seed: &str, difficulty: Difficulty) -> Sheet {
    Exercise { seed: Some(seed.into()), difficulty, ask: Question::ALL.into(), ..Exercise::default() }
        .sheet("")
        .unwrap()
}

fn written(script: &str) -> Exercise {
    Exercise { script: Some(script.into()), per_student: true, ..Exercise::default() }
}

fn marks(sheet: &Sheet, answers: &[String]) -> Vec<Mark> {
    sheet.mark(|id| sheet.blanks.iter().position(|blank| blank.id == id).map(|index| answers[index].as_str())).marks
}

const NOTATIONS: usize = 6;

/// The model answer, written out independently of the printer.
fn in_notation(blank: &Blank, notation: usize) -> String {
    let number = |value: u64| match notation {
        1 => format!("{value:#x}"),
        2 if value.is_multiple_of(1024) => format!("{} KB", value / 1024),
        3 if value.is_multiple_of(1024) && value > 0 && blank.answer.contains(['K', 'M']) => (value / 1024).to_string(),
        _ => value.to_string(),
    };
    let list = |entries: &[Entry], is_layout: bool| {
        let mut start = 0;
        let mut items: Vec<_> = (entries.iter().map(|entry| {
            let (size, name) =
                (number(entry.size.value), if let Holder::Named(name) = &entry.holder { name } else { "free" });
            start += entry.size.value;
            match notation {
                _ if !is_layout => {
                    if notation == 4 {
                        format!("1:{size}")
                    } else {
                        size
                    }
                }
                0 | 3 => format!("{size}({name})"),
                1 => format!("{name}={size}"),
                2 => format!("{size} ({name})"),
                4 => format!("{}-{} {name}", start - entry.size.value, start - 1),
                _ => format!("{name}：{size}"),
            }
        }))
        .collect();
        if !is_layout {
            items.reverse();
        }
        if items.is_empty() { "none".into() } else { items.join([" ", " | ", " · ", ",", ", ", "、"][notation]) }
    };
    match &read_answer(blank.question, &blank.answer).unwrap()[0] {
        Claim::Fits(false) => ["fails", "-1", "out of memory", "no", "NULL", "分配失败"][notation].into(),
        Claim::Buddy(address) if notation >= 4 => {
            format!("{}{:b}", if notation == 4 { "0b" } else { "" }, address.value)
        }
        Claim::Block(figure) | Claim::Waste(figure) | Claim::Address(figure) | Claim::Buddy(figure) => {
            number(figure.value)
        }
        Claim::Layout(entries) => list(entries, true),
        Claim::FreeBlocks(entries) => list(entries, false),
        _ => blank.answer.clone(),
    }
}

fn changed(blank: &Blank, choice: usize, grain: u64) -> String {
    let mut claim = read_answer(blank.question, &blank.answer).unwrap().remove(0);
    match &mut claim {
        Claim::Fits(false) if blank.question != Question::Fits => return "0".into(),
        Claim::Fits(fits) => *fits = !*fits,
        Claim::Block(figure) | Claim::Waste(figure) | Claim::Address(figure) | Claim::Buddy(figure) => {
            figure.value += grain * (1 + choice as u64 % 7);
        }
        Claim::FreeBlocks(entries) if entries.is_empty() => return grain.to_string(),
        Claim::Layout(entries) | Claim::FreeBlocks(entries) => {
            let index = choice % entries.len();
            entries[index].size.value *= 2;
        }
        Claim::Longest(figures) => figures[choice % 3].value += grain,
        Claim::Nodes(counts) => counts[choice % 3] += 1,
        Claim::Ask(_) => unreachable!(),
    }
    claim.answer()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_model_answer_scores_full_marks_in_every_notation(seed in "[0-9]{1,6}", level in 0..3usize) {
        let sheet = generated(&seed, DIFFICULTIES[level]);
        for notation in 0..NOTATIONS {
            let answers: Vec<_> = sheet.blanks.iter().map(|blank| in_notation(blank, notation)).collect();
            for (mark, answer) in marks(&sheet, &answers).iter().zip(&answers) {
                prop_assert!(matches!(mark, Mark::Right), "{answer}: {mark:?}");
            }
        }
    }

    #[test]
    fn a_single_changed_answer_is_the_only_one_marked_wrong(seed in "[0-9]{1,6}", level in 0..3usize, choice in 0..1000usize) {
        let sheet = generated(&seed, DIFFICULTIES[level]);
        for index in (choice % 5..sheet.blanks.len()).step_by(5) {
            let mut answers: Vec<_> = sheet.blanks.iter().map(|blank| blank.answer.clone()).collect();
            answers[index] = changed(&sheet.blanks[index], choice, sheet.script.config.memory / 16);
            let marks = marks(&sheet, &answers);
            let wrong: Vec<_> = (0..marks.len()).filter(|&at| !matches!(marks[at], Mark::Right)).collect();
            prop_assert!(wrong == [index] && matches!(marks[index], Mark::Wrong(_)), "{:?} -> {}: {wrong:?}", sheet.blanks[index], answers[index]);
        }
    }

    #[test]
    fn generated_exercises_have_something_to_teach(seed in ".{0,8}", level in 0..3usize) {
        let mut run = timeline(&generate(&seed, DIFFICULTIES[level]));
        prop_assert!(run.script().settings.policy.is_some() && run.script().settings.keep.is_some());
        let told: Vec<_> = (1..=run.steps().len()).map(|step| run.explain(step)).collect();
        let has_note = |key| told.iter().flat_map(|step| &step.notes).any(|note| note.key == key);
        prop_assert!(told.iter().any(|step| step.beats.iter().filter(|beat| beat.message.key == "merge").count() >= 2));
        prop_assert!(level < 1 || has_note("note.neighbours"));
        prop_assert!(level < 2 || has_note("note.fragmented"));
    }

    #[test]
    fn a_variant_keeps_the_shape_of_its_exercise(student in "[a-z0-9]{1,8}", which in 0..2usize) {
        let text = [
            "memory 1M; A=70K; B=35K; C=80K; release 70K; D=60K; E=600K; free @128K; free D; free Z",
            "memory 96; min 4; header 2; base 64; alloc 1, 7, 30, 14; free @128; free C; alloc 40",
        ][which];
        let shape = |text: &str| timeline(text).steps().iter().map(|step| (step.status, step.levels(), step.owner)).collect::<Vec<_>>();
        prop_assert_eq!(shape(&written(text).sheet(&student).unwrap().script.to_string()), shape(text));
    }
}

#[test]
fn an_unreadable_answer_is_not_a_wrong_one() {
    let sheet = written("memory 64; A = 9 -> block ? -> at ? -> layout ?").sheet("").unwrap();
    let marks = marks(&sheet, &["sixteen".into(), " ".into(), "16 16 32".into()]);
    assert!(matches!(marks[..], [Mark::Unreadable(_), Mark::Empty, Mark::Unreadable(_)]), "{marks:?}");
}

#[test]
fn an_answer_that_follows_from_a_slip_earns_its_mark_but_is_not_called_right() {
    let sheet = written("memory 64; keep lower; A = 9 -> block ? -> layout ?; B = 9 -> at ?").sheet("").unwrap();
    let marks = marks(&sheet, &["32".into(), "A=32 32".into(), "32".into()]);
    assert!(matches!(marks[..], [Mark::Wrong(_), Mark::Follows, Mark::Follows]), "{marks:?}");
}

#[test]
fn a_block_may_share_its_name_with_a_keyword() {
    let sheet = written("memory 64; map = 32 -> layout ?").sheet("").unwrap();
    assert!(matches!(marks(&sheet, &["map=32 32".into()])[..], [Mark::Right]));
}

#[test]
fn an_id_is_the_same_however_it_is_typed() {
    let print = |id| written("memory 1M; A = 70K; B = 35K").sheet(id).unwrap().fingerprint();
    assert_eq!(print("s 2041"), print("Ｓ２０４１"));
    assert_ne!(print("s2041"), print("s2042"));
}

/// Never regenerate this fixture: teachers' seeds and students' submissions depend on it.
#[test]
fn seeds_variants_and_fingerprints_are_frozen() {
    let mut sheets: Vec<_> =
        ["1", "2026", "期中"].iter().flat_map(|seed| DIFFICULTIES.map(|level| generated(seed, level))).collect();
    sheets.push(written("memory 1M; A = 70K; B = 35K; free A").sheet("s2041").unwrap());
    sheets.push(Exercise { seed: Some("1".into()), per_student: true, ..Exercise::default() }.sheet("s2041").unwrap());
    let text: String = sheets.iter().map(|sheet| format!("# {}\n{}", sheet.fingerprint(), sheet.script)).collect();
    assert_eq!(text, include_str!("fixtures/exercises-v1.txt").replace('\r', ""));
}
