//! SWI-Prolog's flags that change how text is read.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BackQuotes {
    #[default]
    Codes,
    Chars,
    String,
}

/// The default is SWI-Prolog's. Double-quoted text stays text in a tree, so its flag is not here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReaderFlags {
    /// A backslash in quotes is a character like any other.
    pub lacks_escapes: bool,
    /// Only `_` begins a variable, and `Name` is an atom.
    pub has_variable_prefix: bool,
    /// `Name(a)` is `'Name'(a)`.
    pub has_capital_functors: bool,
    /// `1/2` is a number.
    pub has_natural_rationals: bool,
    pub back_quotes: BackQuotes,
}

/// What becomes of `set_prolog_flag/2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlagSetting {
    Followed(ReaderFlags),
    /// Text would be read in a way that we do not have.
    Unsupported,
    /// It is no flag of the reader's, or no value of it.
    Irrelevant,
}

impl ReaderFlags {
    pub fn with(mut self, flag: &str, value: &str) -> FlagSetting {
        let is_on = matches!(value, "true" | "on");
        let is_switch = is_on || matches!(value, "false" | "off");
        match (flag, value) {
            ("character_escapes", _) if is_switch => self.lacks_escapes = !is_on,
            ("var_prefix", _) if is_switch => self.has_variable_prefix = is_on,
            ("allow_variable_name_as_functor", _) if is_switch => self.has_capital_functors = is_on,
            ("rational_syntax", "natural") => self.has_natural_rationals = true,
            ("rational_syntax", "compatibility") => self.has_natural_rationals = false,
            ("back_quotes", "codes") => self.back_quotes = BackQuotes::Codes,
            ("back_quotes", "chars") => self.back_quotes = BackQuotes::Chars,
            ("back_quotes", "string") => self.back_quotes = BackQuotes::String,
            ("back_quotes", "symbol_char") => return FlagSetting::Unsupported,
            ("char_conversion", _) if is_on => return FlagSetting::Unsupported,
            _ => return FlagSetting::Irrelevant,
        }
        FlagSetting::Followed(self)
    }
}
