"""Measure how the exact test's time and memory grow, varying one size at a time."""

from pathlib import Path

from plotly.subplots import make_subplots

from benchmarks import measure
from benchmarks.engines import random_test
from tests.browser import driver

BASE = {"symbols": 10**6, "sequences": 1000, "m": 20, "depth": 4}
CURVES = {
    "symbols": [10**4, 10**5, 10**6, 10**7, 10**8],
    "depth": [2, 3, 4, 6, 8, 12],
    "m": [2, 5, 20, 100, 500],
    "sequences": [100, 1000, 10**4, 10**5],
}
Curves = dict[str, list[tuple[int, float, float]]]  # Size, seconds, megabytes.


def curves() -> Curves:
    """Measure time and memory at each size. Memory is the peak less that of the idle process, so it
    includes the corpus."""
    found: Curves = {name: [] for name in CURVES}
    for name, sizes in CURVES.items():
        for size in sizes:
            time, peak, idle = measure.in_new_process(random_test, *(BASE | {name: size}).values())
            found[name].append((size, time, peak - idle))
    return found


def table(found: Curves) -> str:
    lines = ["| varied | value | time | memory | growth of each |", "|---|--:|--:|--:|--:|"]
    for name, points in found.items():
        for (size, time, memory), before in zip(points, [None, *points], strict=False):
            growth = f"{time / before[1]:.1f}×, {memory / max(before[2], 1):.1f}×" if before else ""
            cells = [
                "" if before else name,
                f"{size:,}",
                measure.seconds(time),
                f"{memory:,.0f} MB",
            ]
            lines.append(f"| {' | '.join(cells)} | {growth} |")
    return "\n".join(lines)


def draw(found: Curves, path: Path) -> None:
    figure = make_subplots(
        2, len(found), shared_xaxes=True, shared_yaxes=True, vertical_spacing=0.05
    )
    for column, (name, points) in enumerate(found.items(), 1):
        sizes, *measures = zip(*points, strict=True)
        for row, values in enumerate(measures, 1):
            figure.add_scatter(x=sizes, y=values, line_color="#0072B2", row=row, col=column)
        figure.update_xaxes(type="linear" if name == "depth" else "log", tickvals=sizes, col=column)
        figure.update_xaxes(title=name, tickformat="~s", row=2, col=column)
    figure.update_yaxes(type="log", dtick=1)
    for row, title in enumerate(["seconds", "megabytes"], 1):
        figure.update_yaxes(title=title, row=row, col=1)
    margin = dict.fromkeys("lrtb", 10)
    figure.update_layout(
        template="plotly_white", showlegend=False, width=900, height=420, margin=margin
    )
    with driver.chromium() as browser:
        page = browser.new_page()
        page.set_content(figure.to_html(config={"staticPlot": True}))
        page.locator(".plot-container .svg-container").screenshot(path=path)
