"""One line of a calculation, or the text of the role: what it makes known, and the sides that are printed."""

from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._declarations import Declarations
from .._notation.cursor import NotationError
from .._notation.tree import Call, Level, Node, Operation, Operator, Text, formulas_of
from .._physics.shapes import signs_of, unquoted
from .._render.layout import as_typed
from .._render.text import to_text
from .._rules import Context, Finding
from .._rules.input import unreadable
from .._settings import Choices, Settings, combine, resolve
from .._values.processing import process
from .correlating import correlate, is_correlation
from .failures import Failure
from .grammar import left_names, parse_line, without_question
from .names import name_key
from .options import Options, targets_of, with_those_of
from .printing import Printed, printed, with_coverage
from .reporting import failed, notation_findings
from .results import Target
from .sheet import Known, Series, Sheet
from .stated_uncertainties import give, measurand, size_for, state_uncertainty
from .substitution import as_printed, substituted, values_for
from .trees import is_at
from .typed_values import is_value, readings_in
from .values import Input
from .working import given, named, new_evaluation, worked

_EQUALS = (Operator(0, 0, "=", Level.RELATION, " = "),)
#: Two sides of one step agree to the four figures that are printed.
_AGREEMENT = 5e-4
_NO_LIMITS = "is a standard uncertainty, and takes no distribution; divide limits by sqrt(3) or sqrt(6)"
_CONTRADICTION = "these correlations contradict each other; check their signs, and give all"


class Step(NamedTuple):
    name: Node | None = None
    formulas: tuple[Node, ...] = ()  #: as they are printed
    substitution: Node | None = None
    result: Node | None = None  #: none if it has failed
    known: Known | None = None
    shown: Printed | None = None
    is_given: bool = False
    signs: tuple[str, ...] = ()  #: the relations that were typed


class Worker:
    """Works the lines of one directive, or of one role, into a sheet."""

    def __init__(self, sheet: Sheet, units: UnitTable, symbols: Declarations) -> None:
        self.sheet, self.units, self.symbols = sheet, units, symbols
        self._correlated: list[Input] = []  #: by the statements just before
        self._contradiction: list[Finding] = []  #: what to report if those cannot hold together
        self.has_converted = False  #: the option to of the directive has suited a result

    def settings(self, choices: Choices) -> Settings:
        return resolve(choices, self.units, self.symbols)

    def line(self, text: str, options: Options, start: int = 0) -> tuple[list[Step], list[Finding]]:
        """``start`` is its place in the text of the directive."""
        settings = self.settings(options.choices)
        text = without_question(text)
        names = list(left_names(text, settings))
        for name in names:
            self.sheet.note(name)
        try:
            tree = parse_line(text, settings, self.sheet.words)
        except NotationError as error:
            for name in names:
                self.sheet.fail(name_key(name) or "")
            finding = unreadable(text, error) if error.rule != "unknown-reference" else Finding(error.rule, str(error))
            unread = Step(formulas=(Text(0, len(text), to_text(as_typed(text))),))
            return [unread], [finding.moved(start)] * (error.rule not in settings.allow)
        steps, findings = [], []
        for statement in formulas_of(tree, with_unit_lists=True):
            if is_correlation(statement):
                finding = Finding("no-result", _CONTRADICTION, start, start)
                self._contradiction = [finding] * (finding.rule not in settings.allow)
            else:
                findings += self.close_correlations()
            step, found = self._statement(statement, Context(text, settings), options)
            steps.append(step)
            findings += (each.moved(start) for each in found)
        return steps, findings

    def close_correlations(self) -> list[Finding]:
        """They are checked only after the last of them, since some that are possible together are not so alone."""
        verdicts = [self.sheet.correlations.are_possible(each) for each in self._correlated]
        self._correlated.clear()
        return [] if all(verdicts) else self._contradiction

    def _statement(self, tree: Node, context: Context, options: Options) -> tuple[Step, list[Finding]]:
        settings = context.settings
        sides = tree.operands if is_at(tree, Level.RELATION) else (tree,)
        name, formulas = (sides[0], sides[1:]) if sides[1:] else (None, sides)
        signs = tuple(signs_of(tree)) if name and isinstance(tree, Operation) else ()
        unworked = Step(formulas=(as_printed(tree, settings),))
        found = notation_findings(tree, context, self.sheet)
        key = name and name_key(name)
        try:
            if name and isinstance(tree, Operation):
                _refuse_other_relation(tree)
            if isinstance(name, Call) and is_correlation(tree):
                self._correlated += correlate(name, formulas[-1], self.sheet, settings)
                return Step(name, result=as_printed(formulas[-1], settings), is_given=True), found
            if name and is_value(formulas[0]) and not dict(options.own).get("coverage"):
                step, more = self._given(name, formulas[0], context, options)
            else:
                step, more = self._step(name, formulas, context, options), []
                if step.known and set(signs) == {"="}:
                    self._compare(formulas[:-1], name, step.known, settings)
            if (inner := measurand(name, formulas[-1])) and step.known:
                if dict(options.own).get("distribution", "normal") != "normal":
                    raise Failure(_NO_LIMITS, "option")
                step = step._replace(known=state_uncertainty(inner, step.known, self.sheet, settings))
        except Failure as failure:
            if key:
                self.sheet.fail(key)
            return unworked, failed(failure, formulas[-1], found, context, self.sheet)
        if name and key and step.known:
            give(name, step.known, self.sheet, settings)
        return step._replace(signs=signs), found + more

    def _given(self, name: Node, typed: Node, context: Context, options: Options) -> tuple[Step, list[Finding]]:
        settings, key = context.settings, name_key(name) or ""
        if readings := readings_in(typed, settings):
            series = Series([given(each, name, self.sheet, settings) for each in readings])
            self.sheet.forget(key)
            self.sheet.give_series(key, name, lambda: series)
            return Step(name, result=typed, is_given=True), []
        known = given(typed, name, self.sheet, settings, options.own)
        assert known.typed
        tree, findings = self._as_given(name, known.typed, context.text, options)
        return Step(name, result=tree, known=known, is_given=True), findings

    def _as_given(self, name: Node, typed: Node, text: str, options: Options) -> tuple[Node, list[Finding]]:
        settings = self.settings(options.of_given_value)
        if not settings.changes_values:
            return typed, []
        relation = Operation(0, typed.end, Level.RELATION, (name, typed), _EQUALS)
        tree, findings = process(relation, text, settings)
        assert isinstance(tree, Operation)
        return tree.operands[1], findings if options.changes_given_value else []

    def _step(self, name: Node | None, formulas: tuple[Node, ...], context: Context, options: Options) -> Step:
        formula, settings = formulas[-1], context.settings
        lone = self.sheet.known.get(name_key(formula) or "") if not name else None
        if lone:
            options = with_those_of(lone, options)
            settings = self.settings(options.choices)
            if lone.typed and not lone.is_restated and not settings.coverage:
                return self._recalled(formula, lone, context, options)
        evaluation = new_evaluation(self.sheet, settings)
        result, meant = worked(formula, name, targets_of(name, options, settings), evaluation)
        if (inner := measurand(name, formula)) and size_for(inner, result.known, self.sheet, settings) is not None:
            value, number = (
                each._replace(parts={}) for each in (result.known.value, result.known.number)
            )  # an uncertainty has none
            result = result._replace(known=result.known._replace(value=value, number=number))
        self.has_converted |= bool(result.target and not result.target.is_binding)
        own = combine((each for each in options.shared if each[0] != "to"), options.own)
        known = named(result.known._replace(choices=own), name)
        shown = printed(known, settings, self.sheet.correlations)
        substitution = None
        if evaluation.uses and evaluation.uses[-1].node is not meant and "substitution" in settings.show:
            values = values_for(evaluation.uses, result, shown, lambda each: self._shown(each, options), settings)
            substitution = substituted(meant, values)
        sides = tuple(as_printed(each, settings) for each in formulas)
        return Step(name, sides, substitution, with_coverage(shown.tree(), shown), known, shown)

    def _recalled(self, name: Node, known: Known, context: Context, options: Options) -> Step:
        """A given value keeps its digits."""
        assert known.typed
        tree, findings = self._as_given(name, known.typed, context.text, options)
        if not findings:
            return Step(None, (name,), result=unquoted(tree), known=known)
        evaluation = new_evaluation(self.sheet, context.settings)
        result, _ = worked(name, None, targets_of(None, options, context.settings), evaluation)
        shown = printed(result.known, self.settings(options.choices), self.sheet.correlations)
        return Step(None, (name,), result=shown.tree(), known=result.known, shown=shown)

    def _shown(self, known: Known, options: Options) -> Printed:
        """As its own line printed it."""
        choices = combine(Options(options.outer, known.choices).choices, [("coverage", "")])
        return printed(known, self.settings(choices), self.sheet.correlations)

    def _compare(self, earlier: tuple[Node, ...], name: Node | None, known: Known, settings: Settings) -> None:
        """An earlier side of ρ = R S/l = π d² U/(4 l I) may have symbols with no value."""
        targets = [Target(known.unit, "the last side is not")]
        for side in earlier:
            try:
                other, _ = worked(side, name, targets, new_evaluation(self.sheet, settings))
            except Failure as failure:
                if failure.rule == "dimension":
                    raise
                continue
            numbers = other.known.number.number, known.number.number
            if abs(numbers[0] - numbers[1]) > _AGREEMENT * abs(numbers[1]):
                raise Failure("is not equal to the side before it; write the one that is meant", "unequal")


def _refuse_other_relation(relation: Operation) -> None:
    if set(signs_of(relation)) - {"=", "≈", "≔"} or not name_key(relation.operands[0]):
        raise Failure('is no step; write one symbol, "=" and its value or its formula', "syntax", relation)
    if relation.operands[2:] and any(map(is_value, relation.operands[1:])):
        raise Failure("has a result of its own; leave it out, or write the line in qty-equation", "syntax", relation)
