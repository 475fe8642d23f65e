"""Write a figure as a file, in each of the formats offered."""

from vlmcapp.base.notes import Note
from vlmcapp.figures.style import Chart
from vlmcapp.figures.trees.tree_layout import Layout
from vlmcapp.findings import latex

FORMATS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "dot": "DOT", "tex": "LaTeX forest"}


def formats_of(picture: Chart | Layout) -> list[str]:
    if isinstance(picture, Layout):
        return list(FORMATS)
    return ["svg", "pdf", "png"] if picture.draw else []


def drawing(picture: Chart | Layout, format: str) -> bytes:
    if isinstance(picture, Layout) and format == "tex":
        return latex.forest(picture).encode()
    if isinstance(picture, Layout) and format == "dot":
        from vlmcapp.figures.trees.graph import tree_graph

        return f"// {' '.join(picture.caption.split())}\n{tree_graph(picture).source}".encode()
    from vlmcapp.figures import printed  # Matplotlib is slow to load.

    if isinstance(picture, Layout):
        return printed.tree(picture, format)
    assert picture.draw
    return printed.chart(picture.draw, format)


def font_warning(layout: Layout) -> str | None:
    """Say what a PDF or PNG of this tree cannot show."""
    from vlmcapp.figures import printed

    if not (missing := printed.unprintable(printed.tree_text(layout))):
        return None
    return Note(
        f"No font on this computer has {' '.join(missing[:8])}, so a PDF or PNG shows boxes for "
        "them; use the SVG, or install a font that has them",
        code="missing-font",
    )
