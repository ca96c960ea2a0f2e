"""The body of ``qty-calc`` and the text of the role ``calc``, from their texts to their trees."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._configuration import read_options
from .._notation.cursor import NotationError
from .._notation.formulas.equations import read_legend
from .._notation.symbols.identity import with_legend
from .._notation.tree import Equation, Level, Node, Operation, Operator, Symbol
from .._render.layout import layout
from .._render.widths import LINE_WIDTH, width_of
from .._rules import Context, Finding, check
from .._rules.input import unreadable
from .._settings import FLAG, Choices, Settings, resolve, varied
from .budget import BudgetRow, budget
from .grammar import split_lines, without_question
from .names import name_key
from .options import Options
from .sheet import Sheet
from .steps import Step, Worker
from .trees import is_at

_NO_BUDGET = "option budget needs a real result that has an uncertainty"


class Calculation(NamedTuple):
    tree: Node | None  #: none if nothing is shown
    role: str  #: how it is set
    choices: Choices
    findings: list[Finding]
    budgets: tuple[list[BudgetRow], ...] = ()


class _TypedOptions(NamedTuple):
    choices: Choices
    has_budget: bool
    findings: list[Finding]


def _typed_options(layers: Iterable[Mapping[str, str] | None], outer: Choices) -> _TypedOptions:
    options = {name: value for layer in layers if layer for name, value in layer.items()}
    flag = options.pop("budget", "no")
    choices, findings = read_options(options) if options else ((), [])
    try:
        has_budget = FLAG.convert(flag)
    except ValueError:
        has_budget = False
        findings = [*findings, Finding("option", f'option budget cannot be "{flag}"; write no value')]
    is_allowed = any("option" in dict(each).get("allow", ()) for each in (outer, choices))
    return _TypedOptions(choices, has_budget, [] if is_allowed else findings)


def calculate(
    text: str, role: str, layers: Iterable[Mapping[str, str] | None], choices: Choices, units: UnitTable, sheet: Sheet
) -> Calculation:
    """``role`` is ``calc``, or ``calculation`` for the directive. The sheet takes the values that are given."""
    typed = _typed_options(layers, choices)
    if role == "calc":
        return _in_sentence(text, typed, choices, units, sheet)
    return _Directive(text, typed, choices, units, sheet).run()


def _in_sentence(text: str, typed: _TypedOptions, choices: Choices, units: UnitTable, sheet: Sheet) -> Calculation:
    options = Options(choices, (), typed.choices)
    worker = Worker(sheet, units, sheet.declarations)
    steps, findings = worker.line(text, options)
    findings += worker.close_correlations()
    if typed.has_budget:
        findings.append(Finding("option", "option budget is for qty-calc; leave it out"))
    show = dict(typed.choices).get("show") or ("formula", "result")
    asks = without_question(text) != text or "show" in dict(typed.choices)
    trees = [_relation(step, show if asks or step.name else ("result",)) for step in steps]
    tree = trees[0] if len(trees) == 1 else _chain(Level.LIST, ";", trees)
    is_plain = all(isinstance(each, Symbol) or name_key(each) for step in steps for each in step.formulas)
    is_value = not asks and all(step.result and not step.name for step in steps)
    is_formula = not (is_plain or is_value) or ("substitution" in show and any(step.substitution for step in steps))
    return Calculation(tree, "formula" if is_formula else "qty", options.choices, typed.findings + findings)


def _chain(level: Level, sign: str, operands: list[Node], signs: tuple[str, ...] = ()) -> Node:
    if len(operands) == 1:
        return operands[0]
    own = [*signs, *[sign] * len(operands)][: len(operands) - 1]
    return Operation(0, 0, level, tuple(operands), tuple(Operator(0, 0, each, level, f" {each} ") for each in own))


def _relation(step: Step, show: tuple[str, ...]) -> Node:
    """What has no result is its formula alone."""
    if not step.result:
        return step.formulas[0]
    formulas = [each for each in step.formulas if not step.name or name_key(each) != name_key(step.name)]
    shows_formula = "formula" in show and formulas
    sides = [step.name, *(formulas if shows_formula else ()), "substitution" in show and step.substitution]
    sides.append(step.result if "result" in show or step.is_given or sum(map(bool, sides)) < 2 else None)
    signs = step.signs if shows_formula or step.is_given else ("≈",) * ("≈" in step.signs)
    return _chain(Level.RELATION, "=", [side for side in sides if side], signs)


def _broken(relation: Node, settings: Settings) -> Node:
    """A side starts a new line if it does not fit on the one before."""
    if not is_at(relation, Level.RELATION) or not relation.operands[2:]:
        return relation
    first, *widths = (width_of(layout(side, settings)) + 3 for side in relation.operands)
    if first + sum(widths) <= LINE_WIDTH:
        return relation
    operators, used = list(relation.operators), first
    for at, width in enumerate(widths):
        if at and used + width > LINE_WIDTH:
            operators[at], used = operators[at]._replace(typed="\n"), first
        used += width
    return relation._replace(operators=tuple(operators))


class _Directive:
    def __init__(self, text: str, typed: _TypedOptions, choices: Choices, units: UnitTable, sheet: Sheet) -> None:
        self.text, self.typed, self.sheet = text, typed, sheet
        self.options = Options(choices, typed.choices)
        self.settings = resolve(self.options.choices, units, sheet.declarations)
        self.findings = list(typed.findings)
        self.budgets: list[list[BudgetRow]] = []

    def run(self) -> Calculation:
        lines, end = split_lines(self.text)
        equation = self._with_legend(end)
        worker = Worker(self.sheet, self.settings.units, with_legend(equation, self.settings).symbols)
        trees: list[Node] = []
        last: tuple[Step, Settings] | None = None
        for line in lines:
            own = _typed_options([line.options], self.options.choices)
            options = self.options._replace(own=own.choices)
            settings = worker.settings(options.choices)
            steps, found = worker.line(line.text, options, line.start)
            self.findings += (*(each.moved(line.start) for each in own.findings), *found)
            for step in steps:
                trees += [self._line(step, settings)] if settings.show else []
                last = (step, settings) if not step.is_given else last
                if own.has_budget:
                    self._add_budget(step, settings, line.start)
        self.findings += worker.close_correlations()
        if self.typed.has_budget and last:
            self._add_budget(*last, 0)
        self._check_use(bool(lines), bool(last), worker)
        tree = equation._replace(formulas=tuple(trees)) if trees else None
        return Calculation(tree, "equation", self.options.choices, self.findings, tuple(self.budgets))

    def _line(self, step: Step, settings: Settings) -> Node:
        stacking = varied(settings, fraction="stacked") if settings.fraction == "auto" else settings
        return _broken(_relation(step, settings.show), varied(stacking, spoken=False))

    def _report(self, rule: str, message: str, start: int = 0) -> None:
        if rule not in self.settings.allow:
            self.findings.append(Finding(rule, message, start, start))

    def _with_legend(self, start: int) -> Equation:
        equation = Equation(0, len(self.text), (), None)
        if start == len(self.text):
            return equation
        try:
            equation = equation._replace(legend=read_legend(self.text, start, self.settings))
        except NotationError as error:
            self.findings += [unreadable(self.text, error)] * (error.rule not in self.settings.allow)
            return equation
        self.findings += check(equation, Context(self.text, with_legend(equation, self.settings)))
        return equation

    def _add_budget(self, step: Step, settings: Settings, start: int) -> None:
        if not step.result:
            return
        is_real = step.shown and not step.shown.figures[1:]
        if not (is_real and step.known and self.sheet.correlations.combined(step.known.number.parts)):
            self._report("option", _NO_BUDGET, start)
        else:
            self.budgets.append(budget(step.name or step.formulas[-1], step.known, settings, self.sheet.correlations))

    def _check_use(self, has_lines: bool, has_steps: bool, worker: Worker) -> None:
        if not has_lines:
            self._report("syntax", "write a value or a step in qty-calc")
        elif self.typed.has_budget and not has_steps:
            self._report("option", _NO_BUDGET)
        elif (to := dict(self.typed.choices).get("to")) and not worker.has_converted and not self.findings:
            self._report(
                "dimension", f"no result can be converted to {to}; write the option on the line that it is for"
            )
