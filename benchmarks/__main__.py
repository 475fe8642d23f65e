"""Run the benchmarks, and print the table of docs/performance.md."""

import argparse
import platform
import tempfile
from importlib.metadata import version
from pathlib import Path

from benchmarks import (
    classic,
    classroom,
    end_to_end,
    engines,
    exploring,
    measure,
    refusals,
    scaling,
    structure,
)
from vlmcapp.base.threads import cores

CASES = {
    case.__name__: case
    for case in (
        end_to_end.launch,
        end_to_end.slider,
        classroom.server_alone,
        classroom.with_browsers,
        end_to_end.command_line,
        refusals.refusals,
        engines.reading,
        engines.exact,
        engines.graded,
        exploring.restitching,
        engines.sampler,
        classic.beside_rust,
        classic.criterion,
        exploring.exploring,
        structure.units,
        structure.changes,
        engines.lab,
    )
}


def main() -> None:
    names = [*CASES, "scaling"]
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--plot", type=Path, help="save the scaling curves as this PNG file")
    options = parser.parse_args()

    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "numba", "streamlit"))
    print(
        f"{cores()} cores, {platform.machine()}, Python {platform.python_version()}, {libraries}\n"
    )
    measure.compile_kernels()
    print("| work | vlmcapp | baseline | target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name, case in CASES.items():
            for row in case(Path(scratch)) if name in options.only else ():
                print(f"| {' | '.join(row)} |", flush=True)
    if "scaling" in options.only:
        curves = scaling.curves()
        print(f"\n{scaling.table(curves)}")
        if options.plot:
            scaling.draw(curves, options.plot)


if __name__ == "__main__":
    main()
