"""The one note that says which of a table's names are our translations."""

from itertools import groupby

from .._catalogue.reference import Row, Table, table_phrases

#: The languages in which no source names the units of PN-88 table I.
_UNITS_TRANSLATED = ("cs", "en")


def translation_note(table: Table, rows: list[Row], own: str, languages: list[str]) -> str:
    """Languages that are translated in the same rows share a sentence."""
    words = table_phrases(own)

    def sentence(pattern: str, subjects: list[str]) -> str:
        text = pattern.format(f" {words['and']} ".join(words["adjectives"][each] for each in subjects))
        return text[0].upper() + text[1:]

    by_extent: dict[str, list[str]] = {}
    for language in languages:
        ours = [language in row.get("translated", "").split() for row in rows]
        if all(ours):
            by_extent.setdefault("", []).append(language)
        elif any(ours):
            mostly = 2 * sum(ours) > len(ours)
            listed = _listed(table, rows, [each != mostly for each in ours], language)
            extent = words["translated_except" if mostly else "translated_only"].format(listed)
            by_extent.setdefault(extent, []).append(language)
    sentences = [f"{sentence(words['translated'], subjects)}{extent}." for extent, subjects in by_extent.items()]
    if table.unit_names and (subjects := [each for each in languages if each in _UNITS_TRANSLATED]):
        sentences.append(sentence(words["translated_units"], subjects))
    return " ".join(sentences)


def _listed(table: Table, rows: list[Row], chosen: list[bool], language: str) -> str:
    """By number, with runs as ranges; by name in a table that prints no numbers."""
    if table.columns[0].key != "id":
        return ", ".join(row[f"name_{language}"] for row, is_chosen in zip(rows, chosen, strict=True) if is_chosen)
    parts = []
    for is_chosen, run in groupby(zip(rows, chosen, strict=True), key=lambda pair: pair[1]):
        ids = [row["id"] for row, _ in run] if is_chosen else []
        parts += [f"{ids[0]}–{ids[-1]}"] if len(ids) > 2 else ids
    return ", ".join(parts)
