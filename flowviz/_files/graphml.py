"""GraphML, with the coordinates and labels that yEd draws."""

from flowviz._errors import InputError
from flowviz._files.attributes import Edge, Node, add_captions, assemble, second_graph
from flowviz._files.decode import Text
from flowviz._files.xml_stream import Element, XmlStream
from flowviz._network.choices import Options
from flowviz._network.draft import Draft
from flowviz._network.remarks import Doubt
from flowviz._text import count

_DIRECTED = {"directed": True, "true": True, "1": True, "undirected": False, "false": False, "0": False}
_DRAWN_TEXTS = ("NodeLabel", "EdgeLabel", "Label.Text")


def parse_graphml(text: Text, options: Options) -> Draft:
    document = _Document()
    document.parse(text)
    draft = assemble(
        document.nodes, document.edges, document.directed, options, captions=document.captions["edge"]
    )
    if document.captions["node"] and options.labels is None:
        draft.notes.append('Nodes go by their ids. To go by the labels drawn on them, pass labels="label".')
    if document.n_odd_arrows:
        doubt = (
            f"The arrowheads drawn on {count(document.n_odd_arrows, 'edge')} do not point from source to "
            "target, and are ignored. If edges run both ways, pass directed=False, "
            "and otherwise directed=True."
        )
        draft.notes.append(Doubt(doubt, "directed"))
    return draft


class _Document(XmlStream):
    """Collects nodes and edges. The graphs inside a node, such as yEd's groups, join the outer one."""

    def __init__(self) -> None:
        super().__init__()
        self.directed: bool | None = None
        self.captions: dict[str, set[str]] = {"node": set(), "edge": set()}
        self.n_odd_arrows = 0
        self._names: dict[str, str] = {}  # of attributes, by the ids of their keys
        self._owners: list[dict[str, str]] = []  # the attributes of the open nodes and edges
        self._drawn: list[list[str]] = []  # the texts drawn on each of them
        self._has_graph = False

    def start(self, element: Element, parent: Element) -> None:
        tag, given = element.tag, element.given
        if tag == "key" and "id" in given:
            self._names[given["id"]] = given.get("attr.name", given["id"])
        elif tag == "graph" and parent.tag in ("graphml", ""):
            if self._has_graph:
                raise second_graph(self.line)
            self._has_graph, self.directed = True, self._direction(given.get("edgedefault"))
        elif tag in ("node", "edge") and parent.tag == "graph":
            attributes = {"id": given["id"]} if tag == "edge" and "id" in given else {}
            self._owners.append(attributes)
            self._drawn.append([])
            if tag == "node":
                self.nodes.append(Node(self.line, given.get("id"), None, attributes))
            else:
                directed = self._direction(given.get("directed", parent.given.get("edgedefault")))
                self.edges.append(
                    Edge(self.line, given.get("source"), given.get("target"), directed, attributes)
                )
        elif tag == "Geometry" and self._owners:  # yEd's place for coordinates
            self._owners[-1].update(given)
        elif tag == "Arrows" and self.edges and self.edges[-1].directed:
            self.n_odd_arrows += given.get("source", "none") != "none" or given.get("target") == "none"
        elif tag == "hyperedge":
            raise InputError(f"Line {self.line} has a hyperedge. Replace it with edges that have two ends.")

    def end(self, element: Element, parent: Element) -> None:
        tag, value = element.tag, element.text
        if tag in ("node", "edge") and parent.tag == "graph":
            self.captions[tag].update(add_captions(self._owners.pop(), self._drawn.pop()))
        elif tag == "data" and parent.tag in ("node", "edge") and self._owners and value:
            key = element.given.get("key", "")
            self._owners[-1][self._names.get(key, key)] = value
        elif tag in _DRAWN_TEXTS and self._drawn:
            self._drawn[-1].append(value)
        elif tag == "Label" and self._drawn:
            self._drawn[-1].append(element.given.get("Text", ""))
        elif tag == "default" and parent.tag == "key" and "id" in parent.given and value:
            for kind, defaults in self.defaults.items():
                if parent.given.get("for", "all") in (kind, "all"):
                    defaults[self._names[parent.given["id"]]] = value

    def _direction(self, word: str | None) -> bool | None:
        if word is not None and word.strip().lower() not in _DIRECTED:
            raise InputError(f"The direction on line {self.line} is unknown. Write directed or undirected.")
        return None if word is None else _DIRECTED[word.strip().lower()]
