"""The options ``figures``, ``places`` and ``exponent``."""

from decimal import Decimal

from .._settings import Settings
from .digits import Figure, place, rounded


def chosen_exponent(figures: list[Figure], settings: Settings) -> int:
    """The power of ten that some numbers show together."""
    if settings.exponent == "input":
        return figures[0].exponent
    largest = max(abs(figure.value) for figure in figures)
    if settings.exponent == "none" or not largest:
        return 0
    return largest.adjusted() if settings.exponent == "scientific" else largest.adjusted() // 3 * 3


def round_figure(figure: Figure, settings: Settings) -> Figure:
    """A value and its uncertainty end at one place, and the uncertainty never vanishes."""
    value, uncertainty = figure.value, figure.uncertainty
    if settings.places is not None:
        last = figure.exponent - settings.places
    elif settings.figures and value:
        last = _last_figure(value, settings.figures)
        last = min(last, _last_figure(uncertainty, 1)) if uncertainty else last
    else:
        return figure
    if uncertainty is not None:
        uncertainty = rounded(uncertainty, last) or (
            Decimal((0, (1,), last)) if uncertainty else rounded(uncertainty, last)
        )
    return figure._replace(value=rounded(value, last), uncertainty=uncertainty)


def _last_figure(value: Decimal, figures: int) -> int:
    """9,996 to three figures is 10,0."""
    last = value.adjusted() - figures + 1
    return last + (rounded(value, last).adjusted() > value.adjusted())


def settle(figures: list[Figure], settings: Settings) -> list[Figure]:
    """Numbers that share an exponent, with it chosen and rounded. Rounding up can call for the next exponent."""
    for _ in range(2):
        exponent = chosen_exponent(figures, settings)
        figures = [round_figure(figure._replace(exponent=exponent), settings) for figure in figures]
        if chosen_exponent(figures, settings) == exponent:
            break
    return figures


def settle_deviations(figures: list[Figure], settings: Settings) -> list[Figure]:
    """A value and its limit deviations, each of which is rounded as an uncertainty would be."""
    value, *deviations = figures
    sizes = [abs(each.value) for each in deviations if each.value]
    settled = settle([value._replace(uncertainty=min(sizes, default=None))], settings)[0]
    if settings.figures or settings.places is not None:
        last = place(settled.value)
        least = Decimal((0, (1,), last))
        deviations = [
            each._replace(
                value=rounded(each.value, last) or (least.copy_sign(each.value) if each.value else each.value)
            )
            for each in deviations
        ]
    return [each._replace(exponent=settled.exponent) for each in (settled._replace(uncertainty=None), *deviations)]


def aligned(figure: Figure) -> Figure:
    """For the compact form, in which both end at one place."""
    if figure.uncertainty is None:
        return figure
    last = min(place(figure.value), place(figure.uncertainty), figure.exponent)
    return figure._replace(value=rounded(figure.value, last), uncertainty=rounded(figure.uncertainty, last))
