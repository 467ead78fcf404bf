//! One text, as different editors would save it.

use unicode_normalization::UnicodeNormalization;

pub fn windows_1252(text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(text);
    assert!(!is_lossy);
    bytes.into()
}

/// Each with a name. Only the spaces after `,` and `>` are replaced by other blanks.
pub fn saved_variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let spaced =
        |blank: &str| text.replace(", ", &format!(",{blank}")).replace("> ", &format!(">{blank}"));
    let utf_16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("clean", text.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16, little end first", utf_16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16, big end first", utf_16(&marked, u16::to_be_bytes)),
        ("Windows-1252", windows_1252(text)),
        ("DOS", [windows_1252(&windows), vec![0x1a]].concat()),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", spaced("\t").into()),
        ("form feeds", text.replace(".\n", ".\x0c\n").into()),
        ("non-breaking spaces", spaced("\u{a0}").replace(".\n", ".\u{a0}\n").into()),
        ("non-breaking spaces in Windows-1252", windows_1252(&spaced("\u{a0}"))),
        ("no final newline", text.trim_end().into()),
        ("decomposed", text.nfd().collect::<String>().into()),
    ]
}
