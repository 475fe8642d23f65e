"""Session state, caching, background jobs and the widgets that pages share."""
