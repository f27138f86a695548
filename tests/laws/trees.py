"""Formulas as small trees, and their text."""

from dataclasses import dataclass, field

OPERATORS = {"+", "-", "*", "/", "^", "<", "<=", "==", "!=", ">=", ">", "and", "or"}


@dataclass(frozen=True, eq=False)
class Node:
    """`op` is an operator, a function's name, or number, name, year, pick or cases.

    `_method_text` has the rest, but for `earlier`: a variable's own earlier years.
    """

    op: str
    args: tuple = ()
    options: dict = field(default_factory=dict)

    def __getitem__(self, option):
        return self.options.get(option)

    def __deepcopy__(self, memo):
        return self


@dataclass(frozen=True)
class Period:
    """Years from `first` to `last`; None leaves an end open."""

    first: int | None
    last: int | None

    def __contains__(self, year):
        return (self.first or year) <= year <= (self.last or year)

    def __str__(self):
        if self.first == self.last:
            return str(self.first)
        return f"{self.first or ''}..{self.last or ''}"


YEAR = Node("year")


def call(op, *args, **options):
    return Node(op, args, options)


def number(value, unit=""):
    return call("number", value=value, unit=unit)


def name(dotted):
    return call("name", name=dotted)


def cases(*pairs):
    """Each pair is a selection, which gives a Period or a member by dimension, and its formula."""
    return call("cases", *(formula for _, formula in pairs), where=[where for where, _ in pairs])


def selects(where, at):
    return all(
        at[dimension] in wanted if dimension == "year" else at[dimension] == wanted
        for dimension, wanted in where.items()
    )


def walk(node):
    yield node
    for arg in node.args:
        yield from walk(arg)


def names_in(node):
    return [found["name"] for found in walk(node) if found.op == "name"]


def with_names(node, rename):
    if node.op == "name":
        return name(rename(node["name"]))
    return Node(node.op, tuple(with_names(arg, rename) for arg in node.args), node.options)


def selection_text(where):
    return ", ".join(f"{dimension}={member}" for dimension, member in where.items())


def text(node):
    if node.op == "number":
        unit = node["unit"] if node["unit"] in ("", "%") else f"[{node['unit']}]"
        return f"{node['value']}{unit}"
    if written := _method_text(node):
        return written
    if node.op == "name":
        return node["name"]
    if node.op == "year":
        return "year"
    if node.op == "pick":
        return f"{text(node.args[0])}[{selection_text(node['at'])}]"
    if node.op in OPERATORS:
        sides = (f"({text(arg)})" if arg.op in OPERATORS else text(arg) for arg in node.args)
        return f" {node.op} ".join(sides)
    options = [f"{key}={_option_text(value)}" for key, value in node.options.items()]
    return f"{node.op}({', '.join([*map(text, node.args), *options])})"


def _method_text(node):
    args, along = [text(arg) for arg in node.args], node["along"]
    match node.op:
        case "empirical" | "taken":
            return args[0]
        case "members":
            return along
        case "is":
            return f"{args[0]} == {node['member']}"
        case "pick by":
            return f"{args[0]}[{along}={args[1]}]"
        case "sum by" | "mean by":
            return f"{node.op.split()[0]}({args[0]}, by={args[1]})"
        case "lookup" | "interpolate":
            options = [f", {key}={value}" for key, value in node.options.items() if key != "along"]
            return f"{node.op}({args[0]}, {along}={args[1]}{''.join(options)})"
        case "lag" if len(args) == 3:
            return f"lag({args[0]}, {args[1]}, before={args[2]})"
    return None


def _option_text(value):
    if isinstance(value, list):
        return value[0] if len(value) == 1 else f"[{', '.join(value)}]"
    return text(value) if isinstance(value, Node) else value
