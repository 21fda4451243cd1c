"""The flash: the stable phases of a feed, however many. Start with ``isothermal``."""
