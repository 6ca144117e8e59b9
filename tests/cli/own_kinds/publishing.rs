//! The students' copy holds no key, and still checks what it can.

use std::fs;

use super::{
    BY_HAND, DESIGN, PROGRAM, RIGHT_RECURRENCE, course, lamps, lamps_with, parts, right_program,
    verdicts, wrong_program,
};
use crate::support::{Course, scores, set_of};

/// Pieces of the key, its meaning, its rate and the mistake's recurrence, without their spaces.
const SECRETS: [&str; 5] = ["L[i-1]", "L[n-1]", "leastcostforthefirst", "O(n)", "mod2"];

fn published(problems: &[&str]) -> Course {
    let course = course(problems);
    course.ok("publish set.toml --out public");
    course
}

fn assert_keeps_secrets(name: &str, text: &str) {
    let bare: String = text.split_whitespace().collect();
    for secret in SECRETS {
        assert!(!bare.contains(secret), "{name} has `{secret}`");
    }
}

fn assert_folder_keeps_secrets(course: &Course, folder: &str) {
    for file in fs::read_dir(course.path(folder)).unwrap() {
        let path = file.unwrap().path();
        assert_keeps_secrets(
            &path.display().to_string(),
            &fs::read_to_string(&path).unwrap(),
        );
    }
}

#[test]
fn nothing_that_students_see_holds_the_key() {
    let course = course(&[&BY_HAND.replace(", table = 4", ""), DESIGN, PROGRAM]);
    course.write(
        "lamps.toml",
        lamps_with(&[("[input]", "# Look at L[i-1].\n[input]")]),
    );
    course.ok("publish set.toml --out public");
    for format in ["toml", "html", "latex"] {
        course.ok(&format!(
            "generate set.toml --student s1 --format {format} --out sheets"
        ));
    }
    let near = RIGHT_RECURRENCE.replace("min", "max");
    let sheet = format!(
        "p = {{ cost = 1, posts = '1' }}\n\
         d = {{ recurrence = '{near}', running-time = 'n^2', counterexample = 'c = 1' }}"
    );
    course.write("class/s1.toml", sheet);
    course.ok("grade set.toml class --out results");
    for folder in ["public", "sheets", "results/feedback"] {
        assert_folder_keeps_secrets(&course, folder);
    }
    for set in ["set.toml", "public/set.toml"] {
        for format in ["text", "json"] {
            let run = course.run(&format!("check {set} class/s1.toml --format {format}"));
            assert_keeps_secrets(set, &(run.stdout + &run.stderr));
        }
    }
    let revealed = course.run("check set.toml class/s1.toml --reveal").stdout;
    assert!(revealed.contains("L[i-1]"), "{revealed}");
}

#[test]
fn the_copy_gives_each_student_the_sheet_that_staff_do() {
    let course = published(&[BY_HAND, DESIGN, PROGRAM]);
    let students = "--student s1 --student Zoë --student 0042";
    course.ok(&format!("generate set.toml {students} --out staff"));
    course.ok(&format!("generate public/set.toml {students} --out own"));
    for id in ["s1", "Zoë", "0042"] {
        assert_eq!(
            course.read(&format!("own/{id}.toml")),
            course.read(&format!("staff/{id}.toml"))
        );
    }
}

#[test]
fn the_copy_marks_recurrences_and_leaves_the_rest_pending() {
    let course = published(&[BY_HAND, DESIGN]);
    let marks = parts(&course, "public/set.toml", &course.key("s1"));
    assert_eq!(
        verdicts(&marks),
        [
            "pending", "pending", "pending", "correct", "pending", "pending"
        ]
    );
    let slow = "R[i,k] = 0 if i >= n; R[i,k] = min(c[i] + R[i+1,2*k], c[i+1] + R[i+2,2*k+1]) otherwise; answer = R[1,1]";
    for (recurrence, verdict) in [
        (RIGHT_RECURRENCE.to_owned(), "correct"),
        (RIGHT_RECURRENCE.replace("min", "max"), "partial"),
        (slow.to_owned(), "suboptimal"),
        (
            "R[i] = 0 if i > n; R[i] = c[i] + R[i+2] otherwise; answer = min(R[1], R[2])"
                .to_owned(),
            "wrong",
        ),
    ] {
        for set in ["public/set.toml", "set.toml"] {
            let marks = parts(&course, set, &format!("d.recurrence = '{recurrence}'"));
            assert_eq!(marks[3]["verdict"], verdict, "{recurrence} in {set}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_copy_tests_programs() {
    let course = published(&[PROGRAM]);
    course.write("right/code.c", right_program());
    course.write("wrong/code.c", wrong_program());
    for id in ["right", "wrong"] {
        let [students, staffs] = ["public/set.toml", "set.toml"]
            .map(|set| scores(&course.json(&format!("check {set} {id}"))));
        assert_eq!(students, staffs);
        assert_eq!(students == [format!("{id} 1")], id == "right");
    }
}

#[test]
fn commands_that_need_the_key_refuse_the_copy() {
    let course = published(&[BY_HAND]);
    course.write("class/s1.toml", course.key("s1"));
    for command in [
        "solve public/set.toml --student s1",
        "explain public/set.toml --student s1",
        "validate public/set.toml",
        "grade public/set.toml class",
        "gradescope public/set.toml",
        "generate public/set.toml --student s1 --format html --key --out keys",
    ] {
        assert!(
            course.refusal(command).contains("students' copy"),
            "{command}"
        );
    }
}

#[test]
fn a_copy_that_was_published_for_another_set_is_refused() {
    let course = published(&[BY_HAND]);
    course.write(
        "public/set.toml",
        set_of(&[&BY_HAND.replace("{}", "{ size = 8 }")]),
    );
    let refusal = course.refusal("generate public/set.toml --student s1 --out own");
    assert!(refusal.contains("publish"), "{refusal}");
}

#[test]
fn an_open_kind_is_published_whole() {
    let course = course(&[BY_HAND]);
    let open = lamps_with(&[("size = 7", "open = true\nsize = 7")]);
    course.write("lamps.toml", &open);
    course.ok("publish set.toml --out public");
    assert_eq!(course.read("public/lamps.toml"), open);
}

#[test]
fn publishing_never_replaces_the_key_or_publishes_a_wrong_one() {
    let course = course(&[BY_HAND]);
    assert!(
        course
            .refusal("publish set.toml --out . --force")
            .contains("another folder")
    );
    assert_eq!(course.read("lamps.toml"), lamps());
    course.write("lamps.toml", lamps_with(&[("min(L[n], L[n-1])", "L[n]")]));
    assert!(
        course
            .refusal("publish set.toml --out public")
            .contains("a search")
    );
    assert!(!course.path("public").exists());
}

#[test]
fn the_copy_gives_no_mark_where_it_cannot_check_the_bound() {
    let course =
        published(&["id = 'd', kind = 'lamps.toml', bound = 'O(n)', ask = { recurrence = 2 }"]);
    let marks = parts(&course, "public/set.toml", &course.key("s1"));
    assert_eq!(verdicts(&marks), ["pending"]);
}
