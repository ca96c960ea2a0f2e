"""The options ``figures``, ``places``, ``uncertainty_figures`` and ``exponent``."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

from .._settings import Settings, varied
from .digits import EXACT, Figure, place, rounded

#: A converted bound that does not end is rounded to the side on which it still holds.
OUTWARDS = {"<": ROUND_CEILING, ">": ROUND_FLOOR}


def unrounded(settings: Settings) -> Settings:
    return varied(settings, figures=None, places=None, uncertainty_figures=None)


def _chosen_exponent(figures: list[Figure], settings: Settings) -> int:
    """The power of ten that some numbers show together."""
    if settings.exponent == "input":
        first = figures[0]  # a converted number has one digit before its power of ten
        return first.value.adjusted() if first.exponent and first.value and first.last is not None else first.exponent
    largest = max(figure.value.copy_abs() for figure in figures)
    if settings.exponent == "none" or not largest:
        return 0
    return largest.adjusted() if settings.exponent == "scientific" else largest.adjusted() // 3 * 3


def _last_figure(value: Decimal, figures: int) -> int:
    """9,996 to three figures is 10,0."""
    last = value.adjusted() - figures + 1
    return last + (rounded(value, last).adjusted() > value.adjusted())


def _spreads(figure: Figure) -> list[Decimal]:
    return [each.copy_abs() for each in (figure.uncertainties or [figure.value] * figure.is_spread) if each]


def _asked_place(figure: Figure, settings: Settings) -> int | None:
    spreads = _spreads(figure)
    if settings.uncertainty_figures and spreads:
        return _last_figure(max(spreads), settings.uncertainty_figures)
    if settings.uncertainty_figures and figure.leeway:
        return max(_last_figure(figure.leeway, settings.uncertainty_figures), figure.own_place)
    if settings.places is not None:
        return figure.exponent - settings.places
    if settings.figures and figure.value:
        return min([_last_figure(figure.value, settings.figures), *(_last_figure(each, 1) for each in spreads)])
    return None


def _last_place(figure: Figure, settings: Settings) -> int | None:
    """The place that is asked for, or a finer one where that would say something else."""
    last = _asked_place(figure, settings)
    if last is None:
        return figure.last
    if not figure.pads:
        last = max(last, figure.own_place)
    if figure.limit and figure.value and not figure.uncertainties:
        return min(last, place(rounded(figure.value, figure.own_place, _direction(figure)).normalize(EXACT)))
    if figure.never_nought and figure.value and not rounded(figure.value, last):
        last = _last_figure(figure.value, 1)
    if figure.leeway:
        last = min(last, max(min(figure.leeway.adjusted(), figure.value.adjusted()), figure.own_place))
    return min([last, *(_last_figure(each, 1) for each in _spreads(figure) if each.adjusted() < last)])


def _direction(figure: Figure) -> str:
    return ROUND_HALF_UP if figure.uncertainties else OUTWARDS.get(figure.limit, ROUND_HALF_UP)


def _ending_at(figure: Figure, last: int) -> Figure:
    uncertainties = tuple(rounded(each, last) for each in figure.uncertainties)
    return figure._replace(value=rounded(figure.value, last, _direction(figure)), uncertainties=uncertainties)


def round_figure(figure: Figure, settings: Settings) -> Figure:
    """A value and its uncertainties end at one place, and none of these vanishes."""
    last = _last_place(figure, settings)
    return figure if last is None else _ending_at(figure, last)


def settle(figures: list[Figure], settings: Settings) -> list[Figure]:
    """Numbers that share an exponent, with it chosen and rounded. Rounding up can call for the next exponent."""
    settled = figures
    for _ in range(2):
        exponent = _chosen_exponent(settled, settings)
        settled = [round_figure(figure._replace(exponent=exponent), settings) for figure in figures]
        if _chosen_exponent(settled, settings) == exponent:
            break
    return settled


def settle_deviations(figures: list[Figure], settings: Settings, straddle: bool) -> list[Figure]:
    """Limits keep their digits. Only ``uncertainty_figures`` takes two that straddle the value for an uncertainty."""
    nominal, *deviations = figures
    if settings.uncertainty_figures and straddle:
        settled = settle([nominal._replace(uncertainties=tuple(each.value for each in deviations))], settings)[0]
        places = [place(settled.value)]
    else:
        plain = varied(settings, uncertainty_figures=None)
        settled = settle([nominal], plain)[0]
        is_changed = nominal.last is not None or plain.rounds_values
        places = [place(settled.value), *(each.own_place for each in deviations if each.value)] if is_changed else []
    ended = [_ending_at(each, min(places)) if places else each for each in figures]
    ended[1:] = [each if each.value or not places else each._replace(value=Decimal(0)) for each in ended[1:]]
    return [each._replace(exponent=settled.exponent) for each in ended]


def aligned(figure: Figure) -> Figure:
    """For the compact form, in which both end at one place."""
    return _ending_at(figure, min(place(figure.value), *map(place, figure.uncertainties), figure.exponent))
