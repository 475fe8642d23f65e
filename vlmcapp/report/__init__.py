"""Write findings and the corpora behind them, as one document."""
