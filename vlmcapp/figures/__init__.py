"""Results in, Plotly figure or Graphviz graph out."""
