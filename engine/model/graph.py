"""The dependency graph, on networkx."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property

import networkx as nx


class Graph:
    """An edge runs from a variable to each one that uses it."""

    def __init__(self, uses: Mapping[str, Iterable[str]]) -> None:
        self.network: nx.DiGraph[str] = nx.DiGraph()
        self.network.add_nodes_from(uses)
        self.network.add_edges_from((used, name) for name in uses for used in uses[name])

    @cached_property
    def order(self) -> tuple[str, ...]:
        """Each variable after all that it uses. Only for a graph without loops."""
        return tuple(nx.topological_sort(self.network))

    @cached_property
    def _rank(self) -> dict[str, int]:
        return {name: rank for rank, name in enumerate(self.order)}

    def loops(self) -> list[list[str]]:
        """One loop for each knot, as variables that each use the next."""
        if nx.is_directed_acyclic_graph(self.network):
            return []
        position = {name: n for n, name in enumerate(self.network)}
        found: list[list[str]] = []
        for knot in nx.strongly_connected_components(self.network):
            first = min(knot, key=position.__getitem__)
            if users := [user for user in self.users(first) if user in knot]:
                path: list[str] = nx.bidirectional_shortest_path(self.network, users[0], first)
                found.append(path[::-1])
        return found

    def groups(self) -> list[list[str]]:
        """Each knot, or variable on no loop, after all that it uses."""
        with suppress(nx.NetworkXUnfeasible):
            return [[name] for name in self.order]
        condensed: nx.DiGraph[int] = nx.condensation(self.network)
        knots = (condensed.nodes[n]["members"] for n in nx.topological_sort(condensed))
        position = {name: n for n, name in enumerate(self.network)}
        return [sorted(knot, key=position.__getitem__) for knot in knots]

    def knotted(self) -> set[str]:
        """Every variable that lies on a loop."""
        knots = nx.strongly_connected_components(self.network)
        return {name for knot in knots for name in knot if knot.intersection(self.users(name))}

    def uses(self, name: str) -> list[str]:
        return list(self.network.predecessors(name))

    def users(self, name: str) -> list[str]:
        return list(self.network.successors(name))

    def upstream(self, names: Iterable[str]) -> list[str]:
        """These variables and all that they rest on, in order of evaluation."""
        return self._reach(self.network.reverse(copy=False), names)

    def downstream(self, names: Iterable[str]) -> list[str]:
        """These variables and all that they move, in order of evaluation."""
        return self._reach(self.network, names)

    def _reach(self, network: nx.DiGraph[str], names: Iterable[str]) -> list[str]:
        layers = nx.bfs_layers(network, list(dict.fromkeys(names)))
        return sorted((name for layer in layers for name in layer), key=self._rank.__getitem__)
