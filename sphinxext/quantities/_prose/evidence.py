"""How sure it is that a sighting is a value: the sum of the weights of all the evidence that holds."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from . import algebra, labels, look_alikes, support, voices
from .sightings import Shape, Sighting

#: From the first sum on, a fault is reported; from the second, its fix is safe.
REPORTED, SURE = 1, 3
#: Two weights that are not added: the first silences a sighting, and the second makes its fixes unsafe.
NEVER, DOUBT = -99, 0

PLAIN, PAIR, CLOSED, SPACED, WORD, NAME = Shape
ANY = PLAIN | PAIR | CLOSED | SPACED | WORD | NAME
APART = SPACED | WORD | NAME


class Evidence(NamedTuple):
    weight: int
    shapes: Shape
    holds: Callable[[Sighting], object]
    meaning: str


def _listed(name: str) -> Callable[[Sighting], bool]:
    return lambda seen: seen.symbol in getattr(seen.usage, name)


# fmt: off
EVIDENCE = [Evidence(*row) for row in (
    (NEVER, ANY,            look_alikes.is_word_abbreviation, "it starts an abbreviation"),
    (NEVER, ANY,            look_alikes.is_code,              "its digits are a code"),
    (NEVER, ANY,            look_alikes.is_in_identifier,     "it is part of an address or an identifier"),
    (NEVER, CLOSED | APART, labels.follows_section_mark,      "it follows a section mark"),
    (NEVER, CLOSED | PAIR,  labels.follows_naming_word,       "it is a name"),
    (NEVER, APART,          labels.follows_label,             "it is a label"),
    (NEVER, APART,          look_alikes.is_version,           "it is a version"),
    (NEVER, SPACED | WORD,  labels.is_numbered_heading,       "it is the number of a heading"),
    (NEVER, CLOSED | APART, look_alikes.is_time_or_date,      "it is a time of day or a date"),
    (NEVER, CLOSED,         look_alikes.is_part_number,       "it is a part number"),
    (NEVER, CLOSED,         look_alikes.is_engine,            "it counts valves"),
    (NEVER, CLOSED,         look_alikes.is_longitude,         "it is a place on a map"),
    (NEVER, CLOSED,         look_alikes.is_orbital,           "it is an orbital"),
    (NEVER, CLOSED,         look_alikes.is_plural,            "it is a plural"),
    (NEVER, ~APART,         look_alikes.is_level_index,       "it is the index of a sound level"),
    (NEVER, CLOSED,         algebra.has_odd_power,            "no unit has such a power"),
    (NEVER, ~APART,         algebra.is_product,               "it is a product of variables"),

    (+4, PLAIN | PAIR | NAME, lambda seen: True,                    "it can only be a unit"),
    (+3, SPACED, _listed("spaced_letters"),                         "it is a unit after a space"),
    (+3, WORD,   support.stands_as_unit,                            "no word would stand there"),
    (+1, CLOSED, _listed("likely_closed"),                          "the letter is mostly a unit"),
    (+3, CLOSED, lambda seen: seen.has_fraction,                    "it has a decimal fraction"),
    (+3, CLOSED, support.has_power_or_divisor,                      "it has a power or a divisor"),
    (+2, CLOSED, lambda seen: seen.number in seen.facts.usual,      "it is a usual value"),
    (+2, CLOSED, support.is_round,                                  "it is a round number"),
    (+1, CLOSED, support.is_range,                                  "it is a range"),
    (+3, CLOSED, support.is_size,                                   "it is a side of a size"),
    (+4, CLOSED, support.is_part_of_time,                           "it is a part of a time"),
    (+1, CLOSED, support.follows_lead,                              "an amount may stand there"),
    (+2, CLOSED, support.follows_approximator,                      "an amount must stand there"),
    (+2, CLOSED, support.follows_own_lead,                          "such an amount stands there"),
    (+2, CLOSED, support.measures_something,                        "what it measures follows"),
    (+3, CLOSED, support.is_like_its_column,                        "its column has that unit"),
    (+5, CLOSED, algebra.is_named_value,                            "it follows its quantity's symbol"),
    (+1, CLOSED | SPACED, lambda seen: seen.mentions(seen.facts.topics), "the text is about its quantity"),
    (+2, CLOSED, lambda seen: seen.is_near(seen.facts.topics),      "its quantity is named near it"),

    (-3, CLOSED, _listed("unlikely_closed"),                        "the letter is seldom a unit"),
    (-2, CLOSED, lambda seen: seen.number in seen.facts.codes,      "it is a usual code"),
    (-6, CLOSED, labels.follows_label,                              "it may be a label"),
    (-6, CLOSED | PAIR, labels.is_in_series,                        "it may be one of a series of labels"),
    (-2, CLOSED, labels.is_among_codes,                             "its sentence has codes like it"),
    (-1, CLOSED, look_alikes.follows_code,                          "it may end a code"),
    (-2, CLOSED, look_alikes.ends_name,                             "it may end a name"),
    (-2, CLOSED, look_alikes.is_emphasised_alone,                   "it may be the number of a compound"),
    (-3, CLOSED, look_alikes.may_be_plural,                         "it may be a plural"),
    (-6, CLOSED, look_alikes.is_hexadecimal,                        "it may be hexadecimal"),
    (-5, CLOSED, look_alikes.is_literal,                            "it may be a literal or a version"),
    (-4, ANY,    lambda seen: seen.mentions(seen.facts.against),    "in this subject it is something else"),
    (-7, CLOSED | PAIR, algebra.is_term,                            "it may be a term of a sum"),
    (-4, CLOSED, algebra.is_variable,                               "its letter may be a variable"),
    (-4, CLOSED, algebra.is_multiple,                               "it may be a multiple of a quantity"),
    (-2, CLOSED, algebra.is_in_mathematics,                         "its sentence is about mathematics"),

    (DOUBT, ANY,    lambda seen: seen.passage.doubt,                ""),
    (DOUBT, ANY,    voices.is_quoted,                               "it stands in quotation marks"),
    (DOUBT, ANY,    look_alikes.may_be_example,                     "it may be an example of a fault"),
    (DOUBT, ANY,    labels.may_be_section,                          "its number may be that of a section"),
    (DOUBT, ANY,    look_alikes.may_start_with_date,                "its first number may be a date"),
    (DOUBT, PAIR,   labels.is_among_names,                          "it may be a name"),
    (DOUBT, ~APART, look_alikes.is_setting,                         "it may be a program's setting"),
    (DOUBT, ~APART, support.may_be_style,                           "it may be a value in a style sheet"),
    (DOUBT, ~APART, support.may_mean_another,                       "here it may mean something else"),
    (DOUBT, CLOSED, support.may_be_minutes,                         "m may mean minutes"),
    (DOUBT, PLAIN | NAME, support.may_be_minutes_and_seconds,       "it may be minutes and seconds"),
    (DOUBT, CLOSED, support.may_be_millions,                        "m may mean millions"),
)]
# fmt: on
#: What a sure value adds to a closed-up letter that it adjoins, that has its unit, or that is in its sentence.
#: The last adds only to one that would be reported without it.
ADJOINING, SAME_UNIT, SAME_SENTENCE = 3, 2, 1


class Weight(NamedTuple):
    total: int
    objection: str = ""  #: the meaning of the heaviest evidence against it


@cache
def _rows(shape: Shape) -> tuple[list[Evidence], list[Evidence]]:
    own = [row for row in EVIDENCE if shape in row.shapes]
    return [row for row in own if row.weight != DOUBT], [row for row in own if row.weight == DOUBT]


def weigh(seen: Sighting) -> Weight:
    total, heaviest, objection = 0, 0, ""
    for row in _rows(seen.shape)[0]:
        if row.holds(seen):
            if row.weight == NEVER:
                return Weight(NEVER, row.meaning)
            total += row.weight
            if row.weight < heaviest:
                heaviest, objection = row.weight, row.meaning
    return Weight(total, objection)


def doubt(seen: Sighting, weight: Weight) -> str:
    """Why a fix of it would be unsafe; empty if it would be safe."""
    if weight.total < SURE:
        return weight.objection or f'little shows that "{seen.symbol}" is a unit here'
    return next((row.meaning or seen.passage.doubt for row in _rows(seen.shape)[1] if row.holds(seen)), "")
