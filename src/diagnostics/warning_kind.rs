//! The kinds of warning. Their names are a promise, since flags, directives and scripts use them.

/// Declares each kind with its name. Its documentation is also its line in `--help`.
macro_rules! warning_kinds {
    ($(#[doc = $meaning:literal] $kind:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum WarningKind {
            $(#[doc = $meaning] $kind,)*
        }

        impl WarningKind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }

#[cfg(feature = "cli")]
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$kind => $meaning.trim(),)*
                }
            }
        }
    };
}

#[cfg(feature = "cli")]
impl WarningKind {
    /// It says how a signature could be neater, and stays true however often the grammar is used.
    pub fn is_advice_on_signature(self) -> bool {
        self <= Self::SharedFeature
    }

    pub fn is_in_first_release(self) -> bool {
        self < Self::Singleton
    }
}

// The advice on the signature comes first, and new kinds go last.
warning_kinds! {
    /// A type has just one subtype
    UnaryBranch = "unary_branch",
    /// Unifying two types narrows a feature's value
    Homomorphism = "homomorphism",
    /// A subtype's restriction is not below its supertype's
    UpwardClosure = "upward_closure",
    /// An `a_` restriction allows only one value
    GroundRestriction = "ground_restriction",
    /// A variable is repeated in an `a_` restriction
    SharedRestriction = "shared_restriction",
    /// A subtype or subsort is listed twice
    ListedTwice = "listed_twice",
    /// A sort is nobody's subsort
    OrphanSort = "orphan_sort",
    /// A feature is introduced at unrelated sorts
    SharedFeature = "shared_feature",
    /// A declaration has no effect
    IgnoredDeclaration = "ignored_declaration",
    /// Nothing satisfies a type, an entry or a clause
    Unsatisfiable = "unsatisfiable",
    /// Type constraints cannot terminate
    EndlessConstraint = "endless_constraint",
    /// A type constraint can reach `=@`
    IdentityInConstraint = "identity_in_constraint",
    /// A macro's parameter is not a new variable
    MacroParameter = "macro_parameter",
    /// A macro that nothing uses has a fault
    FaultyMacro = "faulty_macro",
    /// A relation is called and not defined
    UndefinedRelation = "undefined_relation",
    /// A cut stands in the goal of a rule
    CutInRule = "cut_in_rule",
    /// Generation is asked for, and the grammar cannot generate
    NoGenerator = "no_generator",
    /// A predicate takes the place of one of ALE's commands
    RedefinedCommand = "redefined_command",
    /// A flag of ALE 4 is not supported
    UnsupportedFlag = "unsupported_flag",
    /// An encoding's name is unknown
    UnknownEncoding = "unknown_encoding",
    /// A term looks like a finite-domain term, and is plain data
    DomainTerm = "domain_term",
    /// A clause looks like a declaration, and is none
    NoDeclaration = "no_declaration",
    /// The clauses of other files become part of a module
    MergedModule = "merged_module",
    /// `--keep-going` left a clause out
    LeftOut = "left_out",
    /// A word of a sentence is not in the lexicon
    UnknownWord = "unknown_word",
    /// A variable occurs only once
    Singleton = "singleton",
    /// A variable is spelt like a type, or like `cat`, with a capital
    Capital = "capital",
    /// A declaration makes a new type whose name is close to another's
    MisspeltType = "misspelt_type",
    /// `-->` stands where `--->` seems to be meant
    ShortArrow = "short_arrow",
    /// `|` stands where a path seems to be meant
    BarInPath = "bar_in_path",
    /// A morph's `when` has several goals and no brackets
    UnbracketedWhen = "unbracketed_when",
    /// A piece of a grammar clause stands by itself
    StrayClause = "stray_clause",
    /// Threading facts fit no rule
    IdleThreading = "idle_threading",
    /// A template's argument has a constraint that `every` does not repeat
    ConstraintInArgument = "constraint_in_argument",
    /// A program calls as a predicate what it declares
    CalledDeclaration = "called_declaration",
    /// A condition of `:- if` cannot be decided during translation
    UndecidedCondition = "undecided_condition",
    /// A confined grammar asks for a higher limit than it may have
    RaisedLimit = "raised_limit",
}
