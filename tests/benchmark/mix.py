"""Values as authors write them: many symbols and units, of which a few are common, and one in five not plain."""

import random

#: The letters of a quantity, and the units that it is met in.
QUANTITIES = [
    ("U", "V|kV|mV|uV"),
    ("I", "A|mA|kA|uA|nA"),
    ("l d h r b a x D", "mm|m|cm|km|um|nm"),
    ("t T tau", "s|ms|min|h|us|ns"),
    ("t theta T", "°C|K"),
    ("R X Z", "ohm|kohm|Mohm|mohm"),
    ("P", "W|kW|MW|mW"),
    ("f", "Hz|kHz|MHz|GHz"),
    ("eta delta epsilon", "%|ppm"),
    ("m", "kg|g|t|mg"),
    ("C", "uF|nF|pF|mF"),
    ("p sigma tau", "MPa|kPa|Pa|bar|GPa|N/mm2|hPa"),
    ("F", "N|kN|mN"),
    ("v c", "m/s|km/h|mm/s|m/min"),
    ("E W Q", "J|kJ|kWh|MJ|eV|MeV|Wh"),
    ("S A", "mm2|m2|cm2|km2"),
    ("V", "m3|l|ml|cm3|dm3"),
    ("L", "mH|uH|H"),
    ("G K", "dB|dBm"),
    ("M T", "N m|kN m"),
    ("n", "obr/min|1/min|s^-1"),
    ("rho", "kg/m3|g/cm3|ohm m"),
    ("a g", "m/s2|m/s^2"),
    ("B", "T|mT"),
    ("omega", "rad/s"),
    ("lambda k", "W/(m K)|W/(m2 K)"),
    ("c", "J/(kg K)|mol/l|mg/l|kJ/(kg K)"),
    ("Q", "m3/h|l/s|l/min|kvar|Ah|mAh"),
    ("E", "V/m|kV/mm|lx"),
    ("Phi", "Wb|lm"),
]
INDICES = ["", *"_1 _2 _0 _N _max _min _3 _s _p _k _in _out _r _z _c _m _w _a _ref _L _x _dop _12".split()]
PLAIN = "{a} {unit}"
OTHERS = {
    "tolerance": [
        "({a} +- {b}) {unit}",
        "{a} {unit} +- {c} %",
        "{a}({c}) {unit}",
        "{a} {unit} ± {b} {unit}",
        "+-{b} {unit}",
    ],
    "range": ["{b}..{a} {unit}", "{b}–{a} {unit}", "{b} {unit}..{a} {unit}"],
    "list": ["{b}; {a} {unit}", "{c}; {b}; {a} {unit}", "{a} {unit}; {b} {unit}"],
    "exponent": ["{b}e-{c} {unit}", "{b}e{c} {unit}", "{b} * 10^-{c} {unit}", "{b}·10^{c} {unit}"],
}


def _common_first(rng, items):
    """The tenth is a tenth as common as the first."""
    return rng.choices(items, [1 / rank for rank in range(1, len(items) + 1)])[0]


def quantities(count, seed=1):
    """No two are alike. Half have a symbol."""
    rng, seen = random.Random(seed), set()
    while len(seen) < count:
        letters, units = _common_first(rng, QUANTITIES)
        places = rng.choice([0, 0, 1, 1, 2, 3])
        a, b = (f"{rng.uniform(low, high):.{places}f}".replace(".", ",") for low, high in ((11, 2000), (1, 9)))
        form = rng.choice(rng.choice(list(OTHERS.values()))) if rng.random() < 0.2 else PLAIN
        text = form.format(a=a, b=b, c=rng.randint(2, 9), unit=_common_first(rng, units.split("|")))
        if rng.random() < 0.5:
            text = f"{_common_first(rng, letters.split())}{_common_first(rng, INDICES)} = {text}"
        if text not in seen:
            seen.add(text)
            yield text
