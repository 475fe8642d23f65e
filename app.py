"""The dashboard. Start it with ``vlmcapp``, or with ``streamlit run app.py``."""

from vlmcapp.ui import entry

entry.run()
