"""Show what lies behind one state's verdict."""
