//! The system calls that a confined command may make, as a seccomp filter.
//!
//! It is a list of what is allowed, so a call that a later kernel adds is refused too. Among those
//! left out: sockets, `chmod` and `chown`, `setsid`, `ptrace`, shared memory, namespaces and
//! `io_uring`.

use std::collections::BTreeMap;

use libc::*;
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule,
};

#[rustfmt::skip]
const HARMLESS: &[c_long] = &[
    // Files. Landlock decides which.
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_close, SYS_lseek,
    SYS_fstat, SYS_newfstatat, SYS_statx, SYS_faccessat, SYS_faccessat2, SYS_readlinkat,
    SYS_getdents64, SYS_getcwd, SYS_chdir, SYS_fchdir, SYS_dup, SYS_dup3, SYS_pipe2, SYS_mkdirat,
    SYS_unlinkat, SYS_renameat2, SYS_ftruncate, SYS_fsync, SYS_umask,
    // Memory.
    SYS_brk, SYS_mmap, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_msync, SYS_membarrier,
    // Threads, signal handlers and waiting.
    SYS_futex, SYS_set_tid_address, SYS_set_robust_list, SYS_sched_yield, SYS_sched_getaffinity,
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_sigaltstack, SYS_restart_syscall,
    SYS_nanosleep, SYS_clock_nanosleep, SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl,
    SYS_epoll_pwait, SYS_eventfd2, SYS_setitimer,
    // The process itself.
    SYS_execve, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_getpid, SYS_getppid,
    SYS_gettid, SYS_getuid, SYS_geteuid, SYS_getgid, SYS_getegid, SYS_getrusage, SYS_times,
    SYS_uname, SYS_sysinfo, SYS_getrandom, SYS_clock_gettime, SYS_clock_getres, SYS_gettimeofday,
];

/// Older spellings of the same, which only x86-64 has.
#[cfg(target_arch = "x86_64")]
#[rustfmt::skip]
const OLDER: &[c_long] = &[
    SYS_arch_prctl, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_dup2, SYS_pipe, SYS_mkdir,
    SYS_rmdir, SYS_unlink, SYS_rename, SYS_renameat, SYS_poll, SYS_select, SYS_epoll_wait, SYS_time,
    SYS_getrlimit, SYS_alarm, SYS_pause,
];
/// `renameat`, which the C library calls there and the crate `libc` does not always name.
#[cfg(target_arch = "aarch64")]
const OLDER: &[c_long] = &[38];
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
const OLDER: &[c_long] = &[];

const NAMESPACES: c_int = CLONE_NEWNS
    | CLONE_NEWUSER
    | CLONE_NEWPID
    | CLONE_NEWNET
    | CLONE_NEWIPC
    | CLONE_NEWUTS
    | CLONE_NEWCGROUP;

/// Allows a call if `argument & mask` is one of the values.
fn masked(argument: u8, mask: c_int, values: &[c_int]) -> Result<Vec<SeccompRule>, BackendError> {
    let rule = |&value: &c_int| {
        let equals = SeccompCmpOp::MaskedEq((mask as u32).into());
        SeccompRule::new(vec![SeccompCondition::new(
            argument,
            SeccompCmpArgLen::Dword,
            equals,
            (value as u32).into(),
        )?])
    };
    values.iter().map(rule).collect()
}

/// Refuses to truncate a file that is opened only for reading, which early Landlock would allow.
fn opening(flags: u8) -> Result<Vec<SeccompRule>, BackendError> {
    Ok([
        masked(flags, O_TRUNC, &[0])?,
        masked(flags, O_WRONLY | O_RDWR, &[O_WRONLY, O_RDWR])?,
    ]
    .concat())
}

pub(super) fn filter(may_fork: bool, may_signal: bool) -> Result<BpfProgram, BackendError> {
    let mut rules: BTreeMap<i64, Vec<SeccompRule>> = BTreeMap::new();
    let mut allow = |call: c_long, conditions| rules.insert(call as _, conditions);
    let signals: &[c_long] = if may_signal {
        &[SYS_kill, SYS_tkill, SYS_tgkill]
    } else {
        &[]
    };
    for &call in [HARMLESS, OLDER, signals].concat().iter() {
        allow(call, Vec::new());
    }
    allow(SYS_openat, opening(2)?);
    // `clone3` hides its flags from a filter; when it is refused, libraries fall back on `clone`.
    let required = if may_fork { 0 } else { CLONE_THREAD };
    allow(
        SYS_clone,
        masked(0, NAMESPACES | CLONE_PARENT | required, &[required])?,
    );
    allow(SYS_prlimit64, masked(0, -1, &[0])?);
    // Not `F_SETOWN`, which would send signals.
    allow(
        SYS_fcntl,
        [masked(1, !7, &[0])?, masked(1, -1, &[F_DUPFD_CLOEXEC])?].concat(),
    );
    allow(
        SYS_ioctl,
        masked(
            1,
            -1,
            &[TCGETS, FIONREAD, FIONBIO, FIOCLEX, FIONCLEX].map(|request| request as c_int),
        )?,
    );
    if may_fork {
        // A connected pair reaches nothing else; Rust's standard library spawns with one.
        allow(
            SYS_socketpair,
            masked(1, 0xf, &[SOCK_STREAM, SOCK_SEQPACKET])?,
        );
        allow(SYS_recvfrom, Vec::new());
    }
    #[cfg(target_arch = "x86_64")]
    {
        allow(SYS_open, opening(1)?);
        for call in [SYS_fork, SYS_vfork].into_iter().filter(|_| may_fork) {
            allow(call, Vec::new());
        }
    }
    SeccompFilter::new(
        rules,
        SeccompAction::Errno(ENOSYS as u32),
        SeccompAction::Allow,
        std::env::consts::ARCH.try_into()?,
    )?
    .try_into()
}
