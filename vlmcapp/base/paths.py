"""Find where the dashboard's files are, in a clone and in an installed package."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent

APP_ROOT = PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent
ASSETS = APP_ROOT / "assets"
