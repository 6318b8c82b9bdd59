from . import datasets as datasets
from . import figures as figures
from . import generators as generators
from ._errors import InputError as InputError
from ._errors import UnboundedFlowError as UnboundedFlowError
from ._experiments.pairs import sample_pairs as sample_pairs
from ._experiments.survey import Survey as Survey
from ._experiments.survey import survey as survey
from ._files.read import read as read
from ._files.write import write as write
from ._network.convert import as_network as as_network
from ._network.network import Network as Network
from ._solver.cut import Cut as Cut
from ._solver.flow import Flow as Flow
from ._solver.solve import flow_values as flow_values
from ._solver.solve import max_flow as max_flow
from ._solver.variants import Variant as Variant
from ._trace.hooks import STOP as STOP
from ._trace.hooks import Hooks as Hooks
from ._tracing import Trace as Trace
from ._tracing import trace as trace
from ._trees.build import gomory_hu as gomory_hu
from ._trees.tree import CutTree as CutTree
from ._widgets.flow.explorer import explore as explore
from ._widgets.pairs.explorer import explore_pairs as explore_pairs
from ._widgets.tree.explorer import explore_tree as explore_tree

__version__: str
