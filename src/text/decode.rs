//! Bytes to text, however an editor or a spreadsheet saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::code_page;

/// Signs of answers and of dpgrade's own sheets, which show what code page a file is in.
const SIGNS: &str = "↖↑←→×∞ε≤≥−…“”‘’（）＝，";

/// Files that are often handed in by mistake, by how they start.
const NOT_TEXT: &[(&[u8], &str)] = &[
    (b"%PDF", "a PDF"),
    (b"PK\x03\x04", "a zip or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"{\\rtf", "rich text"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// The encoding of some text, and the length of its byte-order mark.
pub(crate) fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| {
        let start = &bytes[..bytes.len().min(400)];
        let zeros = |offset| {
            start
                .iter()
                .skip(offset)
                .step_by(2)
                .filter(|&&byte| byte == 0)
                .count()
        };
        let encoding = match (zeros(0), zeros(1)) {
            (even, odd) if 4 * odd > start.len() && even < odd / 4 => UTF_16LE,
            (even, odd) if 4 * even > start.len() && odd < even / 4 => UTF_16BE,
            _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
            _ => code_page::east_asian(bytes, |c| SIGNS.contains(c)).unwrap_or(WINDOWS_1252),
        };
        (encoding, 0)
    })
}

/// The text with `\n` for every line end, or else why it is not text.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    let refusal = |what: &str| format!("it is {what}, not plain text; save it as plain text");
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(refusal(what));
    }
    let (encoding, mark) = encoding_of(bytes);
    let mut text = if encoding == WINDOWS_1252 {
        // An old editor may have added lines of its own to a UTF-8 file.
        let line = |line| {
            std::str::from_utf8(line)
                .map_or_else(|_| encoding.decode_without_bom_handling(line).0, Into::into)
        };
        bytes
            .split_inclusive(|byte| b"\r\n".contains(byte))
            .map(line)
            .collect()
    } else {
        encoding
            .decode_without_bom_handling(&bytes[mark..])
            .0
            .into_owned()
    };
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    if text.bytes().filter(|&byte| byte < b'\t').count() * 100 > text.len() {
        return Err(refusal("binary data"));
    }
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    Ok(if text.starts_with('\u{feff}') {
        text.trim_start_matches('\u{feff}').to_owned()
    } else {
        text
    })
}

/// A checkout on Windows may have changed the files that are built in, and a shell cannot read those.
pub(crate) fn with_unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "café = \"A×B\"\nx = 1\n";
        let wide = |bytes: fn(u16) -> [u8; 2], text: &str| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let saved = [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            WINDOWS_1252.encode(text).0.into_owned(),
            wide(u16::to_le_bytes, &format!("\u{feff}{text}")),
            wide(u16::to_le_bytes, text),
            wide(u16::to_be_bytes, text),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes).as_deref(), Ok(text));
        }
    }

    #[test]
    fn east_asian_code_pages_are_told_apart_by_their_signs_or_their_words() {
        use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS};
        let arrows = "b = '''\n↑ ← ↑\n'''\n";
        let texts = [
            (GBK, "b = '↖'"),
            (BIG5, "b = '↖'"),
            (EUC_KR, "b = '↖'"),
            (GBK, arrows),
            (BIG5, arrows),
            (EUC_KR, arrows),
            (SHIFT_JIS, arrows),
            (GBK, "学号,姓名\n1,张伟\n2,王芳\n3,李娜\n"),
            (SHIFT_JIS, "学籍番号,氏名\n1,田中 さくら\n2,鈴木 太郎\n"),
            (EUC_KR, "학번,이름\n1,김민준\n2,이서연\n"),
            (WINDOWS_1252, "parens = 'A×B×C' # Núñez, São João"),
        ];
        for (encoding, text) in texts {
            assert_eq!(
                decode(&encoding.encode(text).0).as_deref(),
                Ok(text),
                "{encoding:?}"
            );
        }
    }

    #[test]
    fn other_files_are_named_for_what_they_are() {
        assert!(decode(b"%PDF-1.7").unwrap_err().contains("a PDF"));
        assert!(
            decode(&[1, 2, 3, 0, 0, 7, 65, 66])
                .unwrap_err()
                .contains("binary")
        );
    }
}
