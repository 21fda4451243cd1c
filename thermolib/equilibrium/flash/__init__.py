"""The flash: the stable phases of a feed, however many. Read ``isothermal`` first."""
