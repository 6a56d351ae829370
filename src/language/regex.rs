//! Regular expressions, as trees that keep the shape in which they were written.

use super::{Alphabet, Limit, MAX_NODES};

/// `Union` and `Concat` have two operands or more.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Regex {
    Empty,
    Epsilon,
    Symbol(char),
    Union(Vec<Regex>),
    Concat(Vec<Regex>),
    Star(Box<Regex>),
    /// One or more.
    Plus(Box<Regex>),
    /// Zero or one.
    Optional(Box<Regex>),
    Power(Box<Regex>, u32),
}

impl Regex {
    /// The union of any number of terms, with nothing simplified.
    pub(crate) fn union(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(terms, Self::Empty, Self::Union)
    }

    /// The concatenation of any number of factors, with nothing simplified.
    pub(crate) fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(factors, Self::Epsilon, Self::Concat)
    }

    fn joined(
        parts: impl IntoIterator<Item = Self>,
        unit: Self,
        join: fn(Vec<Self>) -> Self,
    ) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().collect();
        if parts.len() > 1 { join(parts) } else { parts.pop().unwrap_or(unit) }
    }

    pub(crate) fn star(self) -> Self {
        Self::Star(Box::new(self))
    }

    pub(crate) fn word(symbols: &[char]) -> Self {
        Self::concat(symbols.iter().copied().map(Self::Symbol))
    }

    pub(crate) fn children(&self) -> &[Self] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(parts) | Self::Concat(parts) => parts,
            Self::Star(inner)
            | Self::Plus(inner)
            | Self::Optional(inner)
            | Self::Power(inner, _) => std::slice::from_ref(inner),
        }
    }

    /// This node and all below it, parents first and left to right.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            stack.extend(node.children().iter().rev());
            Some(node)
        })
    }

    /// The symbols that occur.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let symbol =
            |node: &Self| if let Self::Symbol(symbol) = node { Some(*symbol) } else { None };
        self.nodes().filter_map(symbol).collect()
    }

    /// Whether the language holds ε.
    pub(crate) fn is_nullable(&self) -> bool {
        match self {
            Self::Empty | Self::Symbol(_) => false,
            Self::Epsilon | Self::Star(_) | Self::Optional(_) | Self::Power(_, 0) => true,
            Self::Union(terms) => terms.iter().any(Self::is_nullable),
            Self::Concat(factors) => factors.iter().all(Self::is_nullable),
            Self::Plus(inner) | Self::Power(inner, _) => inner.is_nullable(),
        }
    }

    /// The number of nodes once powers are expanded; it saturates.
    pub(crate) fn size(&self) -> usize {
        let below = self.children().iter().map(Self::size).fold(0, usize::saturating_add);
        let copies = if let Self::Power(_, count) = self { *count as usize } else { 1 };
        below.saturating_mul(copies).saturating_add(1)
    }

    pub(crate) fn check_size(&self) -> Result<(), Limit> {
        if self.size() > MAX_NODES { Err(Limit::Nodes) } else { Ok(()) }
    }
}
