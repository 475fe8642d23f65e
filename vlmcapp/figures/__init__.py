"""Turn results into Plotly figures or Graphviz graphs."""
