"""GEXF, the format of Gephi. networkx's reader would refuse mixed directions, and expand entities."""

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, assemble, fill_in_weights, second_graph
from flowviz._files.decode import Text
from flowviz._files.xml_stream import Element, XmlStream
from flowviz._network.choices import Options
from flowviz._network.draft import Draft

SIGNATURE = r"\A(?:\s|<!--(?s:.*?)-->|<[?!](?!--)[^>]*>|\]\s*>)*+<(?:\w+:)?gexf\b"
_DIRECTED = {"directed": True, "mutual": True, "undirected": False, "": None}
_BUILT_IN: tuple[str, ...] = ("label", "weight", "kind")
_KEY = "networkx_key"  # numbers the parallel edges of a multigraph


def parse_gexf(text: Text, options: Options) -> Draft:
    document = _Document()
    document.parse(text)
    nodes, edges = document.nodes, document.edges
    fill_in_weights(edges)
    keys = [edge.attributes.pop(_KEY, None) for edge in edges]
    multigraph = any(keys) or any("kind" in edge.attributes for edge in edges)
    draft = assemble(nodes, edges, _DIRECTED[document.edge_type], options, multigraph=multigraph)
    if document.has_mutual:
        draft.notes.append("A mutual edge became an edge in each direction.")
    if document.has_times:
        draft.notes.append("The network changes over time. Every edge that ever exists was kept.")
    return draft


class _Document(XmlStream):
    """Collects nodes and edges. Those nested in a node join the rest."""

    def __init__(self) -> None:
        super().__init__()
        self.edge_type = ""
        self.has_mutual = self.has_times = self._has_graph = False
        self._titles: dict[tuple[str, str], str] = {}  # of attributes, by their class and id
        self._class = "node"  # of the attributes that are being declared
        # For each open node or edge: its class, its attributes, and the values listed inside it.
        self._owners: list[tuple[str, dict[str, str], dict[str, list[str]]]] = []

    def start(self, element: Element, parent: Element) -> None:
        tag, given = element.tag, element.given
        if tag == "graph":
            if self._has_graph:
                raise second_graph(self.line)
            self._has_graph, self.edge_type = True, self._type(given.get("defaultedgetype", ""))
            self.has_times = given.get("mode") == "dynamic"
        elif tag == "attributes":
            self._class = given.get("class", "node").lower()
        elif tag == "attribute" and "id" in given:
            self._titles[self._class, given["id"]] = given.get("title", given["id"])
        elif tag in ("node", "edge") and parent.tag == f"{tag}s":
            attributes = {name: given[name].strip() for name in _BUILT_IN if name in given}
            self._owners.append((tag, attributes, {}))
            if tag == "node":
                self.nodes.append(Node(self.line, given.get("id"), attributes.get("label"), attributes))
            else:
                self._add_edge(given, attributes)
        elif tag in ("node", "edge"):
            raise InputError(f"The {tag} on line {self.line} is not inside <{tag}s>. Move it there.")
        elif tag == "attvalue" and self._owners:
            kind, _, listed = self._owners[-1]
            key = given.get("for", given.get("id", ""))  # the first version of the format said `id`
            listed.setdefault(self._titles.get((kind, key), key), []).append(given.get("value", "").strip())
        elif tag == "position" and parent.tag == "node":
            self._owners[-1][1].update({axis: given[axis] for axis in "xy" if axis in given})

    def end(self, element: Element, parent: Element) -> None:
        if element.tag in ("node", "edge"):
            _, attributes, listed = self._owners.pop()
            for title, values in listed.items():  # a value that changes over time is no single number
                attributes[title] = " then ".join(dict.fromkeys(values))
        elif element.tag == "default" and self._class in self.defaults:
            title = self._titles.get((self._class, parent.given.get("id", "")), "")
            if title and element.text:
                self.defaults[self._class][title] = element.text

    def _add_edge(self, given: dict[str, str], attributes: dict[str, str]) -> None:
        kind = self._type(given.get("type", "")) or self.edge_type
        source, target = given.get("source"), given.get("target")
        self.edges.append(Edge(self.line, source, target, _DIRECTED[kind], attributes))
        if kind == "mutual" and source != target:
            self.edges.append(Edge(self.line, target, source, True, attributes))
            self.has_mutual = True

    def _type(self, word: str) -> str:
        if (kind := word.strip().lower()) not in _DIRECTED:
            raise InputError(
                f"The edge type on line {self.line} is unknown. Write directed, undirected or mutual."
            )
        return kind
