"""The figures of the PN-88 pages. Each public function draws one."""

import matplotlib.pyplot as plt
import numpy as np

T = np.linspace(0, 1, 1000)
CONSTANT = np.ones_like(T)
BLUE = "#1f5fa8"
COMPONENT_STYLES = (("#c25100", "--"), ("#2a7d2e", "-."), ("#777777", ":"), ("#8e44ad", (0, (6, 1, 1, 1, 1, 1))))


def _figure(height, rows=1, columns=1):
    plt.rcParams["mathtext.fontset"] = "stix"
    plt.rcParams["font.size"] = 13
    return plt.subplots(rows, columns, figsize=(6, height), facecolor="white", layout="constrained")[1]


def _cross(axes):
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_position("zero")
    axes.set(xticks=[], yticks=[])
    axes.set_xlabel("$t$", loc="right")


def _sine(periods):
    return np.sin(2 * np.pi * periods * T)


def _waveform(components, combine=np.sum):
    """Draw components, keyed by their indices, and their sum or product."""
    axes = _figure(2.3)
    _cross(axes)
    axes.plot(T, combine(list(components.values()), axis=0), color=BLUE, label="$x$", zorder=3)
    for (index, values), (color, dashes) in zip(components.items(), COMPONENT_STYLES, strict=False):
        letter = "X" if index == "0" else "x"
        axes.plot(T, values, color=color, linestyle=dashes, linewidth=1, label=rf"${letter}_\mathrm{{{index}}}$")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


def offset():
    _waveform({"0": 2.5 * CONSTANT, "a": _sine(3)})


def slow_sum():
    _waveform({"b": 3 * _sine(1), "a": 0.7 * _sine(12)})


def slow_product():
    _waveform({"b": 2 + 0.8 * _sine(2), "a": _sine(14)}, np.prod)


def two_alternating():
    _waveform({"0": 3.5 * CONSTANT, "a": 0.5 * _sine(12), "b": 1.3 * _sine(2)})


def harmonics():
    _waveform({"0": 3 * CONSTANT, "1": 1.2 * _sine(2), "2": 0.6 * _sine(4), "3": 0.4 * _sine(6)})


def damped():
    _waveform({"b": 4 * np.exp(-3 * T), "a": _sine(8)}, np.prod)


def two_decays():
    _waveform({"b1": 4 * np.exp(-1.5 * T), "b2": 3 * np.exp(-9 * T), "a": 0.7 * _sine(9)})


def noise():
    samples = np.random.default_rng(1988).normal(0, 0.3, 150)
    _waveform({"0": 2.5 * CONSTANT, "b": np.interp(T, np.linspace(0, 1, samples.size), samples)})


def singular():
    # For each function: its levels at t = -1, just before 0, just after 0 and at 1; and the heights of its impulses.
    graphs = {
        "unit ramp": ((0, 0, 0, 1), ()),
        "unit step": ((0.4, 0.4, 1.4, 1.4), ()),
        "Heaviside unit step": ((0, 0, 1, 1), ()),
        "signum function": ((-1, -1, 1, 1), ()),
        "unit impulse": ((0, 0, 0, 0), (1.2,)),
        "unit doublet": ((0, 0, 0, 0), (1.2, -1.2)),
    }
    for axes, (name, (levels, impulses)) in zip(_figure(4, 2, 3).flat, graphs.items(), strict=True):
        _cross(axes)
        axes.plot((-1, 0, 0, 1), levels, color=BLUE, linewidth=2.5, zorder=3)
        for height in impulses:
            axes.arrow(0, 0, 0, height, color=BLUE, width=0.03, head_width=0.16, length_includes_head=True, zorder=3)
        axes.set(ylim=(-1.5, 1.6), yticks=[] if impulses else [1])
        axes.set_title(name, fontsize=11)


def places():
    axes = _figure(2.8)
    axes.set(xlim=(-6, 6), ylim=(-2.8, 2.8))
    axes.axis("off")
    axes.text(0, -0.15, "$X$", size=64, ha="center", va="center")
    for sign, name, place, label in (
        ("1", "left upper index", (-0.9, 0.6), (-4.2, 1.2)),
        (r"\wedge", "mark above", (0.15, 1.1), (0.15, 2.5)),
        ("*", "right upper index", (1.1, 0.6), (4.3, 1.2)),
        (r"\mathrm{max}", "(right lower) index", (1.3, -0.7), (4.3, -1.6)),
        (r"\sim", "mark below", (-0.05, -1.1), (-0.05, -2.5)),
        ("2", "left lower index", (-1.1, -0.7), (-4.2, -1.6)),
    ):
        text = axes.text(*place, f"${sign}$", size=26, color=BLUE, ha="center", va="center")
        line = {"arrowstyle": "-", "color": "#777777", "patchB": text}
        axes.annotate(name, place, label, size=11, ha="center", va="center", arrowprops=line)
