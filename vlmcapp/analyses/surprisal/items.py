"""Present scored sequences as a study's items: their table, and what is said of their ratings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from vlmcapp.analyses.surprisal.numeric import numbers_of
from vlmcapp.analyses.surprisal.ratings import Ratings
from vlmcapp.analyses.surprisal.scatter import scatter
from vlmcapp.analyses.surprisal.surprisals import Surprisals
from vlmcapp.analyses.surprisal.word_ends import end_mark
from vlmcapp.base.words import counted, rough_percent
from vlmcapp.corpus.history import WHOLE_TEXT
from vlmcapp.corpus.steps import Only
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.table import COUNT, Column, Row, Style, Table, decimals

_MOST_ITEMS = 100  # In the terminal and the report.
_AS_GIVEN = Style("{:g}".format, "%.6g")
_COLUMNS = {
    column.key: column
    for column in (
        Column("log2_probability", decimals(2), "log₂ probability"),
        Column("length", COUNT, "symbols scored"),
        Column("bits_per_symbol", decimals(2), "bits a symbol"),
        Column("most_like", heading="most like"),
    )
}
_METHODS = (
    " An item's log probability is minus the sum of its symbols' surprisals{end}. It was "
    "correlated with the item's {field}, to which nothing was fitted. The 95% intervals use "
    "Fisher's transformation, with a variance of 1/(n − 3) for Pearson's r and (1 + ρ²/2)/(n − 3) "
    "for Spearman's ρ, and take the items as independent."
)


def whole_texts(text: Surprisals) -> Sequence[str] | None:
    """Return the items as they were before a tier was taken from them, if one was."""
    has_tier = any(isinstance(step, Only) for step in text.corpus.steps)
    wholes = text.corpus.coded.fields.get(WHOLE_TEXT)
    return wholes.tolist() if has_tier and wholes is not None else None


def item_table(text: Surprisals) -> Table:
    """Tabulate the items in the file's order, with its own columns."""
    from vlmcapp.corpus.frames import with_fields  # It loads pandas, which is slow.

    corpus, wholes = text.corpus, whole_texts(text)
    scored = list(map(text.item, range(len(corpus))))
    own: dict[str, Any] = {"item": wholes, "tier": scored} if wholes else {"item": scored}
    own |= {"log2_probability": (-text.bits).tolist(), "length": corpus.lengths.tolist()}
    own["bits_per_symbol"] = (text.bits / corpus.lengths).tolist()
    if text.bits_by_group is not None:
        own["most_like"] = [text.groups[i] for i in text.bits_by_group.argmin(axis=1)]
    fields: dict[str, Any] = {
        k: v for k, v in corpus.coded.fields.items() if not (wholes and k == WHOLE_TEXT)
    }
    if text.ratings:
        fields[text.ratings.field] = numbers_of(corpus, text.ratings.field).tolist()
    table = with_fields({"name": corpus.names, **own}, fields)
    columns = [_COLUMNS.get(key, Column(key)) for key in own]
    for field, key in zip(fields, list(table)[1 + len(own) :], strict=True):
        is_rating = text.ratings and field == text.ratings.field
        columns.append(Column(key, _AS_GIVEN) if is_rating else Column(key))

    def rows() -> Iterator[Row]:
        return (dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True))

    return Table("items", "A row an item", columns, rows, most=_MOST_ITEMS)


def chances_in_words(chances: Mapping[str, float]) -> str:
    return ", ".join(f"{symbol} {rough_percent(chance)}" for symbol, chance in chances.items())


def next_table(text: Surprisals, likeliest: Sequence[Mapping[str, float]]) -> Table:
    rows = [
        {"after": text.item(i), "likeliest next": chances_in_words(each)}
        for i, each in enumerate(likeliest)
    ]
    columns = [Column("after"), Column("likeliest next")]
    return Table("next", "The likeliest next symbols", columns, lambda: rows, most=_MOST_ITEMS)


def about_ratings(text: Surprisals, scores: Finding) -> Finding:
    """Describe how the ratings agree with the scores. ``scores`` is what would be said without
    ratings."""
    ratings, wholes = text.ratings, whole_texts(text)
    assert ratings
    names = [wholes[i] if wholes else text.item(i) for i in ratings.items.tolist()]
    title = f"Each item's {ratings.field} against its log probability"
    end = ", its end included" if end_mark(text.corpus) else ""
    return replace(
        scores,
        title=f"Probability and {ratings.field}",
        headline=_headline(ratings),
        details=[_in_numbers(ratings), _how_scored(text)],
        parts=[Figure("ratings", title, lambda: scatter(ratings, names)), item_table(text)],
        methods=scores.methods + _METHODS.format(end=end, field=ratings.field),
        downloads=scores.downloads[:1],
    )


def _headline(ratings: Ratings) -> str:
    (r, interval), field = ratings.pearson, ratings.field
    items = counted(len(ratings.items), "item")
    if r is None:
        return f"No correlation of {field} with probability can be had from {items}."
    if interval is None or interval[0] <= 0 <= interval[1]:
        return f"These {items} show no clear link between probability and {field}: r = {r:z.2f}."
    way = "higher" if r > 0 else "lower"
    return f"Of these {items}, the likelier tend to have a {way} {field}: r = {r:z.2f}."


def _in_numbers(ratings: Ratings) -> str:
    (r, of_r), (rho, of_rho) = ratings.pearson, ratings.spearman
    if r is None:
        return ""
    if not (of_r and of_rho):
        return f"That is Pearson's r; by rank, Spearman's ρ is {rho:z.2f}."
    return (
        "Pearson's r is 0 for no link and ±1 for a perfect one; its 95% interval here is "
        f"{of_r[0]:z.2f} to {of_r[1]:z.2f}. By rank, Spearman's ρ is {rho:z.2f} "
        f"({of_rho[0]:z.2f} to {of_rho[1]:z.2f})."
    )


def _how_scored(text: Surprisals) -> str:
    depth, weight = text.training.depth, text.training.weight
    ends = "with" if end_mark(text.corpus) else "without"
    if text.training.log_weights:
        weight = f"the logarithm of {weight}"
    weights = f"the corpus weighted by {weight}" if weight else "no weights"
    scored = "The items' tiers" if whole_texts(text) else "Items"
    return f"{scored} were scored {ends} their ends, at depth {depth}, using {weights}."
