//! Any text as the name of a file.

use super::fingerprint::fingerprint;

/// A name as a file's name: what could not stand there is written as `%2F`.
pub(crate) fn safe_name(name: &str) -> String {
    const MAX_BYTES: usize = 200;
    let mut safe = String::new();
    for (index, c) in name.char_indices() {
        if c.is_ascii_control() || r#"/\:*?"<>|%"#.contains(c) || (index == 0 && c == '.') {
            safe += &format!("%{:02X}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    if safe.len() > MAX_BYTES {
        safe = format!(
            "{}-{}",
            &safe[..safe.floor_char_boundary(MAX_BYTES - 20)],
            fingerprint(name.as_bytes())
        );
    }
    if cfg!(windows) {
        off_the_devices(&safe)
    } else {
        safe
    }
}

/// Windows keeps these names for devices, whatever follows their first dot.
fn is_device(name: &str) -> bool {
    let stem = name
        .split('.')
        .next()
        .unwrap_or(name)
        .trim_end()
        .to_lowercase();
    let is_port = |prefix| {
        stem.strip_prefix(prefix)
            .is_some_and(|number| number.chars().count() == 1 && "0123456789¹²³".contains(number))
    };
    ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&stem.as_str())
        || is_port("com")
        || is_port("lpt")
}

/// `con` is written `%63on`.
pub(crate) fn off_the_devices(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((first, rest)) if is_device(name) => format!("%{:02X}{rest}", first.as_bytes()[0]),
        _ => name.to_owned(),
    }
}

/// Undoes [`off_the_devices`].
pub(crate) fn device_restored(name: &str) -> String {
    let restored = || {
        let (code, rest) = name.strip_prefix('%')?.split_at_checked(2)?;
        Some(format!(
            "{}{rest}",
            char::from(u8::from_str_radix(code, 16).ok()?)
        ))
    };
    restored()
        .filter(|name| is_device(name))
        .unwrap_or_else(|| name.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_name_of_a_device_is_changed_and_it_can_be_read_back() {
        let names = [
            "con", "NUL", "aux.x", "com1", "conor", "com10", "%41bc", "é",
        ];
        let written = names.map(off_the_devices);
        assert_eq!(
            written,
            [
                "%63on", "%4EUL", "%61ux.x", "%63om1", "conor", "com10", "%41bc", "é"
            ]
        );
        assert_eq!(written.map(|name| device_restored(&name)), names);
    }

    #[test]
    fn a_name_cannot_leave_its_folder() {
        assert_eq!(safe_name("../a/b"), "%2E.%2Fa%2Fb");
        assert_eq!(safe_name("zoë@school"), "zoë@school");
        assert!(safe_name(&"é".repeat(400)).len() <= 200);
    }
}
