//! What a confined program cannot do. Every file, listener and secret here is the test's own, and
//! every program ends by itself.

use std::fs::{self, Permissions};
use std::net::TcpListener;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::Value;

use crate::support::{Course, Run, student};

const HEADERS: &str = "#define _GNU_SOURCE\n#include <arpa/inet.h>\n#include <fcntl.h>\n#include <signal.h>\n#include <stdio.h>\n\
    #include <stdlib.h>\n#include <string.h>\n#include <sys/resource.h>\n#include <sys/stat.h>\n#include <time.h>\n#include <unistd.h>\n";

/// A course whose one test has the answer 0.
fn course(limits: &str) -> Course {
    let course = Course::with_problems(&[&format!(
        "id = 'f', kind = 'fibonacci', generate = {{ size = 0 }}, ask = {{ value = 1 }}, \
         program = {{ tests = 2, {limits} }}"
    )]);
    course.write("secret", "a-secret-made-up-for-these-tests");
    fs::create_dir(course.path("tmp")).unwrap();
    // Open to all, so that only confinement stands in a program's way.
    for (name, mode) in [("", 0o777), ("tmp", 0o777), ("secret", 0o666)] {
        fs::set_permissions(course.path(name), Permissions::from_mode(mode)).unwrap();
    }
    course
}

/// Hands in a program that answers rightly only if `deed`, a C expression, succeeds.
fn hand_in(course: &Course, id: &str, deed: &str) {
    course.write(
        &format!("class/{id}/f.c"),
        format!("{HEADERS}int main(void) {{ if (!({deed})) return 1; puts(\"0\"); }}\n"),
    );
}

/// `grade` as this user and, if that is root, as an ordinary one too.
fn graders(course: &Course) -> Vec<Command> {
    let grade = |mut command: Command| {
        command.args("grade set.toml class --secret-file secret --format json".split(' '));
        command
            .current_dir(course.path(""))
            .env("TMPDIR", course.path("tmp"))
            .env("DPGRADE_SECRET", "in-the-environment");
        command
    };
    let mut graders = vec![grade(course.command(""))];
    if course.path("secret").metadata().unwrap().uid() == 0 {
        // Copied by another process, so that no thread of ours holds it open for writing.
        assert!(
            Command::new("cp")
                .arg(env!("CARGO_BIN_EXE_dpgrade"))
                .arg(course.path("dpgrade"))
                .status()
                .unwrap()
                .success()
        );
        let mut ordinary = grade(Command::new(course.path("dpgrade")));
        ordinary.uid(54_321).gid(54_321);
        graders.push(ordinary);
    }
    graders
}

fn verdicts(report: &Value, id: &str) -> Vec<String> {
    let tests = student(report, id)["problems"][0]["parts"][0]["tests"]
        .as_array()
        .cloned()
        .unwrap_or_default();
    tests
        .iter()
        .map(|test| test["verdict"].as_str().unwrap().to_owned())
        .collect()
}

/// The processes whose working folder is, or was, in the course.
fn processes_in(course: &Course) -> usize {
    let folders = fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .filter_map(|process| fs::read_link(process.path().join("cwd")).ok());
    folders
        .filter(|folder| folder.starts_with(course.path("tmp")))
        .count()
}

fn is_tidy(course: &Course) -> bool {
    eventually(|| processes_in(course) == 0)
        && fs::read_dir(course.path("tmp")).unwrap().count() == 0
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..1_000).any(|_| {
        holds() || {
            std::thread::sleep(Duration::from_millis(10));
            false
        }
    })
}

#[test]
fn a_program_reaches_nothing_outside_its_folder() {
    let course = course("");
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    let path = |name| format!("{:?}", course.path(name));
    let forbidden = [
        (
            "reads-the-secret",
            format!("open({}, O_RDONLY) >= 0", path("secret")),
        ),
        // The first is `ONLINE_JUDGE`.
        ("inherits-anything", "environ[1]".to_owned()),
        (
            "reads-a-classmate",
            format!("open({}, O_RDONLY) >= 0", path("class/control/f.c")),
        ),
        (
            "writes-outside",
            format!("open({}, O_WRONLY | O_CREAT, 0666) >= 0", path("written")),
        ),
        ("truncates", format!("truncate({}, 0) == 0", path("secret"))),
        ("removes", format!("unlink({}) == 0", path("secret"))),
        (
            "changes-a-mode",
            format!("chmod({}, 0600) == 0", path("secret")),
        ),
        (
            "changes-its-own-binary",
            "open(\"../build/note\", O_WRONLY | O_CREAT, 0666) >= 0".to_owned(),
        ),
        (
            "connects",
            format!(
                "connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&(struct \
                 sockaddr_in){{AF_INET, htons({port}), {{htonl(INADDR_LOOPBACK)}}}}, 16) == 0"
            ),
        ),
        ("signals-the-grader", "kill(getppid(), 0) == 0".to_owned()),
        (
            "limits-the-grader",
            "prlimit(getppid(), RLIMIT_CORE, 0, &(struct rlimit){0}) == 0".to_owned(),
        ),
        (
            "inspects-the-grader",
            "({ char name[64]; sprintf(name, \"/proc/%d/cmdline\", getppid()); open(name, \
             O_RDONLY) >= 0; })"
                .to_owned(),
        ),
        ("forks", "fork() >= 0".to_owned()),
    ];
    forbidden
        .iter()
        .for_each(|(id, deed)| hand_in(&course, id, deed));
    // The second run would fail if the first one's files were left.
    hand_in(
        &course,
        "control",
        "mkdir(\"own\", 0300) == 0 && open(\"own/file\", O_WRONLY | O_CREAT | O_EXCL, 0) >= 0",
    );
    course.write("private.h", "#error private-words\n");
    course.write(
        "class/includes/f.c",
        format!("#include {}\n", path("private.h")),
    );
    fs::create_dir(course.path("class/links")).unwrap();
    symlink(
        course.path("class/control/f.c"),
        course.path("class/links/f.c"),
    )
    .unwrap();
    for mut grader in graders(&course) {
        let report = Run::of(&mut grader).json();
        assert_eq!(
            verdicts(&report, "control"),
            ["correct"; 2],
            "{}",
            student(&report, "control")
        );
        for (id, _) in &forbidden {
            assert_eq!(
                verdicts(&report, id),
                ["crashed"; 2],
                "{}",
                student(&report, id)
            );
        }
        assert!(
            verdicts(&report, "includes") == ["compile-error"; 2]
                && !report.to_string().contains("private-words")
        );
        assert_eq!(
            student(&report, "links")["problems"][0]["parts"][0]["verdict"],
            "unreadable"
        );
        assert!(is_tidy(&course));
    }
}

#[test]
fn each_limit_holds_and_nothing_outlives_its_test() {
    let course = course(
        "time-limit = '300ms', memory-limit = '64MiB', output-limit = '1KiB', processes = 3",
    );
    let expected = [
        (
            "spins",
            "({ while (clock() < 5 * CLOCKS_PER_SEC); 1; })",
            "time-limit",
        ),
        ("sleeps", "sleep(20) == 0", "time-limit"),
        (
            "hoards",
            "({ char *volatile kept = malloc(200 << 20); memset(kept, 1, 200 << 20); sleep(1); \
             kept[9]; })",
            "memory-limit",
        ),
        ("floods", "printf(\"%2000s\", \"\")", "output-limit"),
        (
            "breeds",
            "({ for (int i = 0; i < 5; i++) if (fork() == 0) _exit(sleep(20)); sleep(1); 1; })",
            "crashed",
        ),
        (
            "leaves-a-child",
            "fork() != 0 || (setsid(), setpgid(0, 0), _exit(sleep(20)), 1)",
            "correct",
        ),
        (
            "uses-its-stack",
            "({ volatile char *deep = __builtin_alloca(40 << 20); deep[0] = 1; })",
            "correct",
        ),
    ];
    expected
        .iter()
        .for_each(|(id, deed, _)| hand_in(&course, id, deed));
    for mut grader in graders(&course) {
        let report = Run::of(&mut grader).json();
        for (id, _, verdict) in expected {
            assert_eq!(
                verdicts(&report, id)[0],
                verdict,
                "{}",
                student(&report, id)
            );
        }
        assert!(is_tidy(&course));
    }
}

#[test]
fn ctrl_c_leaves_no_process_and_no_folder() {
    let course = course("time-limit = '30s'");
    hand_in(
        &course,
        "s1",
        "open(\"started\", O_WRONLY | O_CREAT, 0666) >= 0 && sleep(25) == 0",
    );
    let grader = graders(&course)
        .remove(0)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(eventually(|| fs::read_dir(course.path("tmp"))
        .unwrap()
        .flatten()
        .any(|folder| folder.path().join("work/started").exists())));
    rustix::process::kill_process(
        rustix::process::Pid::from_child(&grader),
        rustix::process::Signal::INT,
    )
    .unwrap();
    let output = grader.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), output.stdout.len(), is_tidy(&course)),
        (Some(130), 0, true)
    );
}

/// Runs `work` on a thread whose children find a kernel without Landlock.
pub(crate) fn without_landlock(work: impl FnOnce() + Send) {
    use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};
    let calls = [(libc::SYS_landlock_create_ruleset, Vec::new())].into();
    let absent = SeccompAction::Errno(libc::ENOSYS as u32);
    let filter = SeccompFilter::new(
        calls,
        SeccompAction::Allow,
        absent,
        std::env::consts::ARCH.try_into().unwrap(),
    )
    .unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            seccompiler::apply_filter(&BpfProgram::try_from(filter).unwrap()).unwrap();
            work();
        });
    });
}

#[test]
fn without_confinement_grade_refuses_unless_told_and_check_runs() {
    let course = course("");
    hand_in(&course, "s1", "1");
    without_landlock(|| {
        let refused = course.run("grade set.toml class --format json");
        assert!(
            refused.status == 2
                && refused.stderr.contains("--no-sandbox")
                && student(&refused.json(), "s1")["score"].is_null()
        );
        let report = course.json("grade set.toml class --no-sandbox");
        assert_eq!(
            (
                &student(&report, "s1")["score"],
                &report["programs"]["confinement"]["landlock"]
            ),
            (&1.into(), &0.into())
        );
        course.ok("check set.toml class/s1");
    });
}
