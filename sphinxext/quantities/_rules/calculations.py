"""Rules for what a document computes. The calculation itself reports these."""

from .registry import Rule

Rule(
    "unknown-value",
    sources="",
    reason="A formula that is computed has a symbol with no value at that place of the document, so it is set with no "
    "result. Whatever depends on it has none either, and is not reported.",
    wrong='.. qty-calc::\n\n   U = "12 V"\n   I = U/R',
    right='.. qty-calc::\n\n   U = "12 V"\n   R = "4 ohm"\n   I = U/R',
    role="",
)
Rule(
    "no-result",
    sources="JCGM 100 § 5",
    reason="A formula that is computed has no single value, so it is set with no result: it takes the root of a "
    "negative number, has a range for a value or correlations that cannot hold, or depends on the zero of the Celsius "
    "scale.",
    wrong='.. qty-calc::\n\n   a = sqrt("-4 m2")',
    right='.. qty-calc::\n\n   a = sqrt("4 m2")',
    role="",
)
