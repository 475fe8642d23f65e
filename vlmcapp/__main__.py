"""Lets ``python -m vlmcapp`` stand in for the ``vlmcapp`` command."""

from vlmcapp.cli import main

raise SystemExit(main())
