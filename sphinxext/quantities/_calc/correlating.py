"""A line such as r(U, I) = −0,36."""

from .._notation.tree import Call, Level, Node
from .._settings import Settings
from .failures import Failure
from .names import arguments_of, name_key
from .sheet import Sheet
from .trees import is_at
from .values import Input
from .working import new_evaluation


def is_correlation(statement: Node) -> bool:
    name = statement.operands[0] if is_at(statement, Level.RELATION) else None
    if not isinstance(name, Call):
        return False
    arguments = arguments_of(name)
    return name_key(name.function) == "r" and len(arguments) == 2 and all(map(name_key, arguments))


def correlate(name: Call, coefficient: Node, sheet: Sheet, settings: Settings) -> list[Input]:
    """Returns one of the two inputs. A line that fails leaves no result of both with a number."""
    evaluation = new_evaluation(sheet, settings)
    parts = [evaluation.of(each).parts for each in arguments_of(name)]
    inputs = {source for own in parts for source in own}
    try:
        for node, own in zip(arguments_of(name), parts, strict=True):
            if len(own) != 1:
                reason = "comes from several uncertain inputs; correlate those" if own else "has no uncertainty"
                raise Failure(reason, node=node)
        if len(inputs) < 2:
            raise Failure("correlates an input with itself", node=name)
        number = evaluation.pure(coefficient).number
        if number.imag or abs(number) > 1:
            raise Failure("is no coefficient of correlation; write a number from -1 to 1")
    except Failure:
        sheet.correlations.spoil(inputs)
        raise
    (first, a), (second, b) = (next(iter(own.items())) for own in parts)
    sheet.correlations.set(first, second, float(number.real) * (1 if (a.real > 0) == (b.real > 0) else -1))
    return [first]
