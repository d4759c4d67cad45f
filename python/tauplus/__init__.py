"""Generate, verify, solve and draw RCPSP/tau+ project scheduling instances."""

from ._libraries import explain_import_error

try:
    from ._core import AmbiguousInput, Error
    from ._core import version as __version__
except ImportError as error:
    raise explain_import_error(error) from None

from ._bench import Campaign, bench
from ._calls import TauplusWarning
from ._evolve import Evolution, evolve
from ._family import Family, Member, check_family, generate, merge_family
from ._instance import Instance, loads, read, read_all, stats
from ._library import BestKnown, LibraryFamily, library
from ._parts import Activity, Budget, Lag, Mode, Resource
from ._profile import Profile
from ._psplib import from_psplib
from ._render import Picture, plot_stats, render
from ._repair import Move, Repair, repair
from ._solution import Solution
from ._solve import solve
from ._validate import Report, Violation, validate, validate_all

__all__ = [
    "Activity",
    "AmbiguousInput",
    "BestKnown",
    "Budget",
    "Campaign",
    "Error",
    "Evolution",
    "Family",
    "Instance",
    "Lag",
    "LibraryFamily",
    "Member",
    "Mode",
    "Move",
    "Picture",
    "Profile",
    "Repair",
    "Report",
    "Resource",
    "Solution",
    "TauplusWarning",
    "Violation",
    "__version__",
    "bench",
    "check_family",
    "evolve",
    "from_psplib",
    "generate",
    "library",
    "loads",
    "merge_family",
    "plot_stats",
    "read",
    "read_all",
    "render",
    "repair",
    "solve",
    "stats",
    "validate",
    "validate_all",
]

# Pickles then name the package, and outlive any change to its private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
